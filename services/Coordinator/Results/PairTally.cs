using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>How much better one policy did than another, replication by replication.</summary>
internal sealed class PairTally(string policy, string against, Goal goal, int looks = 1)
{
    private readonly OrderedDictionary<string, Sample> _parties = [];
    private readonly Dictionary<string, PaceTally> _partiesMidRun = [];
    private readonly Sample _noise = new(), _slack = new(), _chanceSlack = new();

    public string Policy { get; } = policy;

    public string Against { get; } = against;

    public Sample Chain { get; } = new(looks);

    /// <summary>Empty where the outcomes have no middle.</summary>
    public PaceTally ChainMidRun { get; } = new(looks);

    /// <summary>The gain at the pace of the middle, less half of the whole run's. Where its sign is not the gain's, most of the gain arises at the ends.</summary>
    public Sample MidRunAboveHalf { get; } = new(looks);

    public IReadOnlyDictionary<string, Sample> Parties => _parties;

    public IReadOnlyDictionary<string, PaceTally> PartiesMidRun => _partiesMidRun;

    /// <summary>The largest difference that is only rounding.</summary>
    public double Noise => _noise.Mean;

    /// <summary>How far the solves' gaps may have moved the difference. What they do by chance averages out over the replications.</summary>
    public double Slack => _slack.Mean + _chanceSlack.Mean / Math.Sqrt(Chain.Count);

    public bool ChainGains => Chain.Mean > Noise;

    public bool IsTie => Math.Abs(Chain.Mean) <= Noise;

    public bool WithinGaps => Slack > Noise && Math.Abs(Chain.Mean) < Slack;

    public IEnumerable<string> Losers => _parties.Where(party => party.Value.Mean < -Noise).Select(party => party.Key);

    public string Verdict => !ChainGains ? Verdicts.Inefficient : Losers.Any() ? Verdicts.PotentiallyEfficient : Verdicts.Efficient;

    public static double Gain(Goal goal, double value, double against) => goal == Goal.Profit ? value - against : against - value;

    public void Add(Outcome outcome, Outcome other)
    {
        var noise = outcome.NoiseAgainst(other);
        var gain = Gain(goal, outcome.Total, other.Total);
        _noise.Add(noise);
        _slack.Add(outcome.Slack + other.Slack);
        _chanceSlack.Add(outcome.ChanceSlack + other.ChanceSlack);
        Chain.Add(gain, noise);
        var others = other.Accounts.ToDictionary(account => account.Party);
        foreach (var account in outcome.Accounts)
        {
            _parties.TryAdd(account.Party, new(looks));
            _parties[account.Party].Add(Gain(goal, account.Total, others[account.Party].Total), noise);
        }
        AddMiddle(outcome, other, gain);
    }

    public PairedDifference Result() =>
        new(Policy, Against, Chain.AsDifference(), _parties.ToDictionary(party => party.Key, party => party.Value.AsDifference()), WithinGaps);

    private void AddMiddle(Outcome outcome, Outcome other, double wholeGain)
    {
        if (outcome.MidRun is not { Courses: { } courses, ComesInLots: var comesInLots } || other.MidRun?.Courses is not { } otherCourses)
            return;
        var chain = new double[courses[0].Length];
        foreach (var (place, account) in outcome.Accounts.Index())
        {
            double[] gains = [.. courses[place].Zip(otherCourses[place], (total, before) => Gain(goal, total, before))];
            _partiesMidRun.TryAdd(account.Party, new(looks));
            _partiesMidRun[account.Party].Add(gains, comesInLots);
            for (var step = 0; step < chain.Length; step++)
                chain[step] += gains[step];
        }
        MidRunAboveHalf.Add(ChainMidRun.Add(chain, comesInLots) - wholeGain / 2);
    }
}
