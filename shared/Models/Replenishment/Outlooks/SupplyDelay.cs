namespace SupplyChainAgents.Models.Replenishment.Outlooks;

/// <summary>
/// How late a buyer has found its supplier to be with each product. A buyer that ignored this would run out whenever its supplier keeps little
/// stock. An order's delay is the most periods by which its goods fell behind their use, so it does not count if the second half of a large order
/// comes before the first is used up.
/// </summary>
internal sealed record SupplyDelay(SupplyDelay.Record[] Products)
{
    private const int LongestDelay = 52;

    /// <summary>
    /// How fast the delay that it plans for may change in a period. A buyer that met a shortage by ordering all its new margin at once would deepen
    /// the shortage, and its supplier would do the same in turn.
    /// </summary>
    private const double MostChange = 0.1;

    /// <summary>It begins as if this many orders had come on time.</summary>
    private const int BenefitOfTheDoubt = 6;

    /// <summary>In orders: for the delays, and for the spacing of the orders themselves.</summary>
    private const int Memory = 60, ShortMemory = 4;

    public int Period { get; set; }

    public static SupplyDelay For(int products) => new([.. Enumerable.Range(0, products).Select(_ => new Record())]);

    /// <summary>What it plans for, in periods.</summary>
    public (double Mean, double Variance) Of(int product)
    {
        var record = Products[product];
        return record.PlannedMean < 1e-4 ? default : (record.PlannedMean, record.PlannedDeviation * record.PlannedDeviation);
    }

    /// <param name="unshipped">What the supplier still owes after today's shipment.</param>
    /// <param name="isHeldBack">Whether that waits for the next delivery by agreement, and so is not late.</param>
    public void Observe(double[]? ordered, double[] unshipped, bool isHeldBack)
    {
        for (var p = 0; p < Products.Length; p++)
        {
            var record = Products[p];
            var today = ordered?[p] ?? 0;
            if (today > 0)
                BeginOrder(record);
            if (record.Mean > 0)
                Adapt(record);
            if (unshipped[p] == 0)
            {
                record.Open?.Clear();
                continue;
            }
            if (today > 0)
                (record.Open ??= []).Add(new(Period, today));
            if (!isHeldBack)
                record.Behind = Math.Max(record.Behind, PeriodsBehind(record, unshipped[p]));
        }
        Period++;
    }

    /// <summary>Orders are filled in turn, so it is the oldest open one that is behind: by its age, less the periods that its shipped part lasts.</summary>
    private double PeriodsBehind(Record record, double unshipped)
    {
        var open = record.Open!;
        var oldest = open.Count - 1;
        for (; oldest > 0 && open.Count - oldest < LongestDelay && Quantities.Less(unshipped, open[oldest].Quantity) > 0; oldest--)
            unshipped -= open[oldest].Quantity;
        open.RemoveRange(0, oldest);
        var shippedShare = Math.Max(0, 1 - unshipped / open[0].Quantity);
        return Math.Min(Period - open[0].Period + 1 - shippedShare * record.Spacing, LongestDelay);
    }

    private static void Adapt(Record record)
    {
        var deviation = Math.Sqrt(Math.Max(0, record.MeanSquare - record.Mean * record.Mean));
        record.PlannedMean += Math.Clamp(record.Mean - record.PlannedMean, -MostChange, MostChange);
        record.PlannedDeviation += Math.Clamp(deviation - record.PlannedDeviation, -MostChange / 3, MostChange / 3);
    }

    private void BeginOrder(Record record)
    {
        if (record.Orders > 0)
        {
            // The first delays come from the start of the run, so they fade fastest.
            var weight = 1 / Math.Min(record.Orders / 2.0 + BenefitOfTheDoubt, Memory);
            record.Mean += weight * (record.Behind - record.Mean);
            record.MeanSquare += weight * (record.Behind * record.Behind - record.MeanSquare);
            record.Spacing += (Period - record.LastOrdered - record.Spacing) / Math.Min(record.Orders, ShortMemory);
        }
        record.Orders++;
        record.LastOrdered = Period;
        record.Behind = 0;
    }

    internal readonly record struct Order(int Period, double Quantity);

    internal sealed class Record
    {
        public int Orders { get; set; }

        public int LastOrdered { get; set; }

        /// <summary>The periods between two orders.</summary>
        public double Spacing { get; set; } = 1;

        /// <summary>The orders that are not shipped in full, the oldest first.</summary>
        public List<Order>? Open { get; set; }

        /// <summary>The largest delay since the last order.</summary>
        public double Behind { get; set; }

        public double Mean { get; set; }

        public double MeanSquare { get; set; }

        public double PlannedMean { get; set; }

        public double PlannedDeviation { get; set; }
    }
}
