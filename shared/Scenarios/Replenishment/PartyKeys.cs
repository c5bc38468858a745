using SupplyChainAgents.Models.Replenishment;
using SupplyChainAgents.Scenarios.Forecasting;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Replenishment;

/// <summary>The keys of a party as written. What is left out is null.</summary>
/// <param name="All">For all its products.</param>
/// <param name="Products">For single products, by name.</param>
internal sealed record PartyKeys(Section Section, string Name, ItemKeys All, Dictionary<string, ItemKeys> Products)
{
    private const int LongestLeadTime = 365;

    public string? Supplier { get; init; }

    public int? LeadTime { get; init; }

    public double? OrderCost { get; init; }

    public double? ReceivingCost { get; init; }

    public double? DeliveryCost { get; init; }

    public double? TruckCapacity { get; init; }

    public bool? Signs { get; init; }

    public ForecastKeys? Forecast { get; init; }

    /// <summary>By period, what the vendor's breakdowns leave of its source.</summary>
    public double[]? Supply { get; init; }

    /// <summary>By policy.</summary>
    public Dictionary<string, double> Fees { get; init; } = [];

    /// <summary>The keys of <c>each_buyer</c>, which hold where the party's own are silent.</summary>
    public PartyKeys? Common { get; init; }

    public static PartyKeys OfVendor(Section keys) => Read(keys, keys.PartyName(), isBuyer: false) with { Supply = keys.Breakdowns() };

    public static PartyKeys OfBuyer(Section keys) => Read(keys, keys.PartyName(), isBuyer: true);

    public static PartyKeys OfEachBuyer(Section keys) => Read(keys, "", isBuyer: true);

    /// <summary>A buyer that only the sales table names.</summary>
    public static PartyKeys Named(string name, Section place) => new(place, name, new(place), []);

    public PartyKeys Over(PartyKeys? common) => common is null ? this : this with
    {
        // A warehouse that supplies each buyer is not its own supplier.
        Supplier = Supplier ?? (common.Supplier == Name ? null : common.Supplier),
        LeadTime = LeadTime ?? common.LeadTime,
        OrderCost = OrderCost ?? common.OrderCost,
        ReceivingCost = ReceivingCost ?? common.ReceivingCost,
        DeliveryCost = DeliveryCost ?? common.DeliveryCost,
        TruckCapacity = TruckCapacity ?? common.TruckCapacity,
        Signs = Signs ?? common.Signs,
        Forecast = Forecast ?? common.Forecast,
        Fees = Fees.UnionBy(common.Fees, fee => fee.Key).ToDictionary(),
        Common = common,
    };

    /// <summary>The party's own keys come before those of <c>each_buyer</c>, and within each a product's come before those for all.</summary>
    public ItemKeys For(string product) => OwnFor(product).Over(Common?.For(product));

    public ItemKeys OwnFor(string product) => Products.TryGetValue(product, out var single) ? single.Over(All) : All;

    public IEnumerable<AgreementCost> AgreementCosts() => Fees.Select(fee => new AgreementCost(Name, fee.Key, fee.Value));

    private static PartyKeys Read(Section keys, string name, bool isBuyer)
    {
        var products = new Dictionary<string, ItemKeys>();
        foreach (var product in keys.OptionalList("products"))
            products[product.Text("name")] = ItemKeys.Read(product, isBuyer);
        return new(keys, name, ItemKeys.Read(keys, isBuyer), products)
        {
            Supplier = isBuyer ? keys.OptionalText("supplier") : null,
            LeadTime = keys.OptionalWhole("lead_time", 0, LongestLeadTime),
            OrderCost = keys.OptionalNumber("order_cost", Allowed.NonNegative),
            ReceivingCost = keys.OptionalNumber("receiving_cost", Allowed.NonNegative),
            DeliveryCost = isBuyer ? keys.OptionalNumber("delivery_cost", Allowed.NonNegative) : null,
            TruckCapacity = isBuyer ? keys.OptionalNumber("truck_capacity", Allowed.Positive) : null,
            Signs = isBuyer ? ReadSigns(keys) : null,
            Forecast = keys.OptionalChild("forecast") is { } forecast ? ForecastKeys.Read(forecast) : null,
            Fees = keys.OptionalChild("agreement_cost") is { } byPolicy ? ReadFees(byPolicy) : [],
        };
    }

    private static bool? ReadSigns(Section keys)
    {
        var signs = keys.Flag("signs", true);
        return keys.Keys.Contains("signs") ? signs : null;
    }

    private static Dictionary<string, double> ReadFees(Section byPolicy)
    {
        var fees = new Dictionary<string, double>();
        foreach (var policy in ReplenishmentFormat.Agreements)
        {
            if (byPolicy.OptionalNumber(policy, Allowed.NonNegative) is { } fee)
                fees[policy] = fee;
        }
        return fees;
    }
}
