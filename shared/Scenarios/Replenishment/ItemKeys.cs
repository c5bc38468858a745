using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Replenishment;

/// <summary>The keys that a party may give for all its products or for one, as written at one place. What is left out is null.</summary>
internal sealed record ItemKeys(Section Section)
{
    private const double MostPeriodsOfDemand = 365;

    private static readonly Allowed Target = new(0, 1, "more than 0 and less than 1, such as 0.95", ExcludesLeast: true, ExcludesMost: true);

    public static Allowed YearlyRate { get; } = new(0, 3, "between 0 and 3, as a share of the unit cost for each year, such as 0.25");

    public Series? Demand { get; init; }

    public double? StorageCost { get; init; }

    public double? CapitalCost { get; init; }

    public double? ShortageCost { get; init; }

    public double? UnitCost { get; init; }

    public double? Price { get; init; }

    public double? HoldingRate { get; init; }

    public double? FillRate { get; init; }

    public double? OpeningStock { get; init; }

    public double? MinOrder { get; init; }

    public Rule? Rule { get; init; }

    public StockLimit? MinStock { get; init; }

    public StockLimit? MaxStock { get; init; }

    /// <param name="isBuyer">The vendor has no customers of its own, and no band.</param>
    public static ItemKeys Read(Section keys, bool isBuyer) => new(keys)
    {
        Demand = isBuyer ? keys.OptionalSeries("demand", Allowed.NonNegative) : null,
        StorageCost = keys.OptionalNumber("storage_cost", Allowed.NonNegative),
        CapitalCost = keys.OptionalNumber("capital_cost", Allowed.NonNegative),
        ShortageCost = keys.OptionalNumber("shortage_cost", Allowed.NonNegative),
        UnitCost = keys.OptionalNumber("unit_cost", Allowed.NonNegative),
        Price = keys.OptionalNumber("price", Allowed.NonNegative),
        HoldingRate = keys.OptionalNumber("holding_rate", YearlyRate),
        FillRate = keys.OptionalNumber("fill_rate", Target),
        OpeningStock = keys.OptionalNumber("opening_stock", Allowed.NonNegative),
        MinOrder = keys.OptionalNumber("min_order", Allowed.NonNegative),
        Rule = keys.OptionalChild("rule") is { } rule ? ReadRule(rule) : null,
        MinStock = isBuyer ? ReadLimit(keys, "min_stock") : null,
        MaxStock = isBuyer ? ReadLimit(keys, "max_stock") : null,
    };

    /// <summary>These keys, and the more general ones where these are silent.</summary>
    public ItemKeys Over(ItemKeys? general) => general is null ? this : new(Section)
    {
        Demand = Demand ?? general.Demand,
        StorageCost = StorageCost ?? general.StorageCost,
        CapitalCost = CapitalCost ?? general.CapitalCost,
        ShortageCost = ShortageCost ?? general.ShortageCost,
        UnitCost = UnitCost ?? general.UnitCost,
        Price = Price ?? general.Price,
        HoldingRate = HoldingRate ?? general.HoldingRate,
        FillRate = FillRate ?? general.FillRate,
        OpeningStock = OpeningStock ?? general.OpeningStock,
        MinOrder = MinOrder ?? general.MinOrder,
        Rule = Rule ?? general.Rule,
        MinStock = MinStock ?? general.MinStock,
        MaxStock = MaxStock ?? general.MaxStock,
    };

    private static Rule ReadRule(Section rule)
    {
        var upTo = rule.Number("up_to", Allowed.NonNegative);
        var point = rule.Number("reorder_point", Allowed.Any, upTo);
        if (point > upTo && rule.IsSound)
            rule.Error("reorder_point", $"{point} is above up_to, {upTo}; lower it, or raise up_to");
        return new(point, upTo);
    }

    private static StockLimit? ReadLimit(Section keys, string key)
    {
        if (keys.Context.Probe is not null)
            keys.OptionalNumber(key, Allowed.NonNegative);
        else if (keys.Find(key) is not Mapping)
            return keys.OptionalNumber(key, Allowed.NonNegative) is { } units ? new(units, InPeriods: false) : null;
        return new(keys.Child(key).Number("periods_of_demand", new(0, MostPeriodsOfDemand, $"between 0 and {MostPeriodsOfDemand}")), InPeriods: true);
    }
}
