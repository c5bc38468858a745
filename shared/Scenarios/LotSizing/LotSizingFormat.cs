using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.LotSizing;
using SupplyChainAgents.Scenarios.Forecasting;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Sealed;

namespace SupplyChainAgents.Scenarios.LotSizing;

internal sealed class LotSizingFormat : ModelFormat
{
    private const int MostPeriods = 1000, MostSegments = 20;

    public override string Name => "lot-sizing";

    public override string Summary => "one vendor, many buyers, varying demand: whom to sign for VMI or consignment";

    public override Goal Goal => Goal.Cost;

    public override IReadOnlyList<string> PolicyNames { get; } =
    [
        LotPolicies.Independent, LotPolicies.Vmi, LotPolicies.Consignment, LotPolicies.ConsignmentVmi, Policies.Negotiated,
        Policies.CentralizedRolling, Policies.Centralized,
    ];

    public override Sealing Sealing { get; } = new LotSealing();

    internal override Deals.DealTerms Terms { get; } = new LotTerms();

    internal override bool IsIdle(string policy, object scenario) => policy == Policies.CentralizedRolling && ((LotScenario)scenario).KnownPeriods is null;

    internal override object Read(Section root)
    {
        var periods = root.Periods();
        if (periods > MostPeriods)
            root.Error("periods", $"{periods} is more than lot-sizing's limit of {MostPeriods}; use longer periods");
        var horizon = root.OptionalWhole("horizon", 1, Limits.Periods);
        var known = root.KnownPeriods();
        var method = root.Choice("method", [LotMethods.Exact, .. LotMethods.TwoPart, LotMethods.Lagrangian], LotMethods.Exact);
        var maxRounds = root.Whole("max_rounds", 0, 10_000, 60);
        var blank = new double[periods];
        VendorData Vendor(Section vendor) => vendor.PartyName() is var name && Sealing.IsSealed(vendor, name) ? new(name, blank, blank, 0, []) : ReadVendor(vendor, name);
        BuyerData Buyer(Section buyer) => buyer.PartyName() is var name && Sealing.IsSealed(buyer, name)
            ? new(name, blank, blank, blank, 0, 0, null) { Sight = SightKeys.Blank(known) }
            : ReadBuyer(buyer, name, known);

        var vendorData = Vendor(root.Child("vendor"));
        var buyers = root.List("buyers");
        BuyerData[] data = [.. buyers.Select(Buyer)];
        var scenario = new LotScenario(
            periods,
            horizon < periods ? horizon : known < periods ? periods : null,
            method,
            maxRounds,
            vendorData,
            data,
            [.. buyers.Zip(data, (buyer, read) => new Customer(read.Name, buyer.Number("stop_cost", Allowed.NonNegative, 0))
            {
                Declines = !buyer.Flag("signs", true),
            })],
            [.. buyers.Select(buyer => buyer.Flag("quotes", true))])
        {
            WarmUp = root.WarmUp(),
            Overstates = buyers.Overstatements(),
            MeasuresContributions = root.Context.NeedsContributions,
            KnownPeriods = known,
            FrozenPeriods = root.FrozenPeriods(horizon),
        };
        if (scenario.Calendar.MayFallShort && root.Context.Sealed is [var party, ..])
            root.Error("known_periods", $"a rush delivery is priced on data that {party} keeps sealed; make known_periods larger than frozen_periods");
        return scenario;
    }

    public static VendorData ReadVendor(Section vendor, string name) => new(
        name,
        vendor.Series("setup_cost", Allowed.NonNegative).Values,
        vendor.Series("holding_cost", Allowed.NonNegative).Values,
        vendor.Number("release_cost", Allowed.NonNegative, 0),
        ReadFreight(vendor))
    {
        OpeningStock = vendor.Number("opening_stock", Allowed.NonNegative, 0),
    };

    public static BuyerData ReadBuyer(Section buyer, string name, int? knownPeriods)
    {
        var demand = buyer.Series("demand", Allowed.NonNegative).Values;
        return new(
            name,
            demand,
            buyer.Series("order_cost", Allowed.NonNegative).Values,
            buyer.Series("storage_cost", Allowed.NonNegative).Values,
            buyer.Number("receiving_cost", Allowed.NonNegative, 0),
            buyer.Number("capital_cost", Allowed.NonNegative, 0),
            ReadMaxStock(buyer, demand))
        {
            OpeningStock = buyer.Number("opening_stock", Allowed.NonNegative, 0),
            Sight = buyer.Sight(knownPeriods),
            ShortageCost = buyer.Number("shortage_cost", Allowed.NonNegative, 0),
        };
    }

    private static FreightSegment[] ReadFreight(Section vendor)
    {
        var sections = vendor.OptionalList("freight");
        var segments = Array.ConvertAll(sections, segment => new FreightSegment(
            segment.Number("from", Allowed.NonNegative), segment.Number("fixed", Allowed.NonNegative), segment.Number("per_unit", Allowed.NonNegative)));
        if (segments.Length > MostSegments)
            vendor.Error("freight", $"it has {segments.Length} segments, and the limit is {MostSegments}");
        for (var s = 0; s < segments.Length; s++)
        {
            if ((s == 0 ? segments[s].From != 0 : segments[s].From <= segments[s - 1].From) && vendor.IsSound)
                sections[s].Error("from", s == 0 ? "the first segment must start at 0" : $"it must be above the start of the segment before, {segments[s - 1].From}");
        }
        return segments;
    }

    private static double[]? ReadMaxStock(Section buyer, double[] demand)
    {
        if (buyer.Word("max_stock", "auto", "none") is { } word)
            return word == "auto" ? null : Array.ConvertAll(demand, _ => double.PositiveInfinity);
        if (buyer.ChildWith("max_stock", "share_of_demand")?.Number("share_of_demand", Allowed.NonNegative) is { } share)
            return Array.ConvertAll(demand, quantity => share * quantity);
        return buyer.OptionalSeries("max_stock", Allowed.NonNegative)?.Values;
    }
}
