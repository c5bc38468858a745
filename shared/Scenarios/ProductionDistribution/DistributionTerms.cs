using SupplyChainAgents.Models.ProductionDistribution;
using SupplyChainAgents.Scenarios.Deals;
using SupplyChainAgents.Scenarios.Reading;
using static SupplyChainAgents.Models.ProductionDistribution.DistributionPolicies;

namespace SupplyChainAgents.Scenarios.ProductionDistribution;

/// <summary>Whether each buyer signs, and under VMI its band, which the scenario then holds in units for each product.</summary>
internal sealed class DistributionTerms : DealTerms
{
    private static readonly Term Units = new("", "", "", 0, 0, double.PositiveInfinity, Resolution: 0.001, FirstStep: 0);

    // A play takes seconds here, where it takes milliseconds in the other models.
    public override SearchEffort EffortFor(object scenario) => new(12, 2, 10, 1);

    public override Term[] Of(string policy, object scenario)
    {
        var buyers = ((DistributionScenario)scenario).Buyers;
        var signing = policy is Vmi or Cpfr && buyers.Length > 1 ? Array.ConvertAll(buyers, buyer => Term.Signing(buyer.Name)) : [];
        return [.. signing, .. policy == Vmi ? buyers.SelectMany(buyer => Band(buyer.Name)) : []];
    }

    public override IReadOnlyList<string> ReplacedKeys(string policy) => policy == Vmi ? BandLimits : [];

    public override IEnumerable<Override> Write(string policy, object scenario, IReadOnlyDictionary<string, double> values)
    {
        foreach (var buyer in ((DistributionScenario)scenario).Buyers)
        {
            if (values.ContainsKey($"{buyer.Name}.{Term.Signs}"))
                yield return Signing(buyer.Name, values);
            foreach (var limit in ReplacedKeys(policy).Where(limit => values[$"{buyer.Name}.{limit}"] > 0))
            {
                foreach (var product in buyer.Products)
                {
                    var units = Units.Rounded(values[$"{buyer.Name}.{limit}"] * product.Demand.Average());
                    yield return new($"buyers.{buyer.Name}.products.{product.Name}.{limit}", Number(units));
                }
            }
        }
    }
}
