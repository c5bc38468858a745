using SupplyChainAgents.Models.Replenishment;
using SupplyChainAgents.Scenarios.Deals;
using SupplyChainAgents.Scenarios.Reading;
using static SupplyChainAgents.Models.Replenishment.ReplenishmentPolicies;

namespace SupplyChainAgents.Scenarios.Replenishment;

/// <summary>Whether each buyer signs, and under VMI one band, in periods of demand, for all buyers and products.</summary>
internal sealed class ReplenishmentTerms : DealTerms
{
    private const int LargeRun = 100_000;

    public override SearchEffort EffortFor(object scenario)
    {
        var (setting, _, members, _) = (ReplenishmentScenario)scenario;
        var buyers = ChoiceOfBuyers(scenario).Length;
        var isLarge = (long)members.Length * setting.Products.Length * setting.Periods > LargeRun;
        // Each round of the search tries the agreement without each buyer.
        return isLarge ? new(6 + buyers, 1, 5, 1) : new(10 + 2 * buyers, 4, 20, 2);
    }

    public override Term[] Of(string policy, object scenario) =>
    [
        .. IsAgreement(policy) ? ChoiceOfBuyers(scenario).Select(Term.Signing) : [],
        .. policy is Vmi or ConsignmentVmi ? Band(Term.Everyone) : [],
    ];

    public override IReadOnlyList<string> ReplacedKeys(string policy) => policy is Vmi or ConsignmentVmi ? BandLimits : [];

    /// <summary>A buyer that only the sales table names gets an entry of its own.</summary>
    public override Mapping WithRoomForTerms(Mapping written, object scenario)
    {
        var listed = (written["buyers"] as Sequence)?.Items ?? [];
        Node[] added = [.. ChoiceOfBuyers(scenario).Except(listed.Select(Overrides.LabelOf)).Select(buyer => Keys(("name", new Scalar(default, buyer, Quoted: true))))];
        return added.Length == 0 ? written : written.With("buyers", new Sequence(default, [.. listed, .. added]));
    }

    public override IEnumerable<Override> Write(string policy, object scenario, IReadOnlyDictionary<string, double> values)
    {
        foreach (var buyer in ChoiceOfBuyers(scenario).Where(buyer => values.ContainsKey($"{buyer}.{Term.Signs}")))
            yield return Signing(buyer, values);
        foreach (var limit in ReplacedKeys(policy))
        {
            if (values[$"{Term.Everyone}.{limit}"] is > 0 and var periods)
                yield return new($"each_buyer.{limit}", Keys(("periods_of_demand", Number(periods))));
        }
    }

    /// <summary>An only buyer is no choice: without it there is no deal.</summary>
    private static string[] ChoiceOfBuyers(object scenario) =>
        ((ReplenishmentScenario)scenario).Members is { Length: > 2 } members ? [.. members.Skip(1).Select(buyer => buyer.Party.Name)] : [];
}
