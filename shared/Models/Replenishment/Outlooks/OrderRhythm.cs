namespace SupplyChainAgents.Models.Replenishment.Outlooks;

/// <summary>
/// When one buyer tends to order, as its supplier has seen it. A buyer that orders every fourth week is no surprise in the fourth, and a
/// supplier that took it for one would hold needless stock and make any sharing of data look valuable. The orders are treated as a renewal
/// process, with a chance of an order for each age of the last one.
/// </summary>
/// <param name="Sizes">By product, the size of a recent order.</param>
internal sealed record OrderRhythm(double[] Sizes)
{
    /// <summary>Older orders count as this old, and the rhythm is not followed further ahead.</summary>
    private const int Oldest = 60;

    private const double Forgetting = 0.95;

    /// <summary>Each age starts as if it had been seen this often with the buyer's mean chance of ordering.</summary>
    private const double Prior = 0.5;

    private double[]? _expected;

    public int Orders { get; set; }

    /// <summary>The periods since the last order, which is 0 in the period of an order.</summary>
    public int Age { get; set; }

    /// <summary>By age, how often a period followed, and how often it brought an order. Old counts fade.</summary>
    public List<double> Followed { get; set; } = [];

    public List<double> Ordered { get; set; } = [];

    /// <summary>Of the periods between two orders, lately.</summary>
    public double MeanGap { get; set; } = 1;

    public double MeanSquareGap { get; set; } = 1;

    /// <summary>From 0, for gaps as irregular as if a coin decided, to 1 for clearly regular ones.</summary>
    public double Trust { get; set; }

    /// <summary>The share of periods with an order.</summary>
    public double Frequency() => 1 / MeanGap;

    /// <summary>How much of its next order the buyer has used up by now, less a constant.</summary>
    public double Progress(int age) => Trust > 0 ? -Trust * Wait(age) / Wait(0) : 0;

    /// <summary>How many more orders than at an even pace are to be expected in the next periods.</summary>
    public double Lead(int periods)
    {
        if (Trust == 0 || periods > Oldest)
            return 0;
        if (_expected is null || _expected.Length <= periods)
            _expected = Leads(Math.Min(Oldest, 2 * periods + 2));
        return Trust * _expected[periods];
    }

    public int AgeAfter(bool hasOrdered) => hasOrdered ? 0 : Math.Min(Age + 1, Oldest);

    public void Observe(double[]? order)
    {
        _expected = null;
        if (Orders > 0)
        {
            if (Followed.Count <= Age)
            {
                Followed.Add(0);
                Ordered.Add(0);
            }
            Followed[Age]++;
            Ordered[Age] += order is null ? 0 : 1;
            if (order is not null)
                NoteGap(Age + 1);
            Age = AgeAfter(order is not null);
        }
        if (order is null)
            return;
        var weight = 1.0 / Math.Min(++Orders, 4);
        for (var p = 0; p < Sizes.Length; p++)
            Sizes[p] += weight * (order[p] - Sizes[p]);
        for (var age = 0; age < Followed.Count; age++)
        {
            Followed[age] *= Forgetting;
            Ordered[age] *= Forgetting;
        }
        // An age that has not been reached for a long time is forgotten.
        while (Followed.Count > 1 && Followed[^1] < 0.05)
        {
            Followed.RemoveAt(Followed.Count - 1);
            Ordered.RemoveAt(Ordered.Count - 1);
        }
    }

    private void NoteGap(int gap)
    {
        var weight = Math.Max(1.0 / Orders, 2 * (1 - Forgetting));
        MeanGap += weight * (gap - MeanGap);
        MeanSquareGap += weight * (gap * gap - MeanSquareGap);
        var varianceByChance = MeanGap * (MeanGap - 1);
        var regularity = 1 - (MeanSquareGap - MeanGap * MeanGap) / varianceByChance;
        Trust = MeanGap > 1.2 && Orders > 1 ? Math.Clamp(2 * regularity - 0.2, 0, 1) : 0;
    }

    /// <summary>By age, the chance of an order in the next period. The last entry holds for all greater ages.</summary>
    private double[] Chances()
    {
        var mean = Math.Max(Ordered.Sum() / Followed.Sum(), 0.1 / Oldest);
        var chances = new double[Followed.Count];
        for (var age = 0; age < chances.Length; age++)
            chances[age] = (Ordered[age] + Prior * mean) / (Followed[age] + Prior);
        return chances;
    }

    /// <summary>The mean number of periods to the next order.</summary>
    private double Wait(int age)
    {
        var chances = Chances();
        var wait = 1 / chances[^1];
        for (var older = chances.Length - 2; older >= age; older--)
            wait = 1 + (1 - chances[older]) * wait;
        return wait;
    }

    /// <summary>Carries the distribution of the age forward, period by period.</summary>
    private double[] Leads(int periods)
    {
        var chances = Chances();
        var frequency = 1 / Wait(0);
        var shares = new double[chances.Length];
        shares[Math.Min(Age, shares.Length - 1)] = 1;
        var leads = new double[periods + 1];
        for (var k = 1; k <= periods; k++)
        {
            var orders = 0.0;
            for (var age = shares.Length - 1; age >= 0; age--)
            {
                var waiting = shares[age] * (1 - chances[age]);
                orders += shares[age] * chances[age];
                shares[age] = 0;
                shares[Math.Min(age + 1, shares.Length - 1)] += waiting;
            }
            shares[0] += orders;
            leads[k] = leads[k - 1] + orders - frequency;
        }
        return leads;
    }
}
