using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.Replenishment.Accounts;
using static SupplyChainAgents.Models.Replenishment.ReplenishmentPolicies;

namespace SupplyChainAgents.Models.Replenishment;

/// <summary>Checks what the parties carried out against the scenario and against each other, and prices it.</summary>
public static class ReplenishmentBooks
{
    /// <param name="reports">In the order of the members.</param>
    public static Outcome Settle(ReplenishmentScenario scenario, string policy, PartyReport[] reports)
    {
        var setting = scenario.Setting;
        var members = scenario.Members;
        var network = new Network(members);
        var flows = new Flows[members.Length];
        Flows[] BuyersOf(int i) => Array.ConvertAll(network.Buyers[i], buyer => flows[buyer]);
        var shopsBelow = new Flows[members.Length][];
        foreach (var i in network.Upward)
        {
            flows[i] = Flows.Of(setting, members[i], reports[i], BuyersOf(i));
            shopsBelow[i] = [.. network.Buyers[i].SelectMany(buyer => network.IsShop(buyer) ? [flows[buyer]] : shopsBelow[buyer])];
        }

        var startUp = network.Downward.Max(i => network.AtAndAbove(i).Sum(above => members[above].Party.LeadTime)) + 1;
        var length = new RunLength(setting.Periods, scenario.WarmUp, startUp)
        {
            CostsComeInLots = members.Any(member => member.Party.OrderCost + member.Party.ReceivingCost + member.Route.Cost > 0),
        };
        var tolerance = Tolerance(flows) + Quantities.Least * setting.Periods;
        var ledger = new Ledger(Goal.Cost, members.Select(member => member.Party.Name), tolerance) { Length = length };
        var indicators = new Indicators(ledger, length);
        var assignments = scenario.Assignments(policy);
        var holdsBack = policy is Cpfr or Policies.Centralized || IsVendorManaged(policy);
        for (var i = 0; i < members.Length; i++)
        {
            Record(ledger, setting, members[i], flows[i], network.IsShop(i));
            Audit.Check(ledger, setting, members[i], flows[i], BuyersOf(i), mayHoldBack: holdsBack && assignments[i].HasSigningBuyers());
            Charge(ledger, assignments[i].PolicyWithSupplier(), members[i], flows[i]);
            indicators.Enter(members[i], flows[i], BuyersOf(i), shopsBelow[i]);
        }
        ledger.Record(members[0].Party.Name, "", "counted", [.. Enumerable.Range(0, setting.Periods).Select(t => t < scenario.WarmUp ? 0.0 : 1)]);
        var agreementCosts = scenario.AgreementCostsOf(policy, assignments);
        foreach (var cost in agreementCosts)
            ledger.Spend(cost.Party, "agreement", [.. Enumerable.Repeat(cost.Cost, setting.Periods)]);

        var outcome = ledger.Close() with
        {
            Targets = [.. indicators.Targets],
            Sources = CostSources.Of(scenario, agreementCosts, network, flows),
            Notes = [.. Caveats.Of(scenario, policy, network, flows)],
        };
        return policy == Policies.Centralized ? Yardstick.Explain(outcome, scenario, network) : outcome;
    }

    private static double Tolerance(Flows[] flows)
    {
        var largest = 0.0;
        foreach (var item in flows.SelectMany(party => party.Carried))
        {
            for (var t = 0; t < item.Asked.Length; t++)
                largest = Math.Max(largest, item.Asked[t] + item.Did.Stock[t] + item.Did.Shortage[t] + item.Did.Ordered[t]);
        }
        return 1e-8 * largest;
    }

    private static void Record(Ledger ledger, Setting setting, Member member, Flows flows, bool isShop)
    {
        var name = member.Party.Name;
        foreach (var item in flows.Carried)
        {
            var product = setting.Products[item.Product].Name;
            ledger.Record(name, product, isShop ? "demand" : "buyers_ordered", item.Asked);
            ledger.Record(name, product, "forecast", item.Did.Forecast);
            ledger.Record(name, product, "ordered", item.Did.Ordered);
            ledger.Record(name, product, "received", item.Received);
            ledger.Record(name, product, "stock", item.Did.Stock);
            ledger.Record(name, product, !isShop ? "owed" : setting.Backorders ? "backordered" : "lost", item.Did.Shortage);
            ledger.Record(name, product, "band_low", item.Did.BandLow);
            ledger.Record(name, product, "band_high", item.Did.BandHigh);
        }
        ledger.Record(name, "", "orders", flows.Orders);
        ledger.Record(name, "", "receipts", flows.Receipts);
        if (member.Supplier is null)
            return;
        ledger.Record(member.Supplier, name, "trucks", flows.Trucks);
        ledger.Record(member.Supplier, name, "load", Array.ConvertAll(flows.Load, load => Quantities.Round(load, 12)));
    }

    /// <summary>Enters the costs that arise at a party, each for whoever bears it under the policy that holds with its supplier.</summary>
    private static void Charge(Ledger ledger, string policy, Member member, Flows flows)
    {
        var party = member.Party;
        var supplier = member.Supplier;
        static double[] Times(double[] counts, double price) => Array.ConvertAll(counts, count => count * price);
        void Spend(string line, double[] amounts, bool isTakenOver)
        {
            if (isTakenOver)
                ledger.Spend(supplier!, $"buyers_{line}", amounts);
            else
                ledger.Spend(party.Name, line, amounts);
        }

        Spend("ordering", Times(flows.Orders, party.OrderCost), IsVendorManaged(policy));
        ledger.Spend(party.Name, "receiving", Times(flows.Receipts, party.ReceivingCost));
        ledger.Spend(party.Name, "storage", flows.Priced(item => item.Did.Stock, p => party.Items[p].StorageCost));
        Spend("capital", flows.Priced(item => item.Did.Stock, p => party.Items[p].CapitalCost), IsConsigned(policy));
        ledger.Spend(party.Name, "shortage", flows.Priced(item => item.EndShortage, p => party.Items[p].ShortageCost));
        if (supplier is not null)
            ledger.Spend(supplier, "delivery", Times(flows.Trucks, member.Route.Cost));
    }
}
