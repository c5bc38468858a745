using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.ChipSupply;
using SupplyChainAgents.Scenarios.Forecasting;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Sealed;

namespace SupplyChainAgents.Scenarios.ChipSupply;

internal sealed class ChipSupplyFormat : ModelFormat
{
    public override string Name => "chip-supply";

    public override string Summary => "sawmills and a paper mill: who leads, or a stability contract";

    public override Goal Goal => Goal.Profit;

    public override IReadOnlyList<string> PolicyNames { get; } =
    [
        ChipPolicies.SawmillLed, ChipPolicies.PaperMillLed, ChipPolicies.StabilityContract, Policies.Negotiated,
        ChipPolicies.CentralizedRolling, Policies.Centralized,
    ];

    public override Sealing Sealing { get; } = new ChipSealing();

    internal override Deals.DealTerms Terms { get; } = new ChipTerms();

    internal override object Read(Section root)
    {
        var periods = root.Periods();
        var horizon = root.Whole("horizon", 1, Limits.Periods, 10);
        var known = root.KnownPeriods();
        var sawmills = root.List("sawmills");
        var blank = new double[periods];
        SawmillData Sawmill(Section sawmill) => sawmill.PartyName() is var name && Sealing.IsSealed(sawmill, name)
            ? new(name, blank, Quality(sawmill), Price(sawmill), blank, blank, 0, 0, 0, blank, new(0, 0, 0)) { Sight = SightKeys.Blank(known) }
            : ReadSawmill(sawmill, name, known);
        PaperMillData PaperMill(Section mill) => mill.PartyName() is var name && Sealing.IsSealed(mill, name)
            ? new(name, blank, 0, 0, 0, 0, blank, new(0, 0)) { Sight = SightKeys.Blank(known) }
            : ReadPaperMill(mill, name, known, [.. root.Context.Parties.Keys.Where(party => party != name)]);

        return new ChipScenario(periods, horizon, [.. sawmills.Select(Sawmill)], [.. sawmills.Select(ReadContract)], PaperMill(root.Child("paper_mill")))
        {
            FrozenPeriods = root.FrozenPeriods(horizon),
            MaxRounds = root.Whole("max_rounds", 0, 10_000, 100),
            WarmUp = root.WarmUp(),
            Overstates = sawmills.Overstatements(),
            MeasuresContributions = root.Context.NeedsContributions,
            Declining = [.. sawmills.Where(sawmill => !sawmill.Flag("quotes", true)).Select(sawmill => sawmill.Text("name"))],
        };
    }

    private static double Quality(Section sawmill) => sawmill.Number("chip_quality", Allowed.Share);

    private static double Price(Section sawmill) => sawmill.Number("chip_price", Allowed.NonNegative);

    public static SawmillData ReadSawmill(Section sawmill, string name, int? knownPeriods)
    {
        var capacity = sawmill.Series("capacity", Allowed.NonNegative);
        var woodCost = sawmill.Series("wood_cost", Allowed.NonNegative);
        var demand = sawmill.Series("lumber_demand", Allowed.NonNegative);
        var stocks = sawmill.ChildWith("opening_stock", "chips") ?? sawmill.ChildWith("opening_stock", "lumber");
        return new(
            name,
            capacity.Values,
            Quality(sawmill),
            Price(sawmill),
            woodCost.Values,
            sawmill.Series("lumber_price", Allowed.NonNegative).Values,
            sawmill.Number("lumber_holding_cost", Allowed.NonNegative),
            sawmill.Number("chip_holding_cost", Allowed.NonNegative),
            sawmill.Number("min_chip_share", Allowed.Share),
            demand.Values,
            new(capacity.Mean, woodCost.Mean, demand.Mean))
        {
            Sight = sawmill.Sight(knownPeriods),
            Availability = sawmill.Breakdowns(),
            OpeningLumber = stocks?.Number("lumber", Allowed.NonNegative, 0) ?? sawmill.Number("opening_stock", Allowed.NonNegative, 0),
            OpeningChips = stocks?.Number("chips", Allowed.NonNegative, 0) ?? 0,
        };
    }

    private static ContractBounds? ReadContract(Section sawmill)
    {
        if (sawmill.OptionalChild("contract") is not { } contract)
            return null;
        var bounds = new ContractBounds(contract.Number("minimum", Allowed.NonNegative), contract.Number("maximum", Allowed.NonNegative))
        {
            ChipPrice = contract.OptionalNumber("chip_price", Allowed.NonNegative),
        };
        if (bounds.Minimum > bounds.Maximum && contract.IsSound)
            contract.Error("minimum", $"{bounds.Minimum} is above the maximum, {bounds.Maximum}; lower it or raise the maximum");
        return bounds;
    }

    /// <param name="sawmills">Their names; null in a private file, which does not list them.</param>
    public static PaperMillData ReadPaperMill(Section mill, string name, int? knownPeriods, string[]? sawmills)
    {
        var stocks = mill.ChildWith("opening_stock", "chips") ?? mill.ChildWith("opening_stock", "paper");
        var price = mill.Series("paper_price", Allowed.NonNegative);
        var demand = mill.Series("paper_demand", Allowed.NonNegative);
        return new(
            name,
            price.Values,
            mill.Number("production_cost", Allowed.NonNegative),
            mill.Number("paper_holding_cost", Allowed.NonNegative),
            mill.Number("chip_holding_cost", Allowed.NonNegative),
            mill.Number("min_chip_quality", Allowed.Share),
            demand.Values,
            new(price.Mean, demand.Mean))
        {
            Sight = mill.Sight(knownPeriods),
            OpeningPaper = stocks?.Number("paper", Allowed.NonNegative, 0) ?? mill.Number("opening_stock", Allowed.NonNegative, 0),
            OpeningChips = stocks?.OptionalChild("chips") is { } chips
                ? (sawmills ?? chips.Keys).Distinct().ToDictionary(sawmill => sawmill, sawmill => chips.Number(sawmill, Allowed.NonNegative, 0))
                : null,
        };
    }
}
