using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Coordinator.Results;

/// <summary>The mean of a policy's <see cref="TieRange"/> over the replications. One without a range counts as 0.</summary>
internal sealed class TieTally
{
    private readonly Dictionary<string, double> _partiesWorse = [], _partiesBetter = [];
    private double _worse, _better;
    private int _count;

    public double Worse => _worse / _count;

    public double Better => _better / _count;

    public double WorseFor(string party) => _partiesWorse.GetValueOrDefault(party) / _count;

    public double BetterFor(string party) => _partiesBetter.GetValueOrDefault(party) / _count;

    public void Add(Outcome outcome)
    {
        _count++;
        if (outcome.Ties is not { } range)
            return;
        _worse += range.Worse;
        _better += range.Better;
        foreach (var (place, account) in outcome.Accounts.Index())
        {
            _partiesWorse[account.Party] = _partiesWorse.GetValueOrDefault(account.Party) + range.PartiesWorse[place];
            _partiesBetter[account.Party] = _partiesBetter.GetValueOrDefault(account.Party) + range.PartiesBetter[place];
        }
    }
}
