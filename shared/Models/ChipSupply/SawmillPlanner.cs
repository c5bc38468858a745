using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>A sawmill's own plans for the window that follows its history.</summary>
public static class SawmillPlanner
{
    /// <summary>Plans as if every chip that it ships were bought.</summary>
    public static SawmillReport PlanFreely(SawmillData sawmill, Window window, SawmillReport past, CancellationToken cancellation) =>
        PlanFreely([], sawmill, window, past, cancellation);

    /// <summary>Plans to ship the orders that are frozen as far as it can, and after them as if every chip were bought.</summary>
    public static SawmillReport PlanFreely(double[] frozen, SawmillData sawmill, Window window, SawmillReport past, CancellationToken cancellation)
    {
        var model = NewModel(sawmill, window);
        return Plan(model, sawmill, window, past, SawmillBlock.Shipments(model, window, sawmill.Deliverable(frozen, window, past)), cancellation);
    }

    /// <summary>Plans to ship exactly what is ordered.</summary>
    public static SawmillReport PlanFor(double[] orders, SawmillData sawmill, Window window, SawmillReport past, CancellationToken cancellation)
    {
        var model = NewModel(sawmill, window);
        var shipped = model.PerPeriod("chips shipped", window.Length, upper: t => orders[t], lower: t => orders[t]);
        return Plan(model, sawmill, window, past, shipped, cancellation) with { ChipsShipped = orders };
    }

    /// <summary>The same plan, except that what was offered for its first period and not bought is discarded.</summary>
    public static SawmillReport ShippingOnly(this SawmillReport plan, double bought) => plan with
    {
        ChipsShipped = [bought, .. plan.ChipsShipped[1..]],
        ChipsDiscarded = [plan.ChipsDiscarded[0] + Math.Max(0, plan.ChipsShipped[0] - bought), .. plan.ChipsDiscarded[1..]],
    };

    private static LinearModel NewModel(SawmillData sawmill, Window window) =>
        new($"{sawmill.Name}'s plan in period {window.Period}") { LikelyCause = "more chips were ordered than its capacity allows" };

    private static SawmillReport Plan(
        LinearModel model, SawmillData sawmill, Window window, SawmillReport past, Variable[] shipped, CancellationToken cancellation)
    {
        var block = new SawmillBlock(model, sawmill, window, past, shipped);
        model.Maximize(block.Profit + sawmill.ChipPrice * Expr.Sum(shipped));
        SawmillBlock.BreakTies(model, block);
        return block.Read(RankedSolver.Solve(model, cancellation));
    }
}
