using System.Text.Json.Serialization;
using SupplyChainAgents.Contracts.Forecasting;

namespace SupplyChainAgents.Contracts.LotSizing;

/// <summary>The vendor's private data. Each array of numbers has one value for each period.</summary>
/// <param name="Freight">Empty if transport is free.</param>
public sealed record VendorData(string Name, double[] SetupCost, double[] HoldingCost, double ReleaseCost, FreightSegment[] Freight)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double OpeningStock { get; init; }
}

/// <summary>A load from <paramref name="From"/> up to the next segment pays the fixed charge, and the rate on all its units.</summary>
public sealed record FreightSegment(double From, double Fixed, double PerUnit);

/// <summary>A buyer's private data. Each array has one value for each period.</summary>
/// <param name="MaxStock">A limit given by hand, infinite for none; null if the buyer works out its own.</param>
public sealed record BuyerData(
    string Name, double[] Demand, double[] OrderCost, double[] StorageCost, double ReceivingCost, double CapitalCost, double[]? MaxStock)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double OpeningStock { get; init; }

    /// <summary>Null if it knows its demand in the whole window.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Sight? Sight { get; init; }

    /// <summary>For each unit that has to come by a rush delivery, on top of that delivery's own costs.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double ShortageCost { get; init; }
}

/// <summary>All that the vendor knows of a buyer at the start.</summary>
/// <param name="StopCost">What the carrier charges the vendor for a stop there.</param>
public sealed record Customer(string Name, double StopCost)
{
    /// <summary>It keeps ordering for itself under VMI.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Declines { get; init; }
}
