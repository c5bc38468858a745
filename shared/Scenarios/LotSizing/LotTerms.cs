using SupplyChainAgents.Models.LotSizing;
using SupplyChainAgents.Scenarios.Deals;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.LotSizing;

/// <summary>One constant stock limit for each buyer, and whether it signs.</summary>
internal sealed class LotTerms : DealTerms
{
    private const string Limit = "max_stock";

    public override bool StartsAfresh => true;

    public override SearchEffort EffortFor(object scenario) => new(30, 3, 20, 1);

    public override Term[] Of(string policy, object scenario) =>
    [
        .. from buyer in ((LotScenario)scenario).Buyers
           where LotPolicies.LetsVendorManage(policy)
           let mean = buyer.Demand.Average()
           from term in new[] { Term.Signing(buyer.Name), Term.Quantity(buyer.Name, Limit, "units", mean, 2 * mean, buyer.Demand.Sum()) }
           select term,
    ];

    public override IEnumerable<Override> Write(string policy, object scenario, IReadOnlyDictionary<string, double> values) =>
        from buyer in ((LotScenario)scenario).Buyers
        where LotPolicies.LetsVendorManage(policy)
        from change in new[] { Signing(buyer.Name, values), new($"buyers.{buyer.Name}.{Limit}", Number(values[$"{buyer.Name}.{Limit}"])) }
        select change;
}
