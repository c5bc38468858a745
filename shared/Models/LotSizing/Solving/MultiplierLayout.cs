namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>
/// Names the parts of the <see cref="Relaxation"/>'s multipliers. They are one vector, as is the subgradient, because the search treats them
/// all alike: the tolls by buyer and period, then the subsidies by period and segment, then the price of the opening stock.
/// </summary>
internal sealed class MultiplierLayout(int buyers, int periods, int segments, bool isStretch = false)
{
    /// <summary>The sources below this one are the setups that many periods back. All older setups share this one, at the least that any of them costs.</summary>
    public int OlderSource { get; } = Math.Min(periods, periods <= 16 && !isStretch ? 8 : 5);

    public int OpeningStockSource => OlderSource + 1;

    public int Size => FirstSubsidy + periods * segments + 1;

    private int TollsOfADelivery => segments + OpeningStockSource + 1;

    private int TollsOfABuyer => periods * TollsOfADelivery;

    private int FirstSubsidy => buyers * TollsOfABuyer;

    public static ref double OpeningStockPrice(double[] vector) => ref vector[^1];

    /// <param name="setup">The last one up to the period; -1 for none.</param>
    public int SourceOf(int t, int setup) => setup < 0 ? OpeningStockSource : Math.Min(t - setup, OlderSource);

    public Tolls TollsOf(double[] vector, int buyer, int t) => new(vector.AsSpan(buyer * TollsOfABuyer + t * TollsOfADelivery, TollsOfADelivery), segments);

    public ref double Subsidy(double[] vector, int t, int segment) => ref vector[FirstSubsidy + t * segments + segment];

    /// <summary>The segment that the multiplier at this index subsidises; null if it is no subsidy.</summary>
    public int? SubsidisedSegment(int index) => index >= FirstSubsidy && index < Size - 1 ? (index - FirstSubsidy) % segments : null;

    /// <summary>The multipliers of a stretch, in the layout of that stretch.</summary>
    public double[] Over(Stretch stretch, double[] vector)
    {
        var own = new MultiplierLayout(buyers, stretch.Lead + stretch.To - stretch.From, segments, isStretch: true);
        var part = new double[own.Size];
        for (var t = stretch.From; t < stretch.To; t++)
        {
            var place = t - stretch.From + stretch.Lead;
            for (var segment = 0; segment < segments; segment++)
                own.Subsidy(part, place, segment) = Subsidy(vector, t, segment);
            for (var buyer = 0; buyer < buyers; buyer++)
                vector.AsSpan(buyer * TollsOfABuyer + t * TollsOfADelivery, TollsOfADelivery).CopyTo(part.AsSpan(buyer * own.TollsOfABuyer + place * TollsOfADelivery));
        }
        return part;
    }

    /// <summary>All buyers' tolls added up, laid out as those of buyer 0.</summary>
    public double[] TotalTolls(double[] vector)
    {
        var total = new double[TollsOfABuyer];
        for (var buyer = 0; buyer < buyers; buyer++)
        {
            var own = vector.AsSpan(buyer * total.Length, total.Length);
            for (var index = 0; index < total.Length; index++)
                total[index] += own[index];
        }
        return total;
    }
}

/// <summary>What one buyer's delivery in one period pays, by the freight segment that it travels in and by the source of its goods.</summary>
internal readonly ref struct Tolls(Span<double> all, int segments)
{
    public Span<double> BySegment { get; } = all[..segments];

    public Span<double> BySource { get; } = all[segments..];
}
