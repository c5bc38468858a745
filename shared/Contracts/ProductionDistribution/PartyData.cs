using System.Text.Json.Serialization;

namespace SupplyChainAgents.Contracts.ProductionDistribution;

/// <summary>The rhythm of planning, which all parties share.</summary>
/// <param name="KnownPeriods">How many periods of its own demand a party knows, today's included.</param>
public sealed record Calendar(int Periods, int Horizon, int KnownPeriods, int PlanInterval)
{
    /// <summary>Changes of plan in this many first periods are not counted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int WarmUp { get; init; }
}

/// <summary>Exponential smoothing if <paramref name="Alpha"/> is given, else a moving average over <paramref name="Window"/> periods.</summary>
public sealed record ForecastRule(int Window, double? Alpha);

/// <summary>The vendor's private data. Each series has one value for each period.</summary>
public sealed record VendorData(
    string Name,
    int ProductionLeadTime,
    int TransportLeadTime,
    Truck Truck,
    Machine[] Machines,
    Family[] Families,
    VendorProduct[] Products,
    ForecastRule Forecast);

public sealed record Truck(double Capacity, double Cost);

/// <param name="Capacity">Hours in each period.</param>
public sealed record Machine(string Name, double[] Capacity)
{
    /// <summary>By period, the share of its hours that breakdowns leave. The vendor learns each value in that period. Null without breakdowns.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double[]? Availability { get; init; }
}

/// <summary>Cost and hours count for a unit of the intermediate product, which gives <paramref name="Yield"/> finished units.</summary>
public sealed record Family(string Name, double ProductionCost, double HoursPerUnit, double SetupTime, double Yield);

/// <param name="Family">Its place in <see cref="VendorData.Families"/>.</param>
/// <param name="Load">The room that a unit takes on a truck.</param>
public sealed record VendorProduct(
    string Name, int Family, double Price, double HoldingCost, double OpeningStock, double Load, double[] OtherDemand, double[]? Forecast);

/// <summary>A buyer's private data.</summary>
/// <param name="SecondLeadTime">Null without a second source.</param>
public sealed record BuyerData(string Name, double OrderCost, int? SecondLeadTime, BuyerProduct[] Products, ForecastRule Forecast)
{
    /// <summary>Null where it is the vendor's usual one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int? TransportLeadTime { get; init; }

    /// <summary>It keeps ordering as under make-to-order where the others sign VMI or CPFR.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Declines { get; init; }
}

public sealed record BuyerProduct(
    string Name,
    double RetailPrice,
    double? SecondSourcePrice,
    double HoldingCost,
    double OpeningStock,
    double MinStock,
    double? MaxStock,
    double[] Demand,
    double[]? Forecast)
{
    /// <summary>What left the vendor before the run, by the period in which it arrives.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double[]? UnderWay { get; init; }
}

/// <summary>All that the vendor knows of a buyer at the start.</summary>
/// <param name="Products">For each of the buyer's products, its place in <see cref="VendorData.Products"/>.</param>
public sealed record Customer(string Name, int[] Products)
{
    /// <summary>Null where it is the vendor's usual one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int? TransportLeadTime { get; init; }

    /// <summary>It keeps ordering as under make-to-order where the others sign VMI or CPFR.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Declines { get; init; }

    /// <summary>For each of the buyer's products, see <see cref="BuyerProduct.UnderWay"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double[][]? UnderWay { get; init; }
}

/// <summary>All that a buyer knows of the vendor at the start.</summary>
/// <param name="Prices">For each of the buyer's products.</param>
public sealed record Supplier(string Name, int ProductionLeadTime, int TransportLeadTime, double[] Prices);
