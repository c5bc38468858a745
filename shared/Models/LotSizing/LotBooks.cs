using System.Text.Json.Nodes;
using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Models.LotSizing;

/// <summary>Checks what the parties carried out, and works out every cost from the quantities alone.</summary>
public static class LotBooks
{
    public static Outcome Settle(LotScenario scenario, string policy, VendorReport vendor, BuyerReport[] buyers)
    {
        var ledger = NewLedger([scenario.Vendor.Name, .. scenario.Buyers.Select(buyer => buyer.Name)], vendor.Produced, new(scenario.Periods, scenario.WarmUp));
        Enter(ledger, scenario.Vendor, scenario.Customers, vendor);
        foreach (var (buyer, report, shipped) in scenario.Buyers.Zip(buyers, vendor.Shipped))
        {
            Enter(ledger, buyer, report, policy, scenario.Vendor.Name, scenario.Calendar);
            for (var t = 0; t < scenario.Periods; t++)
                ledger.RequireEqual(buyer.Name, t, "what is shipped arrives", shipped[t], report.Received[t]);
        }
        if (scenario.Calendar.MayFallShort)
            RushDeliveries.Enter(ledger, scenario, buyers);
        if (vendor.Revisions is { } revisions)
            Nervousness.Indicate(ledger, scenario.Vendor.Name, scenario.Buyers.Select(buyer => buyer.Name), revisions);
        var outcome = WithSolves(ledger.Close(), policy, vendor.Solves);
        // Goods that a wrong forecast leaves over can lift a load above a freight break, which a plan that ships only the demand cannot.
        outcome = outcome with { IsNoBound = policy == Policies.Centralized && scenario.KnownPeriods is not null && scenario.Vendor.Freight.Length > 1 };
        if (LotPolicies.LetsVendorManage(policy))
            AddAgreement(outcome.Terms, scenario, LotMethods.For(policy, scenario.Method), vendor.Solves, buyers);
        outcome = outcome with { Notes = [.. outcome.Notes, .. Notes(scenario, policy, vendor.Solves)] };
        return Twins.Marked(outcome, scenario.Buyers.Select((buyer, i) =>
            (buyer.Name, (object)new
            {
                Data = buyer with { Name = "" },
                Customer = scenario.Customers[i] with { Name = "" },
                Quotes = scenario.Quoting[i],
                Overstates = scenario.Overstates.GetValueOrDefault(buyer.Name),
            })));
    }

    /// <summary>Only for the policies that pass no cost from one party to another.</summary>
    public static Statement StatementOf(BriefBuyer brief, BuyerReport did)
    {
        var ledger = NewLedger([brief.Buyer.Name], did.Received, new(brief.Buyer.Demand.Length, WarmUp: 0));
        Enter(ledger, brief.Buyer, did, brief.Policy, brief.Vendor, PlanningCalendar.Of(brief));
        return new(ledger.Close(), new() { [brief.Vendor] = did.Received });
    }

    /// <inheritdoc cref="StatementOf(BriefBuyer, BuyerReport)"/>
    public static Statement StatementOf(BriefVendor brief, VendorReport did)
    {
        var ledger = NewLedger([brief.Vendor.Name], did.Produced, new(brief.Vendor.SetupCost.Length, WarmUp: 0));
        Enter(ledger, brief.Vendor, brief.Customers, did);
        return new(WithSolves(ledger.Close(), brief.Policy, did.Solves), brief.Customers.Zip(did.Shipped).ToDictionary(pair => pair.First.Name, pair => pair.Second));
    }

    private static Ledger NewLedger(string[] parties, double[] flow, RunLength length) =>
        new(Goal.Cost, parties, 1e-7 * flow.Sum() + 1e-12) { Length = length with { CostsComeInLots = true } };

    private static void Enter(Ledger ledger, VendorData vendor, Customer[] customers, VendorReport did)
    {
        var name = vendor.Name;
        var periods = vendor.SetupCost.Length;
        var tariff = new Tariff(vendor.Freight);
        RequireLength(name, periods, [did.Produced, .. did.Shipped]);
        var loads = Flows.Total(did.Shipped, periods);
        var stock = Flows.Stock(did.Produced, loads, vendor.OpeningStock);
        ledger.Record(name, "", "produced", did.Produced);
        ledger.Record(name, "", "stock", stock);
        foreach (var (customer, shipped) in customers.Zip(did.Shipped))
            ledger.Record(name, customer.Name, "shipped", shipped);

        ledger.Spend(name, "production", did.Produced.Occasions().At(vendor.SetupCost));
        foreach (var shipped in did.Shipped)
            ledger.Spend(name, "ordering", shipped.Occasions().At(vendor.ReleaseCost));
        ledger.Spend(name, "holding", stock.At(vendor.HoldingCost));
        ledger.Spend(name, "transport", Array.ConvertAll(loads, tariff.Cost));
        foreach (var (customer, shipped) in customers.Zip(did.Shipped))
            ledger.Spend(name, "transport", shipped.Occasions().At(customer.StopCost));
        ledger.Indicate(name, "setups", ledger.Counted(did.Produced).Count(lot => lot > 0));
        ledger.Indicate(name, "loads", ledger.Counted(loads).Count(load => load > 0));
        ledger.Indicate(name, "mean_stock", ledger.Counted(stock).Average());
    }

    private static void Enter(Ledger ledger, BuyerData buyer, BuyerReport did, string policy, string vendor, PlanningCalendar calendar)
    {
        var name = buyer.Name;
        var periods = buyer.Demand.Length;
        RequireLength(name, periods, [did.Received, did.Managed]);
        var stock = calendar.MayFallShort
            ? Flows.Served(did.Received, buyer.Demand, buyer.OpeningStock).Stock
            : Flows.Stock(did.Received, buyer.Demand, buyer.OpeningStock);
        ledger.Record(name, "", "demand", buyer.Demand);
        ledger.Record(name, "", "received", did.Received);
        ledger.Record(name, "", "stock", stock);
        if (LotPolicies.LetsVendorManage(policy))
            ledger.Record(name, "", "managed", did.Managed);
        if (calendar.KnownPeriods is null)
            ledger.RequireEqual(name, periods - 1, "nothing is delivered beyond the demand", stock[^1], Math.Max(0, buyer.OpeningStock - buyer.Demand.Sum()));

        void Share(string line, double[] amounts, Func<bool, bool> passesToVendor)
        {
            bool[] passes = [.. did.Managed.Select(managed => passesToVendor(managed > 0))];
            ledger.Spend(name, line, [.. amounts.Select((amount, t) => passes[t] ? 0 : amount)]);
            // A sealed buyer's books have no account for the vendor.
            if (passes.Contains(true))
                ledger.Spend(vendor, line, [.. amounts.Select((amount, t) => passes[t] ? amount : 0)]);
        }

        var deliveries = did.Received.Occasions();
        ledger.Spend(name, "ordering", deliveries.At(buyer.ReceivingCost));
        ledger.Spend(name, "holding", stock.At(buyer.StorageCost));
        Share("ordering", deliveries.At(buyer.OrderCost), managed => managed);
        Share("holding", stock.At(buyer.CapitalCost), managed => LotPolicies.VendorBearsCapital(policy, managed));
        // The vendor answers for what it delivers, not for stock that was there before the limit, or that stays because demand fails to come.
        var startsWithinLimit = calendar.Horizon is null && buyer.OpeningStock == 0;
        for (var t = 0; t < periods && !calendar.MayFallShort; t++)
        {
            if (did.Managed[t] > 0 && (startsWithinLimit || did.Received[t] > 0))
                ledger.RequireAtMost(name, t, "managed stock stays within its limit", stock[t], did.MaxStock[t]);
        }
        ledger.Indicate(name, "deliveries", ledger.Counted(deliveries).Sum());
        ledger.Indicate(name, "mean_stock", ledger.Counted(stock).Average());
    }

    private static void RequireLength(string party, int periods, double[][] series)
    {
        if (Array.Exists(series, values => values.Length != periods))
            throw new BooksException($"{party}'s report does not cover the {periods} periods");
    }

    private static Outcome WithSolves(Outcome outcome, string policy, SolveSummary solves)
    {
        outcome = outcome with { Gap = solves.Gap, Slack = solves.Slack, StoppedByClock = solves.StoppedByClock };
        if (policy != Policies.Negotiated)
            return policy == Policies.Centralized ? outcome with { Terms = new() { ["chain_bound"] = Math.Round(solves.Bound ?? 0, 6) } } : outcome;
        outcome = outcome with
        {
            Terms = new() { ["rounds"] = solves.Rounds, ["messages"] = solves.Messages, ["convergence"] = List(solves.Convergence) },
            Notes = [.. solves.Refused.Select(name => $"{name} gave no quotes and kept its own orders, so the gap covers the other buyers alone.")],
        };
        return outcome.WithContributions(solves.Contributions);
    }

    private static void AddAgreement(JsonObject terms, LotScenario scenario, string method, SolveSummary solves, BuyerReport[] buyers)
    {
        terms["signed"] = List(scenario.Buyers.Where((_, i) => buyers[i].Managed.Contains(1)).Select(buyer => buyer.Name));
        terms["refused"] = List(solves.Refused);
        terms["max_stock"] = new JsonObject(scenario.Buyers.Zip(buyers, (buyer, report) => KeyValuePair.Create(
            buyer.Name, Array.TrueForAll(report.MaxStock, double.IsInfinity) ? null : (JsonNode?)List(report.MaxStock.Select(limit => Math.Round(limit, 6))))));
        terms["method"] = method;
        terms["vendor_bound"] = solves.Bound is { } bound ? Math.Round(bound, 6) : null;
        if (method == LotMethods.Lagrangian)
            terms["rounds"] = solves.Rounds;
    }

    private static IEnumerable<string> Notes(LotScenario scenario, string policy, SolveSummary solves)
    {
        if (LotPolicies.LetsVendorManage(policy) && solves.Refused.Length > 0)
            yield return "A buyer refused its schedule and kept its own orders. Another schedule might have suited both, at no less than vendor_bound.";
        if (LotMethods.TwoPart.Contains(LotMethods.For(policy, scenario.Method)))
            yield return $"Method {scenario.Method} is a heuristic with no bound: the gap is only that of its parts, and the vendor may do better.";
        if (LotPolicies.LetsVendorManage(policy) && scenario.Horizon is not null)
            yield return "On a rolling window buyers are signed and judge schedules window by window, so one can still lose over the whole run.";
    }

    private static JsonArray List<T>(IEnumerable<T> values) => new([.. values.Select(value => JsonValue.Create(value))]);
}
