namespace SupplyChainAgents.Models.Replenishment.Levels;

/// <summary>
/// Under VMI and CPFR, what a supplier could not ship does not follow by itself, since that might take a truck for a few units. It comes with
/// the next order, unless a delivery is cheap or the buyer cannot wait.
/// </summary>
internal static class HeldBack
{
    /// <summary>Whether a delivery that cannot wait brings a new order along: if ordering is free, or the order would be the larger part.</summary>
    public static bool IsToppedUp(Aims aims, double[] heldBack, double[] order) => aims.HasFreeOrders || order.Sum() >= heldBack.Sum();

    /// <summary>For a period without a new order, which it clears: whether there is a delivery all the same.</summary>
    public static bool Deliver(Aims aims, double[]? heldBack, bool isPressing, double[] order)
    {
        var isDelivered = isPressing || (Quantities.Any(heldBack) && aims.HasCheapDeliveries);
        if (isDelivered)
            Array.Clear(order);
        return isDelivered;
    }
}
