using SupplyChainAgents.Contracts.CyclicDelivery;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.CyclicDelivery;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.CyclicDelivery;

internal sealed class CyclicDeliveryFormat : ModelFormat
{
    // A schedule repeats after the least common multiple of its multipliers: up to 27,720 periods with 12, and 360,360 with 13.
    private const int MostPowerOfTwo = 256, MostGeneralInteger = 12, MostGridSteps = 1_000_000;

    public override string Name => "cyclic-delivery";

    public override string Summary => "one vendor, many buyers, a repeating delivery schedule";

    public override Goal Goal => Goal.Cost;

    public override IReadOnlyList<string> PolicyNames { get; } = [CyclicPolicies.ConsignmentVmi, Policies.Centralized];

    internal override object Read(Section root)
    {
        var schedule = root.Choice("schedule", [Schedules.PowerOfTwo, Schedules.GeneralInteger, Schedules.EqualShipments], Schedules.PowerOfTwo);
        var rules = new ScheduleRules(schedule, root.Whole("max_multiplier", 1, MostPowerOfTwo, 8), ReadGrid(root));
        if (rules is { Schedule: Schedules.GeneralInteger, MaxMultiplier: > MostGeneralInteger })
            root.Error("max_multiplier", $"a general-integer schedule could take 360,360 periods or more to repeat; it must be at most {MostGeneralInteger}");
        var vendorKeys = root.Child("vendor");
        var scenario = new CyclicScenario(rules, ReadVendor(vendorKeys), [.. root.List("buyers").Select(ReadBuyer)]);
        if (root.IsSound && HasCapacity(scenario, root, vendorKeys))
        {
            // Whatever gives the vendor a best schedule gives the centralized planner one, since it counts more costs.
            var all = !root.Context.Policies.Contains(CyclicPolicies.ConsignmentVmi);
            RequireFiniteCycle(
                scenario,
                vendorKeys,
                shipmentsAreFree: scenario.Vendor.ReleaseCost + scenario.Buyers.Sum(buyer => buyer.OrderCost + (all ? buyer.ReceivingCost : 0)) == 0,
                buyersStockIsFree: scenario.Buyers.Sum(buyer => buyer.CapitalCost + (all ? buyer.StorageCost : 0)) == 0);
        }
        return scenario;
    }

    private static PeriodGrid? ReadGrid(Section root)
    {
        if (root.OptionalChild("basic_period") is not { } keys)
            return null;
        var grid = new PeriodGrid(keys.Amount("from", Allowed.Positive), keys.Amount("to", Allowed.Positive), keys.Amount("step", Allowed.Positive));
        if (keys.IsSound && grid.To < grid.From)
            keys.Error("to", $"{grid.To} is below from, {grid.From}; it must be at least that");
        else if (keys.IsSound && grid.To / grid.Step > MostGridSteps)
            keys.Error("step", "it is less than a millionth of the longest period; leave basic_period out to optimise the period exactly");
        return grid;
    }

    private static VendorData ReadVendor(Section vendor) => new(
        vendor.PartyName(),
        vendor.Amount("production_rate", Allowed.Positive),
        vendor.Cost("setup_cost"),
        vendor.Cost("setup_time", 0),
        vendor.Cost("release_cost", 0),
        vendor.Cost("holding_cost"));

    private static BuyerData ReadBuyer(Section buyer) => new(
        buyer.PartyName(),
        buyer.Amount("demand", Allowed.Positive),
        buyer.Cost("order_cost"),
        buyer.Cost("receiving_cost"),
        buyer.Cost("capital_cost"),
        buyer.Cost("storage_cost"));

    private static bool HasCapacity(CyclicScenario scenario, Section root, Section vendorKeys)
    {
        var vendor = scenario.Vendor;
        var demand = scenario.Buyers.Sum(buyer => buyer.Demand);
        var shortest = CyclicPlanner.ShortestPeriod(vendor, demand, null);
        if (double.IsInfinity(shortest))
        {
            vendorKeys.Error("production_rate", $"{vendor.ProductionRate} a year cannot meet the buyers' total demand of {demand:G12}"
                + (vendor.SetupTime > 0 ? " and leave time for setups; it must be more than that" : "; it must be at least that"));
        }
        else if (scenario.Rules.Schedule != Schedules.EqualShipments && double.IsInfinity(CyclicPlanner.ShortestPeriod(vendor, demand, scenario.Rules.Grid)))
        {
            root.Error("basic_period", $"no period of the grid has room for the setup_time and the production; it must reach {shortest:G6}");
        }
        return root.IsSound;
    }

    private static void RequireFiniteCycle(CyclicScenario scenario, Section vendorKeys, bool shipmentsAreFree, bool buyersStockIsFree)
    {
        var vendor = scenario.Vendor;
        if (vendor.HoldingCost == 0 && buyersStockIsFree)
            vendorKeys.Error("holding_cost", "with every capital_cost also 0, stock is free and the best cycle is endless; make one of them more than 0");
        if (scenario.Rules.Schedule != Schedules.EqualShipments)
        {
            if (shipmentsAreFree && vendor is { SetupCost: 0, SetupTime: 0 } && scenario.Rules.Grid is null)
                vendorKeys.Error("setup_cost", "with setup_time, release_cost and every order_cost also 0, the best period is 0; make one of them more than 0");
            return;
        }
        if (shipmentsAreFree)
            vendorKeys.Error("release_cost", "with every order_cost also 0, the best number of equal shipments is endless; make one of them more than 0");
        if (vendor.SetupCost > 0 && (buyersStockIsFree || scenario.Buyers.Sum(buyer => buyer.Demand) >= vendor.ProductionRate))
        {
            vendorKeys.Error("setup_cost", "a longer cycle of equal shipments saves setups and adds no cost, so the best one is endless; "
                + "it takes a production_rate above the total demand, and a capital_cost above 0");
        }
    }
}
