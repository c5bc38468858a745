using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Models.Forecasting;

namespace SupplyChainAgents.Models.Replenishment.Outlooks;

/// <summary>What a supplier has been told in one period besides the orders, summed over its buyers.</summary>
/// <param name="Demand">Of end customers in the last period.</param>
/// <param name="Positions">All stock below it and on its way there, with today's orders.</param>
internal sealed record News(double[] Demand, double[] Positions)
{
    /// <summary>Under CPFR, the buyers' own positions less the demand that they expect those to meet.</summary>
    public double[]? Surplus { get; init; }

    /// <summary>Under CPFR, the demand that the buyers expect in the supplier's lead time after that.</summary>
    public double[]? Later { get; init; }

    /// <summary>By buyer, whether it tells nothing but its orders; null if all tell more.</summary>
    public bool[]? Outsiders { get; init; }
}

/// <summary>
/// A supplier's forecast of its buyers' orders. It has up to three, as far as the policy tells it enough, and for each product goes by the one
/// that has had the smallest errors over its lead time. So more information is used where it helps, and does little harm where it does not.
/// <list type="number">
/// <item>From orders: their own forecast, once the buyers' rhythms are taken out.</item>
/// <item>From the market: buyers pass on what their customers will ask for, and make up what their stock now lacks against its usual level.</item>
/// <item>From the buyers' forecasts: the same reasoning, on the figures that they plan by themselves.</item>
/// </list>
/// </summary>
/// <param name="LeadTime">The periods over which errors are measured; at least 1.</param>
/// <param name="PeriodsToMarket">How many periods of end demand the stock below usually covers.</param>
/// <param name="Rhythms">By buyer.</param>
/// <param name="Products">By product.</param>
internal sealed record OrderOutlook(int LeadTime, int PeriodsToMarket, OrderRhythm[] Rhythms, OrderOutlook.Record[] Products) : IOutlook
{
    private const int FromOrders = 0, FromMarket = 1, FromForecasts = 2;
    private const int ShortestMemory = 40, LongestMemory = 250;
    private const double SwitchBelow = 0.95;

    /// <summary>How fast the usual level of the buyers' stock follows the present one.</summary>
    private const double LevelWeight = 0.15;

    /// <summary>Between two orders the forecast is small beside its errors, which does not mean that a huge order may come.</summary>
    private const double MostSkew = 1.5;

    private const double PeriodsToBelieve = 20;

    /// <summary>In a period, the error that it plans for may grow by this share of a period's demand, or by a third of this share of itself.</summary>
    private const double MostGrowth = 0.15;

    private double[] _mean = [], _variance = [];

    public int Period { get; set; }

    /// <param name="guesses">By product; see <see cref="Forecaster.Guess"/>.</param>
    /// <param name="sources">How many of the three forecasts the policy allows.</param>
    public static OrderOutlook Of(ForecastSettings settings, int leadTime, int periodsToMarket, int buyers, double[] guesses, int sources)
    {
        var products = guesses.Length;
        var horizon = Math.Max(1, leadTime);
        Score[] NewScores() => [.. Enumerable.Range(0, sources).Select(_ => new Score(new double[horizon]))];
        Record NewRecord(double guess) => new(new(settings) { Guess = guess }, sources > 1 ? new(settings) { Guess = guess } : null, NewScores());
        OrderRhythm[] rhythms = [.. Enumerable.Range(0, buyers).Select(_ => new OrderRhythm(new double[products]))];
        return new(horizon, periodsToMarket, rhythms, [.. guesses.Select(NewRecord)]);
    }

    /// <param name="orders">By buyer; null where it ordered nothing.</param>
    /// <param name="total">Their sum.</param>
    public void Observe(double[]?[] orders, double[] total, News? news)
    {
        for (var b = 0; b < Rhythms.Length; b++)
        {
            var rhythm = Rhythms[b];
            var progress = rhythm.Trust > 0 ? rhythm.Progress(rhythm.AgeAfter(orders[b] is not null)) - rhythm.Progress(rhythm.Age) : 0;
            for (var p = 0; p < Products.Length && progress != 0; p++)
                Products[p].Unordered += progress * rhythm.Sizes[p];
            if (news?.Outsiders?[b] == true)
                GuessMarket(news, orders[b], progress, rhythm);
            rhythm.Observe(orders[b]);
        }
        for (var p = 0; p < Products.Length; p++)
            Learn(p, total[p], news);
        Period++;
    }

    public void Totals(int product, Span<double> mean, Span<double> variance)
    {
        var record = Products[product];
        Forecast(product, record.Source, mean);
        // Over the lead time the errors are measured. Beyond it they grow as those of the demand behind the orders do.
        var atLeadTime = _variance[LeadTime];
        var score = record.Scores[record.Source];
        var measured = record.PlannedError * record.PlannedError * record.Orders.Busyness(_mean[LeadTime], score.UsualTotal);
        for (var k = 0; k < variance.Length; k++)
            variance[k] = k <= LeadTime ? measured * k / LeadTime : measured + _variance[k] - atLeadTime;
    }

    /// <summary>The mean stock that the buyers hold because they order in batches of more than one pack.</summary>
    public double CycleStock(int product, double pack)
    {
        var stock = 0.0;
        foreach (var rhythm in Rhythms)
            stock += Math.Max(0, rhythm.Sizes[product] - pack) * (1 - rhythm.Frequency()) / 2;
        return stock;
    }

    public int LongestCycle() => IOutlook.CycleAfter(Period);

    public int Foresight(int product) => Products[product].Orders.Foresight;

    public bool IsWhole(int product) => Products[product].IsWhole;

    public double Skew(int product, double mean, double deviation) => Math.Min(MostSkew, IOutlook.SkewOfUnknown(mean, deviation, IsWhole(product)));

    /// <summary>The newest of this many errors has the weight 1 over this. The first come from the start of the run, so they fade fastest.</summary>
    private static double Memory(int errors) => Math.Min((errors + 1) / 2.0, Math.Clamp(errors / 4, ShortestMemory, LongestMemory));

    /// <summary>What an outsider seems to have used stands in for its market. Its stock is not in the news, so neither is the swing of it.</summary>
    private void GuessMarket(News news, double[]? order, double progress, OrderRhythm rhythm)
    {
        for (var p = 0; p < Products.Length; p++)
        {
            var unordered = progress * rhythm.Sizes[p];
            news.Demand[p] += (order?[p] ?? 0) + unordered;
            Products[p].Pending -= unordered;
        }
    }

    private void Learn(int p, double ordered, News? news)
    {
        var record = Products[p];
        record.IsWhole &= double.IsInteger(ordered);
        record.Ordered += ordered;
        record.Pending += record.Unordered;
        record.Orders.Observe(Believed(record, record.Orders.Seen == 0 ? ordered : ordered + record.Unordered));
        record.Unordered = 0;
        if (news is not null)
            LearnMarket(record, p, news);
        if (record.Orders.Seen == 0)
            return;

        var slot = Period % LeadTime;
        if (record.Orders.Seen > LeadTime)
            Judge(record, slot);
        Span<double> totals = stackalloc double[LeadTime + 1];
        for (var source = 0; source < record.Scores.Length; source++)
        {
            var score = record.Scores[source];
            Forecast(p, source, totals);
            score.Open[slot] = record.Ordered + totals[LeadTime];
            score.UsualTotal += (_mean[LeadTime] - score.UsualTotal) / Memory(record.Orders.Seen);
            if (source == record.Source)
                PlanForError(record, score);
        }
    }

    /// <summary>A supplier that raised its safety stock at once after one large order would pass on a larger one, so it does so in steps.</summary>
    private void PlanForError(Record record, Score score)
    {
        var trust = Math.Min(1, record.Errors / (LeadTime + 4.0));
        var error = Math.Sqrt(trust * score.SquaredError + (1 - trust) * _variance[LeadTime]);
        var step = MostGrowth * Math.Max(record.Orders.UsualDemand, record.PlannedError / 3);
        record.PlannedError = record.Orders.Seen == 1 ? error : Math.Min(error, record.PlannedError + step);
    }

    /// <summary>
    /// A buyer that raises its stock orders much at once. Taken for a period's demand, that would be multiplied by the lead time at every tier,
    /// and leave the top of a long chain with years of stock. So a leap is believed only bit by bit.
    /// </summary>
    /// <param name="used">What the buyers seem to have used in this period. It is negative if an earlier guess was too high.</param>
    private double Believed(Record record, double used)
    {
        Prepare(record.Orders, 1);
        var usual = record.Orders.Seen == 0 ? record.Orders.Guess : _mean[1] + 3 * Math.Sqrt(_variance[1]);
        var late = record.Carried < 0 ? record.Carried : record.Carried / PeriodsToBelieve;
        var believed = Math.Max(0, Math.Min(used, Math.Max(usual, used / (LeadTime + 2))) + late);
        record.Carried = Quantities.Less(record.Carried + used, believed);
        return believed;
    }

    private void LearnMarket(Record record, int p, News news)
    {
        var market = record.Market!;
        market.Observe(Math.Max(0, news.Demand[p]));
        Prepare(market, PeriodsToMarket);
        NoteLevel(record, FromMarket, news.Positions[p] - _mean[PeriodsToMarket]);
        if (news is { Surplus: { } surplus, Later: { } later })
        {
            NoteLevel(record, FromForecasts, surplus[p]);
            record.Later = later[p];
        }
    }

    /// <summary>The part of the stock's swing that the rhythms explain is taken out, since they are added to every forecast.</summary>
    private static void NoteLevel(Record record, int source, double level)
    {
        level += record.Pending;
        var weight = Math.Max(LevelWeight, 1.0 / Math.Max(1, record.Orders.Seen));
        var score = record.Scores[source];
        score.UsualLevel += weight * (level - score.UsualLevel);
        score.Lack = score.UsualLevel - level;
    }

    /// <summary>Scores the forecasts that were made a lead time ago.</summary>
    private static void Judge(Record record, int slot)
    {
        var weight = 1 / Memory(++record.Errors);
        foreach (var score in record.Scores)
        {
            var error = Quantities.Less(score.Open[slot], record.Ordered);
            score.SquaredError += weight * (error * error - score.SquaredError);
        }
        for (var source = 0; source < record.Scores.Length; source++)
        {
            if (record.Scores[source].SquaredError < SwitchBelow * record.Scores[record.Source].SquaredError)
                record.Source = source;
        }
    }

    /// <summary>The orders of the next k periods. It leaves the totals of the forecaster behind them in the working arrays.</summary>
    private void Forecast(int p, int source, Span<double> totals)
    {
        var record = Products[p];
        var offset = source == FromOrders ? 0 : PeriodsToMarket;
        Prepare(source == FromOrders ? record.Orders : record.Market!, offset + Math.Max(LeadTime, totals.Length - 1));
        var lack = record.Scores[source].Lack;
        totals[0] = 0;
        for (var k = 1; k < totals.Length; k++)
        {
            totals[k] = lack + (source == FromForecasts
                ? record.Later * Math.Min(k, LeadTime) / LeadTime + _mean[offset + Math.Max(k, LeadTime)] - _mean[offset + LeadTime]
                : _mean[offset + k] - _mean[offset]);
        }
        foreach (var rhythm in Rhythms)
        {
            for (var k = rhythm.Trust > 0 ? totals.Length - 1 : 0; k > 0; k--)
                totals[k] += rhythm.Sizes[p] * rhythm.Lead(k);
        }
        for (var k = 1; k < totals.Length; k++)
            totals[k] = Math.Max(totals[k], totals[k - 1]);
    }

    private void Prepare(Forecaster forecaster, int periods)
    {
        if (_mean.Length <= periods)
        {
            _mean = new double[2 * periods + 1];
            _variance = new double[2 * periods + 1];
        }
        forecaster.Totals(_mean.AsSpan(0, periods + 1), _variance.AsSpan(0, periods + 1));
    }

    /// <summary>What is known of one product.</summary>
    /// <param name="Market">Of end demand; null if that is not shared.</param>
    /// <param name="Scores">By source.</param>
    internal sealed record Record(Forecaster Orders, Forecaster? Market, Score[] Scores)
    {
        public int Source { get; set; }

        /// <summary>How many forecasts have been scored.</summary>
        public int Errors { get; set; }

        /// <summary>The standard deviation over the lead time that its levels allow for.</summary>
        public double PlannedError { get; set; }

        public bool IsWhole { get; set; } = true;

        /// <summary>All orders so far.</summary>
        public double Ordered { get; set; }

        /// <summary>What the buyers seem to have used in this period without ordering it.</summary>
        public double Unordered { get; set; }

        /// <summary>What the buyers seem to have used and the forecaster has not yet been told.</summary>
        public double Carried { get; set; }

        /// <summary>What the buyers seem to have used and not yet ordered, less a constant.</summary>
        public double Pending { get; set; }

        /// <inheritdoc cref="News.Later"/>
        public double Later { get; set; }
    }

    /// <summary>How one source has done on one product.</summary>
    /// <param name="Open">A ring over the lead time of what it expected <see cref="Record.Ordered"/> to become.</param>
    internal sealed record Score(double[] Open)
    {
        public double SquaredError { get; set; }

        /// <summary>Its mean forecast for a lead time, in the periods that the errors come from.</summary>
        public double UsualTotal { get; set; }

        /// <summary>The usual stock below, beyond the demand that it must meet.</summary>
        public double UsualLevel { get; set; }

        /// <summary>How far that stock is under its usual level now.</summary>
        public double Lack { get; set; }
    }
}
