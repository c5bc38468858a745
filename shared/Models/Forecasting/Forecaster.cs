using SupplyChainAgents.Contracts.Forecasting;

namespace SupplyChainAgents.Models.Forecasting;

/// <summary>
/// Forecasts one series from its past alone, at a cost for each period that does not grow with that past. It survives JSON.
/// <para>
/// Several candidates of the exponential-smoothing family forecast every period before they see it, and each has a say according to how small
/// its squared errors have been. A clear winner gets all of it, and near equals share it, which forecasts better than jumping between them (Kolassa,
/// 2011). The same errors give the forecast's variance. A series begins with its first demand.
/// </para>
/// </summary>
internal sealed class Forecaster(ForecastSettings settings)
{
    private const int ShortestMemory = 40, LongestMemory = 250;

    /// <summary>How much evidence a period's errors are taken to be. Theory's 0.5 is for a series that never changes its ways.</summary>
    private const double EvidencePerPeriod = 0.15;

    /// <summary>What was believed before the first demand counts as much as this many periods.</summary>
    private const int WeightOfPrior = 4;

    /// <summary>A first sale of one or two units after a quiet spell is more likely a slow seller than a launch, so some of the zeros count.</summary>
    private const int SlowSale = 2;

    /// <summary>A guess is dropped if the first demand is more than this many times as large, or as small. A first order is often very small.</summary>
    private const double FarAboveGuess = 3, FarBelowGuess = 12;

    /// <summary>A guess is an upper estimate, and a first demand down to this share of it bears it out.</summary>
    private const double LeastShareOfGuess = 0.7;

    private readonly Candidate[] _candidates = Candidate.For(settings);
    private Blend? _blend;

    public ForecastSettings Settings { get; } = settings;

    /// <summary>Whether it follows one stated method to the letter. Its variance then does not move with the forecast.</summary>
    internal bool IsPlain { get; } = settings.Method is ForecastMethods.MovingAverage or ForecastMethods.ExponentialSmoothing;

    /// <summary>The most that a period's demand is thought to be before any is seen; 0 for no idea. It steadies the first forecasts.</summary>
    public double Guess { get; init; }

    /// <summary>The periods before the first demand; after it, the periods' worth of belief that the forecasts began with.</summary>
    public int Quiet { get; set; }

    /// <summary>The periods seen since the first demand.</summary>
    public int Seen { get; set; }

    /// <summary>Whether every value so far was a whole number.</summary>
    public bool IsWhole { get; set; } = true;

    /// <summary>By candidate. For intermittent demand the level is the size of a demand.</summary>
    public double[] Levels { get; set; } = [];

    public double[] Trends { get; set; } = [];

    /// <summary>By candidate, the recent mean of its squared errors one period ahead.</summary>
    public double[] SquaredErrors { get; set; } = [];

    /// <summary>How likely a period is to have any demand.</summary>
    public double DemandChance { get; set; }

    /// <summary>The mean demand of the periods that the errors come from.</summary>
    public double UsualDemand { get; set; }

    /// <summary>For a moving average, the last values in a ring.</summary>
    public double[]? Recent { get; set; }

    public Season? Season { get; set; }

    /// <summary>An error loses about two thirds of its weight in this many periods.</summary>
    private int Memory => Math.Clamp(Seen / 3, ShortestMemory, LongestMemory);

    /// <summary>How many periods it takes for a season to pass from high to low; 0 until a whole one has been seen, and for a week of days.</summary>
    internal int Foresight => HasSeason && Settings.Season >= 12 ? Math.Min(Settings.Season / 6, 12) : 0;

    private bool HasSeason => Season is not null && Seen >= Settings.Season;

    public void Observe(double demand)
    {
        if (Seen == 0 && demand <= 0)
        {
            Quiet++;
            return;
        }
        _blend = null;
        IsWhole &= double.IsInteger(demand);
        if (Seen == 0)
            Begin(demand);
        else
            Learn(demand);
        if (Recent is not null)
        {
            Recent[(Seen + Quiet) % Recent.Length] = demand;
            Levels[0] = Averages.Moving(Recent.AsSpan(0, Math.Min(Seen + Quiet + 1, Recent.Length)), Recent.Length);
        }
        Season?.Observe(Seen, demand);
        Seen++;
        if (Seen == Settings.Season && Season is not null)
            BeginSeasonal(Season);
    }

    /// <summary>For each k from 0, the mean and variance of all demand in the next k periods.</summary>
    /// <remarks>
    /// An error moves the level and the trend, and so every later forecast. The error of a total therefore counts the surprise that comes j
    /// periods before its end 1 + jα + j(j+1)β/2 times (Hyndman, Koehler, Ord and Snyder, 2008).
    /// </remarks>
    public void Totals(Span<double> mean, Span<double> variance)
    {
        mean.Clear();
        variance.Clear();
        if (Seen == 0)
            return;
        _blend ??= Blended();
        ref readonly var blend = ref Nullable.GetValueRefOrDefaultRef(in _blend);
        // A few errors say little, so at first a guess is added: a quarter of the demand, and the chance that counts of units have.
        var oneStep = blend.SquaredError + UsualDemand * (UsualDemand / 16 + (IsWhole ? 0.5 : 0)) / ((double)Seen * Seen);
        double surprises = 0, damping = 1, trendPeriods = 0;
        var season = HasSeason ? Season : null;
        var phase = season?.PhaseOf(Seen) ?? 0;
        for (var j = 0; j + 1 < mean.Length; j++)
        {
            damping *= Candidate.Damping;
            trendPeriods += damping;
            var demand = blend.Plain.After(trendPeriods);
            if (season is not null)
            {
                demand += blend.Smoothed.After(trendPeriods) * season.Smoothed[phase] + blend.Raw.After(trendPeriods) * season.Raw[phase];
                phase = phase + 1 == season.Raw.Length ? 0 : phase + 1;
            }
            mean[j + 1] = mean[j] + demand;
            var weight = 1 + j * blend.Alpha + 0.5 * j * (j + 1) * blend.Beta;
            surprises += weight * weight;
            variance[j + 1] = Math.Max(variance[j], oneStep * surprises * Busyness(mean[j + 1] / (j + 1), UsualDemand));
        }
    }

    /// <summary>How much larger the variance of errors is at this demand than at the usual one. It grows in proportion, as that of counts does.</summary>
    public double Busyness(double demand, double usual) => IsPlain || usual <= 0 ? 1 : Math.Min(demand / usual, 10);

    /// <summary>How many candidates take part, counted from the first.</summary>
    private int Running() => Season is null || HasSeason ? _candidates.Length : Candidate.FirstSeasonal;

    /// <summary>While few values are known, each counts as much as the others.</summary>
    private double EvenWeight() => IsPlain ? 0 : 1.0 / (Seen + Quiet + 1);

    private void Begin(double demand)
    {
        var isGuessed = demand < FarAboveGuess * Guess && Guess < FarBelowGuess * demand && (Quiet == 0 || !IsWhole || Guess > SlowSale);
        var isSlow = !isGuessed && !IsPlain && IsWhole && demand <= SlowSale && Quiet > 0;
        var prior = isGuessed ? Math.Clamp(demand, LeastShareOfGuess * Guess, Guess) : 0;
        Quiet = isGuessed ? WeightOfPrior : isSlow ? Math.Min(Quiet, WeightOfPrior) : 0;
        UsualDemand = (Quiet * prior + demand) / (Quiet + 1);
        DemandChance = isSlow ? 1.0 / (Quiet + 1) : 1;
        Levels = [.. _candidates.Select(candidate => candidate.IsIntermittent ? UsualDemand / DemandChance : UsualDemand)];
        Trends = new double[_candidates.Length];
        SquaredErrors = new double[_candidates.Length];
        Recent = Settings.Method == ForecastMethods.MovingAverage ? [.. Enumerable.Repeat(prior, Settings.Window)] : null;
        Season = _candidates[^1].Indices == Indices.None ? null : new(new double[Settings.Season]);
    }

    private void Learn(double demand)
    {
        var evenWeight = EvenWeight();
        var errorWeight = 1.0 / Math.Min(Seen, Memory);
        var seasonalErrorWeight = 1.0 / Math.Clamp(Seen - Settings.Season + Math.Max(3, Settings.Season / 2), 1, Memory);
        var running = Running();
        var phase = HasSeason ? Season!.PhaseOf(Seen) : 0;
        for (var c = 0; c < running; c++)
        {
            var candidate = _candidates[c];
            var index = candidate.Indices == Indices.None ? 1 : (candidate.Indices == Indices.Raw ? Season!.Raw : Season!.Smoothed)[phase];
            var error = candidate.IsIntermittent ? LearnIntermittent(c, demand, evenWeight) : Smooth(c, demand, index, evenWeight);
            SquaredErrors[c] += (candidate.Indices == Indices.None ? errorWeight : seasonalErrorWeight) * (error * error - SquaredErrors[c]);
        }
        UsualDemand += Math.Max(1.0 / (Seen + Quiet + 1), 1.0 / Memory) * (demand - UsualDemand);
    }

    /// <summary>Holt and Winters' method in its error-correction form. Returns the error.</summary>
    private double Smooth(int c, double demand, double index, double leastAlpha)
    {
        var candidate = _candidates[c];
        var trend = Candidate.Damping * Trends[c];
        var level = Math.Max(0, Levels[c] + trend);
        var error = demand - level * index;
        // This is the error over the index, except out of season, where demand says little about the level.
        var correction = index == 1 ? error : error * index / Math.Max(index * index, 0.5);
        Levels[c] = level + Math.Max(candidate.Alpha, leastAlpha) * correction;
        Trends[c] = trend + candidate.Beta * correction;
        return error;
    }

    /// <summary>Teunter, Syntetos and Babai (2011) smooth the size of a demand and its chance apart, so that a dead product fades. Returns the error.</summary>
    private double LearnIntermittent(int c, double demand, double evenWeight)
    {
        var error = demand - Levels[c] * DemandChance;
        var alpha = _candidates[c].Alpha;
        DemandChance += Math.Max(alpha / 2, evenWeight) * ((demand > 0 ? 1 : 0) - DemandChance);
        if (demand > 0)
            Levels[c] += Math.Clamp(evenWeight / DemandChance, alpha, 1) * (demand - Levels[c]);
        return error;
    }

    /// <summary>Seasonal candidates start with the errors that the first season leads one to expect of them.</summary>
    private void BeginSeasonal(Season season)
    {
        var expected = season.ExpectedSquaredError() ?? SquaredErrors[..Candidate.FirstSeasonal].Min();
        for (var c = Candidate.FirstSeasonal; c < _candidates.Length; c++)
        {
            Levels[c] = season.Mean;
            // Raw indices repeat last season's noise, on top of this season's.
            SquaredErrors[c] = _candidates[c].Indices == Indices.Raw ? 1.5 * expected : expected;
        }
    }

    /// <summary>A weight is about a likelihood: the least squared error over the candidate's own, to a power that grows with the evidence.</summary>
    private Blend Blended()
    {
        var first = HasSeason && Settings.Method == ForecastMethods.Seasonal ? Candidate.FirstSeasonal : 0;
        var running = Running();
        var least = double.PositiveInfinity;
        for (var c = first; c < running; c++)
            least = Math.Min(least, SquaredErrors[c]);
        var evidence = 2 + (int)(EvidencePerPeriod * Math.Min(Seen, Memory) + 0.5);

        Span<double> weights = stackalloc double[_candidates.Length];
        double sum = 0, sumOfCubes = 0;
        for (var c = first; c < running; c++)
        {
            weights[c] = SquaredErrors[c] == least ? 1 : Power(least / SquaredErrors[c], evidence);
            sum += weights[c];
            sumOfCubes += weights[c] * weights[c] * weights[c];
        }
        var blend = new Blend();
        var evenWeight = EvenWeight();
        for (var c = first; c < running; c++)
        {
            var candidate = _candidates[c];
            var weight = weights[c] / sum;
            ref var path = ref candidate.Indices == Indices.None ? ref blend.Plain : ref candidate.Indices == Indices.Raw ? ref blend.Raw : ref blend.Smoothed;
            path.Level += weight * Levels[c] * (candidate.IsIntermittent ? DemandChance : 1);
            path.Trend += weight * Trends[c];
            blend.SquaredError += weight * SquaredErrors[c];
            // Quick candidates keep a say as a hedge. That is no sign that the level wanders, so here the evidence counts in full.
            var belief = weights[c] * weights[c] * weights[c] / sumOfCubes;
            blend.Alpha += belief * Math.Max(candidate.Alpha, evenWeight);
            blend.Beta += belief * candidate.Beta;
        }
        return blend;
    }

    /// <summary>By squaring, which is several times faster than <see cref="Math.Pow"/> and the same on every platform.</summary>
    private static double Power(double share, int exponent)
    {
        var power = 1.0;
        for (; exponent > 0; exponent >>= 1, share *= share)
        {
            // The processor is very slow on numbers too small to matter.
            if (share < 1e-9)
                return 0;
            power *= exponent % 2 == 1 ? share : 1;
        }
        return power;
    }

    private struct Path
    {
        public double Level, Trend;

        public readonly double After(double periods) => Math.Max(0, Level + periods * Trend);
    }

    /// <summary>The candidates' weighted mean, kept apart by the indices that each part is multiplied by.</summary>
    private struct Blend
    {
        public Path Plain, Smoothed, Raw;
        public double Alpha, Beta, SquaredError;
    }
}
