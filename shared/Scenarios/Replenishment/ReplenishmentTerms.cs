using SupplyChainAgents.Models.Replenishment;
using SupplyChainAgents.Scenarios.Deals;
using SupplyChainAgents.Scenarios.Reading;
using static SupplyChainAgents.Models.Replenishment.ReplenishmentPolicies;

namespace SupplyChainAgents.Scenarios.Replenishment;

/// <summary>One band, in periods of demand, for all buyers and products.</summary>
internal sealed class ReplenishmentTerms : DealTerms
{
    private const int LargeRun = 100_000;

    public override SearchEffort EffortFor(object scenario)
    {
        var (setting, _, members, _) = (ReplenishmentScenario)scenario;
        return (long)members.Length * setting.Products.Length * setting.Periods > LargeRun ? new(6, 1, 5, 1) : new(10, 4, 20, 2);
    }

    public override Term[] Of(string policy, object scenario) => policy is Vmi or ConsignmentVmi ? Band(Term.Everyone) : [];

    public override IReadOnlyList<string> ReplacedKeys(string policy) => policy is Vmi or ConsignmentVmi ? BandLimits : [];

    public override IEnumerable<Override> Write(string policy, object scenario, IReadOnlyDictionary<string, double> values) =>
        from limit in ReplacedKeys(policy)
        let periods = values[$"{Term.Everyone}.{limit}"]
        where periods > 0
        select new Override($"each_buyer.{limit}", Keys(("periods_of_demand", Number(periods))));
}
