using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.Pricing;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.Pricing;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Coordinator.Plays.Pricing;

internal sealed class PricingRunner : ModelRunner<PricingScenario>
{
    // Sampled slopes travel in the briefs, so they set the size of a parcel.
    protected override int PlaysPerJob(PricingScenario scenario) => Math.Clamp(50_000 / (scenario.Buyer.Market.SampledSlopes?.Length ?? 1), 1, 250);

    protected override Outcome Solve(PricingScenario scenario, string policy, SolveLimits limits)
    {
        var market = new MarketDisclosed(scenario.Buyer.Market, scenario.Buyer.Costs);
        var plan = PriceDecisions.PlanJointly(scenario.Vendor, market, scenario.TransferPrice ?? PriceDecisions.Negotiate(scenario.Vendor, market));
        var trade = new Trade(DemandCurve.Of(market.Market).At(plan.RetailPrice), plan.ShipmentSize, plan.TransferPrice, 0);
        return PricingBooks.Settle(scenario, policy, new(trade), new(plan.RetailPrice, trade));
    }

    protected override Cast Brief(PricingScenario scenario, string policy) => new(
        new(scenario.Vendor.Name, Services.Vendor, new BriefVendor(policy, scenario.TransferPrice, scenario.Buyer.Name, scenario.Vendor)),
        [new(scenario.Buyer.Name, Services.Buyer, new BriefBuyer(policy, scenario.TransferPrice, scenario.Vendor.Name, scenario.Buyer))]);

    protected override Outcome Settle(PricingScenario scenario, string policy, Turn reports) =>
        PricingBooks.Settle(scenario, policy, reports.From<VendorReport>(scenario.Vendor.Name), reports.From<BuyerReport>(scenario.Buyer.Name));
}
