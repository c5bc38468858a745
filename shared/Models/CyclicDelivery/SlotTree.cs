using SupplyChainAgents.Contracts.CyclicDelivery;

namespace SupplyChainAgents.Models.CyclicDelivery;

/// <summary>Branch and bound within one region: it gives the buyers their slots one by one, the largest load first.</summary>
internal sealed class SlotTree(ScheduleProblem problem, SearchEffort effort)
{
    private const int WorkOfABound = 12;

    private readonly int[] _order =
    [
        .. Enumerable.Range(0, problem.Buyers.Length).OrderByDescending(buyer => (problem.Load[buyer], problem.Holding[buyer], problem.PerShipment[buyer])),
    ];

    private readonly int[] _ideal = new int[problem.Buyers.Length];
    private readonly Slot[] _slots = new Slot[problem.Buyers.Length];
    private readonly List<Node>[] _children = [.. problem.Buyers.Select(_ => new List<Node>())];

    // By depth: the load of each period until the slots given so far repeat.
    private readonly double[][] _loads = [[0], .. problem.Buyers.Select(_ => Array.Empty<double>())];

    private Region _region = new(1, 1, 0, 0);
    private int[] _options = [];
    private double _gap, _workLimit, _leastUnexplored;

    private double Cutoff => effort.Cost * (1 - _gap);

    /// <summary>Looks for schedules that beat the best by more than the gap, and raises the region's bound by what that proves.</summary>
    public void Explore(Region region, double gap, double workLimit)
    {
        (_region, _gap, _workLimit, _leastUnexplored) = (region, gap, workLimit, double.PositiveInfinity);
        if (region.Bound >= Cutoff || effort.HasReached(workLimit))
            return;
        _options = Array.FindAll(problem.Multipliers, k => k >= region.Smallest);
        if (Root() is { } root)
            Branch(0, 1, root);
        region.Bound = Math.Max(region.Bound, _leastUnexplored);
    }

    /// <summary>Every buyer at its own best multiplier; null if one fits at none.</summary>
    private Node? Root()
    {
        effort.Spend(WorkOfABound * _order.Length * _options.Length);
        var period = double.IsFinite(_region.High) ? (_region.Low + _region.High) / 2 : 2 * _region.Low + 1;
        var room = ScheduleProblem.FullLoad - problem.Vendor.SetupTime / _region.High * (1 - 1e-9);
        var root = default(Node);
        foreach (var buyer in _order)
        {
            var (a, h) = (problem.PerShipment[buyer], problem.Holding[buyer]);
            if (_options[0] * problem.Load[buyer] > room)
                return null;
            var k = _ideal[buyer] = _options.Where(k => k * problem.Load[buyer] <= room).MinBy(k => a / (k * period) + h * k * period);
            root = root with { PerShipment = root.PerShipment + a / k, Holding = root.Holding + h * k };
        }
        return root;
    }

    private void Branch(int depth, int cycle, Node node)
    {
        var (buyer, children) = (_order[depth], _children[depth]);
        children.Clear();
        // Buyers that are alike can swap slots, so one order of their multipliers is enough.
        var least = depth > 0 && problem.Buyers[buyer] == problem.Buyers[_order[depth - 1]] ? node.Slot.Multiplier : 1;
        foreach (var multiplier in _options)
        {
            if (multiplier >= least)
                AddChildren(depth, cycle, node, multiplier);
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
                effort.Offer(_slots, problem.Best(child.PerShipment, child.Holding, child.SetupShare, child.Peak));
            else
                Branch(depth + 1, Place(depth, cycle, child.Slot), child);
        }
    }

    private void AddChildren(int depth, int cycle, Node node, int multiplier)
    {
        var (buyer, loads) = (_order[depth], _loads[depth]);
        var perShipment = node.PerShipment - problem.PerShipment[buyer] / _ideal[buyer] + problem.PerShipment[buyer] / multiplier;
        var holding = node.Holding + problem.Holding[buyer] * (multiplier - _ideal[buyer]);
        double Bound(double setupShare, double peak)
        {
            effort.Spend(WorkOfABound);
            return problem.Best(perShipment, holding, Math.Max(setupShare, _region.SetupShare), peak, _region.Low, _region.High).Cost;
        }

        if (Bound(node.SetupShare, node.Peak) is var anyOffset && anyOffset >= Cutoff)
        {
            _leastUnexplored = Math.Min(_leastUnexplored, anyOffset);
            return;
        }
        // Offsets that agree modulo this meet the same loads, and differ only by a shift of the whole schedule.
        var offsets = ScheduleProblem.Gcd(cycle, multiplier);
        effort.Spend(cycle);
        for (var offset = 0; offset < offsets; offset++)
        {
            var (fullest, idle) = (0.0, 0);
            for (var period = offset; period < cycle; period += offsets)
                (fullest, idle) = (Math.Max(fullest, loads[period]), loads[period] == 0 ? idle + 1 : idle);
            var load = fullest + multiplier * problem.Load[buyer];
            var (setupShare, peak) = (node.SetupShare + (double)idle * offsets / cycle / multiplier, Math.Max(node.Peak, load));
            _children[depth].Add(new(Bound(setupShare, peak), load, new(multiplier, offset), perShipment, holding, setupShare, peak));
        }
    }

    /// <summary>Fills in the loads of the next depth, and returns after how many periods they repeat.</summary>
    private int Place(int depth, int cycle, Slot slot)
    {
        var longer = ScheduleProblem.Lcm(cycle, slot.Multiplier);
        if (_loads[depth + 1].Length < longer)
            _loads[depth + 1] = new double[longer];
        var loads = _loads[depth + 1];
        for (var start = 0; start < longer; start += cycle)
            Array.Copy(_loads[depth], 0, loads, start, cycle);
        for (var period = slot.Offset; period < longer; period += slot.Multiplier)
            loads[period] += slot.Multiplier * problem.Load[_order[depth]];
        effort.Spend(WorkOfABound + longer);
        return longer;
    }

    /// <summary>The costs count buyers without a slot at their best multipliers; the setups and the peak count only those with one.</summary>
    /// <param name="Load">Of the fullest period in which the last buyer is served.</param>
    private readonly record struct Node(double Bound, double Load, Slot Slot, double PerShipment, double Holding, double SetupShare, double Peak)
        : IComparable<Node>
    {
        public int CompareTo(Node other) =>
            (Bound, Load, Slot.Multiplier, Slot.Offset).CompareTo((other.Bound, other.Load, other.Slot.Multiplier, other.Slot.Offset));
    }
}
