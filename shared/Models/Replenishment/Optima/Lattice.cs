using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Models.Forecasting;

namespace SupplyChainAgents.Models.Replenishment.Optima;

/// <summary>A distribution on the whole multiples of a step.</summary>
/// <param name="First">The multiple that the first probability belongs to.</param>
internal sealed record Lattice(int First, double[] Probabilities)
{
    private const double Negligible = 1e-12;

    /// <summary>Steps in one standard deviation. Costs are flat around an optimum, so this leaves about a ten-thousandth of them.</summary>
    private const int Resolution = 24;

    public int Last => First + Probabilities.Length - 1;

    public double Mean => Probabilities.Select((probability, i) => probability * (First + i)).Sum();

    /// <summary>Whole units while there are few enough of them.</summary>
    public static double StepFor(Distribution demand)
    {
        var step = Math.Sqrt(demand.Variance) / Resolution;
        return demand.IsWhole() ? Math.Max(1, Math.Floor(step)) : Quantities.Round(step, 2);
    }

    /// <summary>A value between two multiples is split between them, so that the mean is kept.</summary>
    public static Lattice Of(Distribution demand, double step)
    {
        var values = demand.Values().ToList();
        var first = (int)Math.Floor(values[0].Value / step);
        var probabilities = new double[(int)Math.Floor(values[^1].Value / step) - first + 2];
        var sum = values.Sum(value => value.Probability);
        foreach (var (value, probability) in values)
        {
            var below = Math.Floor(value / step);
            var upper = value / step - below;
            probabilities[(int)below - first] += (1 - upper) * probability / sum;
            probabilities[(int)below - first + 1] += upper * probability / sum;
        }
        return Trimmed(first, probabilities);
    }

    /// <summary>The total of this many independent values.</summary>
    public Lattice Times(int periods)
    {
        if (periods <= 1)
            return periods == 0 ? new(0, [1]) : this;
        var half = Times(periods / 2);
        return periods % 2 == 0 ? half.Plus(half) : half.Plus(half).Plus(this);
    }

    private Lattice Plus(Lattice other)
    {
        var sums = new double[Probabilities.Length + other.Probabilities.Length - 1];
        for (var i = 0; i < Probabilities.Length; i++)
        {
            for (var j = 0; j < other.Probabilities.Length; j++)
                sums[i + j] += Probabilities[i] * other.Probabilities[j];
        }
        return Trimmed(First + other.First, sums);
    }

    private static Lattice Trimmed(int first, double[] probabilities)
    {
        var start = Array.FindIndex(probabilities, probability => probability > Negligible);
        var end = Array.FindLastIndex(probabilities, probability => probability > Negligible);
        return new(first + start, probabilities[start..(end + 1)]);
    }
}
