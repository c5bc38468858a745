using System.Text.Json.Nodes;
using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>Checks what the parties carried out against the scenario and against each other, and prices it.</summary>
public static class ChipBooks
{
    public static Outcome Settle(ChipScenario scenario, ChainReport chain)
    {
        var tolerance = Math.Max(chain.Sawmills.Max(Tolerance), Tolerance(chain.PaperMill));
        var ledger = new Ledger(Goal.Profit, [.. scenario.Sawmills.Select(sawmill => sawmill.Name), scenario.PaperMill.Name], tolerance)
        {
            Length = new(scenario.Periods, scenario.WarmUp),
        };
        foreach (var (sawmill, report) in scenario.Sawmills.Zip(chain.Sawmills))
            Enter(ledger, sawmill, report);
        Enter(ledger, scenario.PaperMill, scenario.Suppliers, chain.PaperMill);

        for (var i = 0; i < chain.Sawmills.Length; i++)
        {
            var (sawmill, shipped) = (scenario.Sawmills[i], chain.Sawmills[i].ChipsShipped);
            for (var t = 0; t < scenario.Periods; t++)
                ledger.RequireEqual(sawmill.Name, t, "what is shipped arrives", shipped[t], chain.PaperMill.Chips[i].Received[t]);
            var cut = CutBy(i, chain.PaperMill);
            if (sawmill.Availability is not null)
                ledger.Indicate(sawmill.Name, "orders_cut", ledger.Counted(cut).Sum());
            if (chain.PaperMill.Contracts?[i] is { } contract)
                Enter(ledger, sawmill, contract, [.. shipped.Zip(cut, (delivered, missing) => delivered + missing)]);
        }
        if (Array.Exists(scenario.Sawmills, sawmill => sawmill.Availability is not null))
            ledger.Indicate(scenario.PaperMill.Name, "orders_cut", chain.PaperMill.Cuts?.Where(cut => cut.Period > scenario.WarmUp).Sum(cut => cut.Quantity) ?? 0);
        if (chain.PaperMill.Revisions is { } revisions)
            Nervousness.Indicate(ledger, scenario.PaperMill.Name, scenario.Sawmills.Select(sawmill => sawmill.Name), revisions);
        var outcome = WithNegotiation(ledger.Close() with { Terms = Terms(scenario.Suppliers, chain.PaperMill.Contracts) }, chain.PaperMill.Negotiation)
            .WithContributions(chain.PaperMill.Negotiation?.Contributions);
        if (chain.PaperMill.Cuts is not null)
            outcome = outcome with { Notes = [.. outcome.Notes, "Breakdowns cut some orders, which cost the paper mill those chips and the sawmill their price: see orders_cut."] };
        return Twins.Marked(outcome, scenario.Sawmills.Zip(scenario.Contracts, (sawmill, contract) =>
            (sawmill.Name, (object)new
            {
                Data = sawmill with { Name = "" },
                contract,
                Declines = scenario.Declining.Contains(sawmill.Name),
                Overstates = scenario.Overstates.GetValueOrDefault(sawmill.Name),
            })));
    }

    public static Statement StatementOf(BriefSawmill brief, SawmillReport did)
    {
        var ledger = new Ledger(Goal.Profit, [brief.Sawmill.Name], Tolerance(did)) { Length = new(brief.Sawmill.Capacity.Length, WarmUp: 0) };
        Enter(ledger, brief.Sawmill, did);
        return new(ledger.CloseOneSide(), new() { [brief.PaperMill] = did.ChipsShipped });
    }

    public static Statement StatementOf(BriefPaperMill brief, PaperMillReport did)
    {
        var ledger = new Ledger(Goal.Profit, [brief.PaperMill.Name], Tolerance(did)) { Length = new(brief.PaperMill.PaperDemand.Length, WarmUp: 0) };
        Enter(ledger, brief.PaperMill, brief.Suppliers, did);
        var traded = brief.Suppliers.Zip(did.Chips).ToDictionary(pair => pair.First.Name, pair => pair.Second.Received);
        return new(WithNegotiation(ledger.CloseOneSide(), did.Negotiation).WithContributions(did.Negotiation?.Contributions), traded);
    }

    /// <summary>What a sawmill carried out, read back from an outcome's plan.</summary>
    public static SawmillReport ReportOf(string sawmill, Outcome outcome)
    {
        double[] Line(string measure) => outcome.Plan.Single(line => line.Party == sawmill && line.Measure == measure).Values;
        return new(
            Line("wood"), Line("lumber_made"), Line("lumber_sold"), Line("lumber_stock"),
            Line("chips_made"), Line("chips_shipped"), Line("chips_discarded"), Line("chips_stock"));
    }

    private static double[] CutBy(int sawmill, PaperMillReport mill)
    {
        var cut = new double[mill.PaperMade.Length];
        foreach (var one in (mill.Cuts ?? []).Where(one => one.Sawmill == sawmill))
            cut[one.Period - 1] += one.Quantity;
        return cut;
    }

    private static double Tolerance(SawmillReport did) => Tolerance([did.Wood, did.LumberStock, did.ChipsStock]);

    private static double Tolerance(PaperMillReport did) => Tolerance([did.PaperMade, did.PaperStock, .. did.Chips.Select(chips => chips.Received)]);

    private static double Tolerance(double[][] quantities) => 1e-6 * quantities.SelectMany(series => series).Append(10).Max();

    private static Outcome WithNegotiation(Outcome outcome, NegotiationSummary? negotiation)
    {
        if (negotiation is null)
            return outcome;
        var notes = negotiation.Declined.Select(name => $"{name} gave no quotes and only offered the chips it had, so the gap covers the other sawmills alone.").ToList();
        if (negotiation.WindowsAtRoundLimit > 0)
            notes.Add($"The round limit ended {negotiation.WindowsAtRoundLimit} of the windows with the best plan so far; raise max_rounds to close the gap.");
        JsonArray convergence = [.. negotiation.Convergence.Select(gap => JsonValue.Create(gap))];
        return outcome with
        {
            Gap = negotiation.Gap,
            Slack = negotiation.Slack,
            Terms = new() { ["rounds"] = negotiation.Rounds, ["messages"] = negotiation.Messages, ["convergence"] = convergence },
            Notes = [.. notes],
        };
    }

    private static void Enter(Ledger ledger, SawmillData sawmill, SawmillReport did)
    {
        var name = sawmill.Name;
        Record(ledger, name, "", sawmill.Capacity.Length, [
            ("wood", did.Wood), ("lumber_made", did.LumberMade), ("lumber_sold", did.LumberSold), ("lumber_stock", did.LumberStock),
            ("chips_made", did.ChipsMade), ("chips_shipped", did.ChipsShipped), ("chips_discarded", did.ChipsDiscarded), ("chips_stock", did.ChipsStock),
        ]);
        var capacity = sawmill.TrueCapacity();
        if (sawmill.Availability is not null)
        {
            double[] lost = [.. sawmill.Capacity.Zip(capacity, (full, left) => full - left)];
            ledger.Record(name, "", "capacity_lost", lost);
            ledger.Indicate(name, "capacity_lost", ledger.Counted(lost).Sum());
        }
        for (var t = 0; t < capacity.Length; t++)
        {
            ledger.RequireAtMost(name, t, "sawing stays within capacity", did.Wood[t], capacity[t]);
            ledger.RequireEqual(name, t, "wood splits into lumber and chips", did.Wood[t], did.LumberMade[t] + did.ChipsMade[t]);
            ledger.RequireAtMost(name, t, "sawing always yields chips", sawmill.MinChipShare * did.Wood[t], did.ChipsMade[t]);
            ledger.RequireAtMost(name, t, "sales stay within demand", did.LumberSold[t], sawmill.LumberDemand[t]);
            ledger.RequireEqual(name, t, "lumber is sold or stored", did.LumberMade[t], did.LumberSold[t] + Growth(did.LumberStock, t, sawmill.OpeningLumber));
            var chipsStored = Growth(did.ChipsStock, t, sawmill.OpeningChips);
            ledger.RequireEqual(name, t, "chips are shipped, discarded or stored", did.ChipsMade[t], did.ChipsShipped[t] + did.ChipsDiscarded[t] + chipsStored);
        }
        ledger.Earn(name, "lumber_sales", did.LumberSold.At(sawmill.LumberPrice));
        ledger.Receive(name, "chip_sales", did.ChipsShipped.At(sawmill.ChipPrice));
        ledger.Spend(name, "wood", did.Wood.At(sawmill.WoodCost));
        ledger.Spend(name, "holding", did.LumberStock.At(sawmill.LumberHoldingCost));
        ledger.Spend(name, "holding", did.ChipsStock.At(sawmill.ChipHoldingCost));
        ledger.Indicate(name, "fill_rate", ledger.Counted(did.LumberSold).Sum() / ledger.Counted(sawmill.LumberDemand).Sum());
        ledger.Indicate(name, "chips_shipped", ledger.Counted(did.ChipsShipped).Sum());
        ledger.Indicate(name, "chip_share", ledger.Counted(did.ChipsMade).Sum() / ledger.Counted(did.Wood).Sum());
    }

    private static void Enter(Ledger ledger, PaperMillData mill, Supplier[] suppliers, PaperMillReport did)
    {
        var (name, periods) = (mill.Name, mill.PaperDemand.Length);
        Record(ledger, name, "", periods, [("paper_made", did.PaperMade), ("paper_sold", did.PaperSold), ("paper_stock", did.PaperStock)]);
        foreach (var (supplier, chips) in suppliers.Zip(did.Chips))
        {
            Record(ledger, name, supplier.Name, periods, [
                ("chips_received", chips.Received), ("chips_used", chips.Used), ("chips_discarded", chips.Discarded), ("chips_stock", chips.Stock),
            ]);
            for (var t = 0; t < periods; t++)
            {
                var stored = Growth(chips.Stock, t, mill.OpeningChipsFrom(supplier));
                ledger.RequireEqual(name, t, "chips are used, discarded or stored", chips.Received[t], chips.Used[t] + chips.Discarded[t] + stored);
            }
        }
        if (did.Cuts is not null)
        {
            foreach (var (i, supplier) in suppliers.Index())
                ledger.Record(name, supplier.Name, "chips_cut", CutBy(i, did));
        }
        for (var t = 0; t < periods; t++)
        {
            var quality = suppliers.Select((supplier, i) => supplier.ChipQuality * did.Chips[i].Used[t]).Sum();
            ledger.RequireEqual(name, t, "paper is made of chips", did.PaperMade[t], did.Chips.Sum(chips => chips.Used[t]));
            ledger.RequireAtMost(name, t, "the blend meets the quality", mill.MinChipQuality * did.PaperMade[t], quality);
            ledger.RequireAtMost(name, t, "sales stay within demand", did.PaperSold[t], mill.PaperDemand[t]);
            ledger.RequireEqual(name, t, "paper is sold or stored", did.PaperMade[t], did.PaperSold[t] + Growth(did.PaperStock, t, mill.OpeningPaper));
        }
        ledger.Earn(name, "paper_sales", did.PaperSold.At(mill.PaperPrice));
        foreach (var (supplier, chips) in suppliers.Zip(did.Chips))
            ledger.Pay(name, "chip_purchases", chips.Received.At(supplier.ChipPrice));
        ledger.Spend(name, "production", did.PaperMade.At(mill.ProductionCost));
        ledger.Spend(name, "holding", did.PaperStock.At(mill.PaperHoldingCost));
        foreach (var chips in did.Chips)
            ledger.Spend(name, "holding", chips.Stock.At(mill.ChipHoldingCost));
        ledger.Indicate(name, "fill_rate", ledger.Counted(did.PaperSold).Sum() / ledger.Counted(mill.PaperDemand).Sum());
    }

    private static void Enter(Ledger ledger, SawmillData sawmill, ContractBounds contract, double[] ordered)
    {
        for (var t = 0; t < ordered.Length; t++)
        {
            ledger.RequireAtMost(sawmill.Name, t, "orders reach the contract's minimum", Math.Min(contract.Minimum, sawmill.Capacity[t]), ordered[t]);
            ledger.RequireAtMost(sawmill.Name, t, "orders stay within the contract's maximum", ordered[t], contract.Maximum);
        }
    }

    private static void Record(Ledger ledger, string party, string item, int periods, ReadOnlySpan<(string Measure, double[] Values)> lines)
    {
        foreach (var (measure, values) in lines)
        {
            if (values.Length != periods)
                throw new BooksException($"{party} reports {values.Length} values of {measure} for {periods} periods");
            ledger.Record(party, item, measure, values);
        }
    }

    private static JsonObject Terms(Supplier[] suppliers, ContractBounds[]? contracts)
    {
        JsonObject BySawmill(Func<ContractBounds, double> bound) =>
            new(suppliers.Zip(contracts, (supplier, contract) => KeyValuePair.Create(supplier.Name, (JsonNode?)bound(contract))));
        return contracts is null ? [] : new() { ["minimum"] = BySawmill(bounds => bounds.Minimum), ["maximum"] = BySawmill(bounds => bounds.Maximum) };
    }

    private static double Growth(double[] stock, int t, double opening) => stock[t] - (t == 0 ? opening : stock[t - 1]);
}
