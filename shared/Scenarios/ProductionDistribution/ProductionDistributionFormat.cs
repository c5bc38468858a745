using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.ProductionDistribution;
using SupplyChainAgents.Scenarios.Reading;
using static SupplyChainAgents.Models.ProductionDistribution.DistributionPolicies;

namespace SupplyChainAgents.Scenarios.ProductionDistribution;

internal sealed class ProductionDistributionFormat : ModelFormat
{
    private const string MovingAverage = "moving-average";
    private const string ExponentialSmoothing = "exponential-smoothing";

    private static readonly string[] Agreements = [MakeToOrder, RegularReplenishment, Vmi, Cpfr];
    private static readonly Allowed Weight = new(0, 1, "more than 0 and at most 1", ExcludesLeast: true);

    public override string Name => "production-distribution";

    public override string Summary => "a producer and merchants: make-to-order, regular replenishment, VMI or CPFR";

    public override Goal Goal => Goal.Profit;

    public override IReadOnlyList<string> PolicyNames { get; } = [.. Agreements, Policies.CentralizedRolling, Policies.Centralized];

    public override double DefaultGap => 0.01;

    internal override Deals.DealTerms Terms { get; } = new DistributionTerms();

    // It takes as long as two agreements, so it runs only when asked for.
    internal override IEnumerable<string> DefaultPolicies => base.DefaultPolicies.Where(policy => policy != Policies.CentralizedRolling);

    internal override object Read(Section root)
    {
        var calendar = new Calendar(
            root.Periods(),
            root.Whole("horizon", 1, Limits.Periods, 14),
            root.Whole("known_periods", 0, Limits.Periods, 7),
            root.Whole("plan_interval", 1, Limits.Periods, 7));
        var costs = new List<AgreementCost>();
        var vendor = ReadVendor(root.Child("vendor"), costs);
        BuyerData[] buyers = [.. root.List("buyers").Select(buyer => ReadBuyer(buyer, vendor, costs))];
        var warmUp = root.WarmUp();
        return new DistributionScenario(calendar with { WarmUp = warmUp }, vendor, buyers, [.. costs])
        {
            WarmUp = warmUp,
            ValuesClosingStock = root.Choice("closing_stock", ["cost", "nothing"], "cost") == "cost",
        };
    }

    private static VendorData ReadVendor(Section vendor, List<AgreementCost> costs)
    {
        var name = ReadParty(vendor, costs);
        var truck = vendor.Child("truck");
        Family[] families = [.. vendor.List("families").Select(ReadFamily)];
        return new(
            name,
            vendor.Whole("production_lead_time", 0, Limits.Periods),
            vendor.Whole("transport_lead_time", 0, Limits.Periods),
            new(truck.Number("capacity", Allowed.Positive), truck.Number("cost", Allowed.NonNegative)),
            [.. vendor.List("machines").Select(ReadMachine)],
            families,
            [.. vendor.List("products").Select(product => ReadVendorProduct(product, families))],
            ReadForecast(vendor));
    }

    private static Machine ReadMachine(Section machine) =>
        new(machine.Text("name"), machine.Series("capacity", Allowed.NonNegative).Values) { Availability = machine.Breakdowns() };

    private static Family ReadFamily(Section family) => new(
        family.Text("name"),
        family.Number("production_cost", Allowed.NonNegative),
        family.Number("hours_per_unit", Allowed.Positive),
        family.Number("setup_time", Allowed.NonNegative),
        family.Number("yield", Allowed.Positive, 1));

    private static VendorProduct ReadVendorProduct(Section product, Family[] families) => new(
        product.Text("name"),
        PlaceAmong(product, "family", "family", [.. families.Select(family => family.Name)]),
        product.Number("price", Allowed.NonNegative),
        product.Number("holding_cost", Allowed.NonNegative),
        product.Number("opening_stock", Allowed.NonNegative, 0),
        product.Number("load", Allowed.NonNegative, 1),
        product.Series("other_demand", Allowed.NonNegative, 0).Values,
        product.OptionalSeries("forecast", Allowed.NonNegative)?.Values);

    private static BuyerData ReadBuyer(Section buyer, VendorData vendor, List<AgreementCost> costs)
    {
        var name = ReadParty(buyer, costs);
        var secondLeadTime = buyer.OptionalChild("second_source")?.Whole("lead_time", 0, Limits.Periods);
        var ownTransit = buyer.OptionalWhole("transport_lead_time", 0, Limits.Periods);
        var transit = ownTransit ?? vendor.TransportLeadTime;
        return new(
            name,
            buyer.Number("order_cost", Allowed.NonNegative),
            secondLeadTime,
            [.. buyer.List("products").Select(product => ReadBuyerProduct(product, vendor, secondLeadTime is not null) with { UnderWay = ReadUnderWay(product, transit) })],
            ReadForecast(buyer))
        {
            TransportLeadTime = ownTransit,
            Declines = !buyer.Flag("signs", true),
        };
    }

    private static double[]? ReadUnderWay(Section product, int transit)
    {
        const string Key = "under_way";
        product.Context.Probe?.Add(product, Key, Schema.SchemaProbe.Of("array"));
        if (product.Find(Key) is not { } node)
            return null;
        var most = Math.Min(transit, product.Context.Periods ?? transit);
        if (node is Sequence list && list.Items.Count <= most)
            return [.. list.Items.Select((item, t) => product.NumberAt(item, $"{Key}.{t + 1}", Allowed.NonNegative))];
        product.Error(Key, $"it must list what arrives in period 1, 2 and so on, for at most {most} periods: goods under way arrive within the transport lead time");
        return null;
    }

    private static BuyerProduct ReadBuyerProduct(Section product, VendorData vendor, bool hasSecondSource)
    {
        // Without a second source its prices are idle, so that one key switches it off.
        var secondPrice = product.OptionalNumber("second_source_price", Allowed.NonNegative);
        var read = new BuyerProduct(
            vendor.Products[PlaceAmong(product, "name", "product", [.. vendor.Products.Select(made => made.Name)])].Name,
            product.Number("retail_price", Allowed.NonNegative),
            hasSecondSource ? secondPrice : null,
            product.Number("holding_cost", Allowed.NonNegative),
            product.Number("opening_stock", Allowed.NonNegative, 0),
            product.Number("min_stock", Allowed.NonNegative, 0),
            product.OptionalNumber("max_stock", Allowed.NonNegative),
            product.Series("demand", Allowed.NonNegative).Values,
            product.OptionalSeries("forecast", Allowed.NonNegative)?.Values);
        if (read.MinStock > read.MaxStock && product.IsSound)
            product.Error("min_stock", $"{read.MinStock} is above max_stock, {read.MaxStock}; lower it or raise max_stock");
        return read;
    }

    private static string ReadParty(Section party, List<AgreementCost> costs)
    {
        var name = party.PartyName();
        if (party.OptionalChild("agreement_cost") is not { } byPolicy)
            return name;
        foreach (var policy in Agreements)
        {
            if (byPolicy.OptionalNumber(policy, Allowed.NonNegative) is { } cost)
                costs.Add(new(name, policy, cost));
        }
        return name;
    }

    private static ForecastRule ReadForecast(Section party)
    {
        if (party.OptionalChild("forecast") is not { } forecast)
            return new(7, null);
        var (window, alpha) = (forecast.OptionalWhole("window", 1, Limits.Periods), forecast.OptionalNumber("alpha", Weight));
        var method = forecast.Choice("method", [MovingAverage, ExponentialSmoothing], alpha is not null && window is null ? ExponentialSmoothing : MovingAverage);
        return new(window ?? 7, method == ExponentialSmoothing ? alpha ?? 0.3 : null);
    }

    private static int PlaceAmong(Section section, string key, string kind, string[] names)
    {
        var name = section.Text(key);
        var place = Array.IndexOf(names, name);
        if (place < 0 && name.Length > 0 && !names.Contains(""))
            section.Error(key, Spelling.NotOneOf(name, kind, names));
        return Math.Max(0, place);
    }
}
