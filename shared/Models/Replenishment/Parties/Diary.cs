using SupplyChainAgents.Contracts.Replenishment;

namespace SupplyChainAgents.Models.Replenishment.Parties;

/// <summary>The measures of an <see cref="ItemReport"/>.</summary>
internal enum Measure
{
    Ordered,
    Sent,
    Stock,
    Shortage,
    Forecast,
    BandLow,
    BandHigh,
}

/// <summary>What a party carried out. It is one list of numbers, by period, measure and product, because a long run has millions of periods.</summary>
internal sealed record Diary(int Products, Journal<double> Entries)
{
    private const int Measures = (int)Measure.BandHigh + 1;

    /// <summary>Enough to balance the books, and few enough to drop the last bits that 12.3 − 4.1 would show.</summary>
    private const int DigitsOfGoods = 12;

    private const int DigitsOfPlans = 3;

    public double[] Today { get; set; } = new double[Measures * Products];

    public static Diary For(int products, int periods)
    {
        var diary = new Diary(products, []);
        diary.Entries.Reserve(periods * diary.Today.Length);
        return diary;
    }

    public void Note(Measure measure, int product, double value) =>
        Today[(int)measure * Products + product] = Quantities.Round(value, measure < Measure.Forecast ? DigitsOfGoods : DigitsOfPlans);

    public void Note(Measure measure, double[]? values)
    {
        for (var p = 0; p < values?.Length; p++)
            Note(measure, p, values[p]);
    }

    public void EndPeriod()
    {
        Entries.AddRange(Today);
        Array.Clear(Today);
    }

    public ItemReport ReportOn(int product)
    {
        double[] Of(Measure measure)
        {
            var entries = Entries.AsSpan();
            var values = new double[entries.Length / Today.Length];
            for (var t = 0; t < values.Length; t++)
                values[t] = entries[t * Today.Length + (int)measure * Products + product];
            return values;
        }
        return new(Of(Measure.Ordered), Of(Measure.Sent), Of(Measure.Stock), Of(Measure.Shortage),
            Of(Measure.Forecast), Of(Measure.BandLow), Of(Measure.BandHigh));
    }
}
