using SupplyChainAgents.Models.ChipSupply;
using SupplyChainAgents.Scenarios.Deals;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.ChipSupply;

/// <summary>Each sawmill's minimum, maximum and chip price. The search starts from the paper's formula, or from the bounds given.</summary>
internal sealed class ChipTerms : DealTerms
{
    private const string Minimum = "minimum", Maximum = "maximum", Unit = "a period";

    public override SearchEffort EffortFor(object scenario) => new(280, 6, 40, 2);

    public override Term[] Of(string policy, object scenario)
    {
        if (policy != ChipPolicies.StabilityContract)
            return [];
        var chain = (ChipScenario)scenario;
        var disclosed = Array.ConvertAll(chain.Sawmills, ContractDesign.Disclosure);
        var formula = ContractDesign.Bounds(chain.PaperMill, chain.Suppliers, disclosed, CancellationToken.None);
        Term[] Bounds(int i)
        {
            var sawmill = chain.Sawmills[i];
            var size = Math.Max(Math.Max(formula[i].Maximum, disclosed[i].ExistingChips), sawmill.Means.Capacity / 100);
            return
            [
                Term.Quantity(sawmill.Name, Minimum, Unit, formula[i].Minimum, size, sawmill.Capacity.Max()) with { NotAbove = Maximum, IsPartOfBlend = true },
                Term.Quantity(sawmill.Name, Maximum, Unit, formula[i].Maximum, size, sawmill.Capacity.Max()) with { IsPartOfBlend = true },
            ];
        }
        return [.. Enumerable.Range(0, formula.Length).SelectMany(Bounds)];
    }

    public override Dictionary<string, double> UnitPrices(string policy, object scenario) =>
        policy == ChipPolicies.StabilityContract ? ((ChipScenario)scenario).Sawmills.ToDictionary(sawmill => sawmill.Name, sawmill => sawmill.ChipPrice) : [];

    public override IEnumerable<Override> Write(string policy, object scenario, IReadOnlyDictionary<string, double> values) =>
        from sawmill in ((ChipScenario)scenario).Sawmills
        where policy == ChipPolicies.StabilityContract
        let terms = ((string[])[Minimum, Maximum, UnitPrice]).Select(name => (name, (Node)Number(values[$"{sawmill.Name}.{name}"])))
        select new Override($"sawmills.{sawmill.Name}.contract", Keys(terms));
}
