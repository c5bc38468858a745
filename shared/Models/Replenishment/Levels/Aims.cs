using SupplyChainAgents.Contracts.Replenishment;

namespace SupplyChainAgents.Models.Replenishment.Levels;

/// <summary>What a decider weighs for one product.</summary>
/// <param name="Holding">For a unit in closing stock.</param>
/// <param name="Shortage">For a unit short: once if sales are lost, else each period.</param>
/// <param name="Load">The room that a unit takes on a truck.</param>
internal sealed record Aim(int Product, double Holding, double Shortage, Lots Lots, double Load)
{
    /// <summary>The share of demand that may find no stock, if there is a fill-rate target.</summary>
    public double? ShortShare { get; set; }

    /// <summary>The units that its buyers may be kept waiting for in a mean period, if it plans for the chain.</summary>
    public double? Backlog { get; set; }
}

/// <summary>What a decider weighs for a whole stock point. Policies differ in these and in what the decider knows, and in nothing else.</summary>
/// <param name="Products">Those that it plans, which need not be all.</param>
/// <param name="OrderCost">All that it pays for an order and its delivery, whatever is in it, apart from trucks.</param>
/// <param name="Route">The trucks that it pays for.</param>
internal sealed record Aims(Aim[] Products, double OrderCost, Route Route)
{
    public static Route NoRoute { get; } = new(0, null);

    /// <summary>Whether adding an order to a delivery costs nothing.</summary>
    public bool HasFreeOrders { get; init; }

    /// <summary>Whether a delivery of goods that were ordered earlier costs so little beside an order that they should not wait for one.</summary>
    public bool HasCheapDeliveries { get; init; }

    public bool IsLost { get; init; }

    /// <summary>A supplier always orders at least what it owes.</summary>
    public bool CoversDebts { get; init; }

    /// <summary>What it costs a supplier to be short of anything at all: the extra trucks that bring the rest later.</summary>
    public double StockOutCost { get; set; }

    public bool HasFixedCost => OrderCost + Route.Cost > 0;
}
