using SupplyChainAgents.Contracts.CyclicDelivery;

namespace SupplyChainAgents.Models.CyclicDelivery;

/// <summary>
/// Improves the best schedule by threshold accepting: it moves a few buyers at random, and keeps a move that adds less cost than a
/// shrinking threshold. This levels the loads of many buyers far sooner than branching does. It proves nothing, and its seed is fixed.
/// </summary>
internal sealed class ThresholdAccepting
{
    private const int MostMoved = 3;
    private const int Stages = 100;
    private const double ThresholdDecay = 0.93;

    private readonly ScheduleProblem _problem;
    private readonly SearchEffort _effort;
    private readonly Slot[] _slots;
    private readonly int[] _multipliers;

    // By period of a cycle in which all these multipliers repeat.
    private readonly int[] _buyersServed;
    private readonly double[] _loads;

    // Over all buyers, as ScheduleProblem.Best takes them.
    private double _perShipment;
    private double _holding;

    public ThresholdAccepting(ScheduleProblem problem, SearchEffort effort)
    {
        _problem = problem;
        _effort = effort;
        _slots = [.. effort.Slots];
        // Multipliers that would lengthen the cycle much are left to the branching.
        var cycle = problem.Multipliers.Where(k => int.IsPow2(k) || k == 3).Aggregate(ScheduleProblem.CycleOf(_slots), ScheduleProblem.Lcm);
        _multipliers = Array.FindAll(problem.Multipliers, k => cycle % k == 0);
        _buyersServed = new int[cycle];
        _loads = new double[cycle];
    }

    public void Run(double work)
    {
        var random = new Random(1);
        var start = _effort.Work;
        var threshold = 0.1 * _effort.Cost / _slots.Length;
        var undo = new Stack<(int Buyer, Slot Slot)>();
        for (var stage = 1; stage <= Stages; stage++, threshold *= ThresholdDecay)
        {
            var cost = Recount().Cost;
            while (!_effort.HasReached(start + work * stage / Stages))
            {
                MoveAtRandom(random, undo);
                var moved = Price().Cost;
                if (moved < cost + threshold * random.NextDouble())
                {
                    cost = moved;
                    undo.Clear();
                    if (cost < _effort.Cost * (1 - 1e-9))
                        _effort.Offer(_slots, Recount());
                }
                while (undo.TryPop(out var before))
                    Move(before.Buyer, before.Slot);
            }
        }
    }

    /// <summary>Gives a few buyers the same multiplier or a neighbouring one, and any offset.</summary>
    private void MoveAtRandom(Random random, Stack<(int Buyer, Slot Slot)> undo)
    {
        for (var moves = random.Next(MostMoved); moves >= 0; moves--)
        {
            var buyer = random.Next(_slots.Length);
            var neighbour = Array.IndexOf(_multipliers, _slots[buyer].Multiplier) + random.Next(-1, 2);
            var multiplier = _multipliers[Math.Clamp(neighbour, 0, _multipliers.Length - 1)];
            undo.Push((buyer, _slots[buyer]));
            Move(buyer, new(multiplier, random.Next(multiplier)));
        }
    }

    /// <summary>Prices the slots from nothing, free of the rounding that moves leave behind.</summary>
    private (double Period, double Cost) Recount()
    {
        Array.Clear(_buyersServed);
        Array.Clear(_loads);
        _perShipment = 0;
        _holding = 0;
        for (var buyer = 0; buyer < _slots.Length; buyer++)
            Count(buyer, +1);
        return Price();
    }

    private (double Period, double Cost) Price()
    {
        _effort.Spend(30 + _loads.Length);
        var setupShare = 1 - (double)_buyersServed.AsSpan().Count(0) / _buyersServed.Length;
        return _problem.Best(_perShipment, _holding, setupShare, _loads.Max());
    }

    private void Move(int buyer, Slot slot)
    {
        Count(buyer, -1);
        _slots[buyer] = slot;
        Count(buyer, +1);
    }

    private void Count(int buyer, int sign)
    {
        var (multiplier, offset) = _slots[buyer];
        _perShipment += sign * _problem.PerShipment[buyer] / multiplier;
        _holding += sign * _problem.Holding[buyer] * multiplier;
        for (var period = offset; period < _loads.Length; period += multiplier)
        {
            _buyersServed[period] += sign;
            _loads[period] += sign * multiplier * _problem.Load[buyer];
        }
        _effort.Spend(4 + _loads.Length / multiplier);
    }
}
