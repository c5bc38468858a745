using SupplyChainAgents.Contracts.CyclicDelivery;

namespace SupplyChainAgents.Models.CyclicDelivery;

/// <summary>Branch and bound within one <see cref="Region"/>: it gives the buyers their slots one by one, the largest load first.</summary>
/// <remarks>
/// A node's bound is the cost of a relaxed schedule in which each buyer without a slot has its own best multiplier, needs no further
/// setup and adds nothing to the fullest period. Giving it a slot can only raise its cost, the share of setups and the peak load, so no
/// schedule below the node is cheaper. The least bound that is cut off or left unexplored is therefore a bound for the region.
/// </remarks>
internal sealed class SlotBranchAndBound(ScheduleProblem problem, SearchEffort effort)
{
    private const int WorkOfABound = 12;

    private readonly int[] _order =
    [
        .. Enumerable.Range(0, problem.Buyers.Length).OrderByDescending(buyer => (problem.Load[buyer], problem.Holding[buyer], problem.PerShipment[buyer])),
    ];

    // By buyer.
    private readonly int[] _ownBest = new int[problem.Buyers.Length];
    private readonly Slot[] _slots = new Slot[problem.Buyers.Length];

    // By depth. The loads are those of the buyers above it.
    private readonly List<Node>[] _children = [.. problem.Buyers.Select(_ => new List<Node>())];
    private readonly CycleLoads[] _loads = [.. problem.Buyers.Select(_ => new CycleLoads())];

    private Region _region = new(1, 1, 0, 0);
    private int[] _multipliers = [];
    private double _gap;
    private double _workLimit;
    private double _leastUnexplored;

    private double Cutoff => effort.Cost * (1 - _gap);

    /// <summary>Looks for schedules that beat the best by more than the gap, and raises the region's bound by what that proves.</summary>
    public void Explore(Region region, double gap, double workLimit)
    {
        _region = region;
        _gap = gap;
        _workLimit = workLimit;
        _leastUnexplored = double.PositiveInfinity;
        if (region.Bound >= Cutoff || effort.HasReached(workLimit))
            return;
        _multipliers = Array.FindAll(problem.Multipliers, k => k >= region.Smallest);
        if (Root() is { } root)
            Branch(0, root);
        region.Bound = Math.Max(region.Bound, _leastUnexplored);
    }

    /// <summary>Every buyer at its own best multiplier; null if one fits at none.</summary>
    private Node? Root()
    {
        effort.Spend(WorkOfABound * _order.Length * _multipliers.Length);
        // A buyer's best multiplier is the same throughout the region, so any basic period inside it will do.
        var period = double.IsFinite(_region.High) ? (_region.Low + _region.High) / 2 : 2 * _region.Low + 1;
        var room = ScheduleProblem.FullLoad - problem.Vendor.SetupTime / _region.High * (1 - 1e-9);
        var root = default(Node);
        foreach (var buyer in _order)
        {
            if (_multipliers[0] * problem.Load[buyer] > room)
                return null;
            var perShipment = problem.PerShipment[buyer];
            var holding = problem.Holding[buyer];
            var best = _multipliers.Where(k => k * problem.Load[buyer] <= room).MinBy(k => perShipment / (k * period) + holding * k * period);
            _ownBest[buyer] = best;
            root = root with { PerShipment = root.PerShipment + perShipment / best, Holding = root.Holding + holding * best };
        }
        return root;
    }

    private void Branch(int depth, Node node)
    {
        var buyer = _order[depth];
        var children = _children[depth];
        children.Clear();
        // Buyers that are alike can swap slots, so one order of their multipliers is enough.
        var least = depth > 0 && problem.Buyers[buyer] == problem.Buyers[_order[depth - 1]] ? node.Slot.Multiplier : 1;
        foreach (var multiplier in _multipliers)
        {
            if (multiplier >= least)
                AddChildren(depth, node, multiplier);
        }
        children.Sort();
        foreach (var child in children)
        {
            if (child.Bound >= Cutoff || effort.HasReached(_workLimit))
            {
                _leastUnexplored = Math.Min(_leastUnexplored, child.Bound);
                return;
            }
            _slots[buyer] = child.Slot;
            if (depth + 1 == _order.Length)
            {
                effort.Offer(_slots, problem.Best(child.PerShipment, child.Holding, child.SetupShare, child.PeakLoad));
                continue;
            }
            _loads[depth + 1].Set(_loads[depth], child.Slot, child.Slot.Multiplier * problem.Load[buyer]);
            effort.Spend(WorkOfABound + _loads[depth + 1].Length);
            Branch(depth + 1, child);
        }
    }

    private void AddChildren(int depth, Node node, int multiplier)
    {
        var buyer = _order[depth];
        var cycle = _loads[depth].Length;
        var perShipment = node.PerShipment - problem.PerShipment[buyer] / _ownBest[buyer] + problem.PerShipment[buyer] / multiplier;
        var holding = node.Holding + problem.Holding[buyer] * (multiplier - _ownBest[buyer]);
        double Bound(double setupShare, double peakLoad)
        {
            effort.Spend(WorkOfABound);
            return problem.Best(perShipment, holding, Math.Max(setupShare, _region.SetupShare), peakLoad, _region.Low, _region.High).Cost;
        }

        var atAnyOffset = Bound(node.SetupShare, node.PeakLoad);
        if (atAnyOffset >= Cutoff)
        {
            _leastUnexplored = Math.Min(_leastUnexplored, atAnyOffset);
            return;
        }
        // Offsets that agree modulo this meet the same loads, and differ only by a shift of the whole schedule.
        var offsets = ScheduleProblem.Gcd(cycle, multiplier);
        effort.Spend(cycle);
        for (var offset = 0; offset < offsets; offset++)
        {
            var (highest, idle) = _loads[depth].Scan(offset, every: offsets);
            var load = highest + multiplier * problem.Load[buyer];
            var setupShare = node.SetupShare + (double)idle * offsets / cycle / multiplier;
            var peakLoad = Math.Max(node.PeakLoad, load);
            _children[depth].Add(new(Bound(setupShare, peakLoad), load, new(multiplier, offset), perShipment, holding, setupShare, peakLoad));
        }
    }

    /// <summary>The costs count buyers without a slot at their best multipliers; the setups and the loads count only those with one.</summary>
    /// <param name="Load">Of the fullest period in which the last buyer is served.</param>
    /// <param name="PeakLoad">Of the fullest period of all.</param>
    private readonly record struct Node(double Bound, double Load, Slot Slot, double PerShipment, double Holding, double SetupShare, double PeakLoad)
        : IComparable<Node>
    {
        public int CompareTo(Node other) =>
            (Bound, Load, Slot.Multiplier, Slot.Offset).CompareTo((other.Bound, other.Load, other.Slot.Multiplier, other.Slot.Offset));
    }
}
