using SupplyChainAgents.Contracts.Forecasting;

namespace SupplyChainAgents.Contracts.Replenishment;

// Every list by product follows Setting.Products, whether or not the party carries each of them.

/// <summary>What all parties know.</summary>
/// <param name="Backorders">Whether a customer who finds no stock waits. If not, the sale is lost.</param>
public sealed record Setting(int Periods, bool Backorders, Product[] Products);

/// <param name="Pack">Orders are whole multiples of this; 0 if any quantity will do.</param>
/// <param name="Load">The room that a unit takes on a truck.</param>
public sealed record Product(string Name, double Pack, double Load);

/// <summary>A party's private data.</summary>
/// <param name="LeadTime">Periods from its supplier's shipping to arrival.</param>
/// <param name="Items">By product.</param>
public sealed record PartyData(string Name, int LeadTime, double OrderCost, double ReceivingCost, ForecastSettings Forecast, Item[] Items)
{
    /// <summary>For a vendor whose source can fail: by period, the share of what is owed that it ships. Each is learned only in its period.</summary>
    public double[]? Supply { get; init; }
}

/// <summary>One product at one party.</summary>
/// <param name="ShortageCost">For a unit of end customers' demand here or anywhere below: once if it is lost, each period if it waits.</param>
public sealed record Item(bool IsCarried, double StorageCost, double CapitalCost, double ShortageCost)
{
    public double OpeningStock { get; init; }

    public double MinOrder { get; init; }

    public double? UnitCost { get; init; }

    public double? FillRate { get; init; }

    public Rule? Rule { get; init; }

    public StockLimit? MinStock { get; init; }

    public StockLimit? MaxStock { get; init; }

    /// <summary>At a shop, what its customers will ask for. It looks at each period's only when that period has come.</summary>
    public double[]? Demand { get; init; }

    /// <summary>At a shop that knows what its demand is drawn from.</summary>
    public Distribution? Distribution { get; init; }
}

/// <summary>With the position at or below the reorder point, order up to the level.</summary>
public sealed record Rule(double ReorderPoint, double UpTo)
{
    /// <summary>The largest order; null if there is no cap.</summary>
    public double? Cap { get; init; }
}

/// <param name="InPeriods">Whether the amount counts periods of forecast demand, and not units.</param>
public sealed record StockLimit(double Amount, bool InPeriods);

/// <summary>What a supplier pays to deliver to one buyer.</summary>
/// <param name="Cost">For each whole truck; without a capacity, for each period with a shipment.</param>
public sealed record Route(double Cost, double? TruckCapacity);

/// <summary>All that a supplier knows of a buyer at the start.</summary>
/// <param name="PeriodsToMarket">About how long goods take from the supplier to the end customers of this buyer.</param>
public sealed record Customer(string Name, int LeadTime, bool IsShop, int PeriodsToMarket, Route Route)
{
    /// <summary>Whether it does not sign the agreement, and trades as under the policy independent.</summary>
    public bool Declines { get; init; }
}

/// <summary>A party's own part of the scenario.</summary>
/// <param name="Supplier">Null for the vendor.</param>
/// <param name="Buyers">Empty for a shop.</param>
public sealed record Assignment(string Policy, Setting Setting, PartyData Party, string? Supplier, Customer[] Buyers)
{
    /// <summary>Whether it does not sign with its supplier. Its own buyers may still sign with it.</summary>
    public bool Declines { get; init; }
}

/// <summary>A party and its place in the network.</summary>
/// <param name="Supplier">Null for the vendor.</param>
/// <param name="Route">From its supplier to it.</param>
public sealed record Member(PartyData Party, string? Supplier, Route Route)
{
    /// <summary>Whether it does not sign with its supplier.</summary>
    public bool Declines { get; init; }

    /// <summary>Under CPFR, whether it also supplies a buyer that is outside the joint plan.</summary>
    public bool SuppliesOutsiders { get; init; }
}
