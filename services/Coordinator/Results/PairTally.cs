using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>How much better one policy did than another, replication by replication.</summary>
internal sealed class PairTally(string policy, string against, Goal goal)
{
    private readonly OrderedDictionary<string, Sample> _parties = [];
    private readonly Sample _chain = new(), _noise = new(), _slack = new();

    public string Policy { get; } = policy;

    public string Against { get; } = against;

    public bool ChainGains => _chain.Mean > _noise.Mean;

    public string Verdict => !ChainGains ? Verdicts.Inefficient
        : _parties.Values.Any(party => party.Mean < -_noise.Mean) ? Verdicts.PotentiallyEfficient
        : Verdicts.Efficient;

    public static double Gain(Goal goal, double value, double against) => goal == Goal.Profit ? value - against : against - value;

    public void Add(Outcome outcome, Outcome other)
    {
        var noise = outcome.NoiseAgainst(other);
        _noise.Add(noise);
        _slack.Add(outcome.Slack + other.Slack);
        _chain.Add(Gain(goal, outcome.Total, other.Total), noise);
        var others = other.Accounts.ToDictionary(account => account.Party);
        foreach (var account in outcome.Accounts)
        {
            _parties.TryAdd(account.Party, new());
            _parties[account.Party].Add(Gain(goal, account.Total, others[account.Party].Total), noise);
        }
    }

    public PairedDifference Result() => new(
        Policy,
        Against,
        _chain.AsDifference(),
        _parties.ToDictionary(party => party.Key, party => party.Value.AsDifference()),
        WithinGaps: _slack.Mean > _noise.Mean && Math.Abs(_chain.Mean) < _slack.Mean);
}
