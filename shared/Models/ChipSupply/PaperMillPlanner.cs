using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>What the paper mill may order from one sawmill in each period.</summary>
public sealed record OrderLimits(double[] Least, double[] Most)
{
    public static OrderLimits UpTo(double[] most) => new(new double[most.Length], most);

    public OrderLimits In(Window window) => new(window.Of(Least), window.Of(Most));

    /// <summary>With exactly these orders in the first periods.</summary>
    public OrderLimits Starting(double[] orders) => new([.. orders, .. Least[orders.Length..]], [.. orders, .. Most[orders.Length..]]);
}

/// <summary>The paper mill's own plan for the window that follows its history.</summary>
public static class PaperMillPlanner
{
    /// <param name="limits">By sawmill, for the periods of the window.</param>
    public static PaperMillReport Plan(
        PaperMillData mill, Supplier[] suppliers, OrderLimits[] limits, Window window, PaperMillReport past, CancellationToken cancellation)
    {
        var model = new LinearModel($"{mill.Name}'s plan in period {window.Period}") { LikelyCause = "a contract's minimum is above its maximum" };
        var orders = Array.ConvertAll(limits, limit => model.PerPeriod("chips ordered", window.Length, t => limit.Most[t], t => limit.Least[t]));
        var block = new PaperMillBlock(model, mill, suppliers, window, past, orders);
        model.Maximize(block.Profit - block.ChipPurchases);
        block.BreakTies(model);
        var plan = block.Read(RankedSolver.Solve(model, cancellation));

        // Rounding must not carry an order past a limit, which the sawmill might be unable to meet.
        ChipFlow Within(ChipFlow flow, OrderLimits limit) =>
            flow with { Received = [.. flow.Received.Select((order, t) => Math.Clamp(order, limit.Least[t], limit.Most[t]))] };
        return plan with { Chips = [.. plan.Chips.Zip(limits, Within)] };
    }
}
