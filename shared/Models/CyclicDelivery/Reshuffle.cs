using SupplyChainAgents.Contracts.CyclicDelivery;

namespace SupplyChainAgents.Models.CyclicDelivery;

/// <summary>
/// Improves the best schedule by threshold accepting: it moves a few buyers at random, and keeps a move that costs less than a
/// shrinking allowance. This levels the loads of many buyers far sooner than branching does.
/// </summary>
internal sealed class Reshuffle
{
    private const int MostMoved = 3, Coolings = 100;

    private readonly ScheduleProblem _problem;
    private readonly SearchEffort _effort;
    private readonly Slot[] _slots;
    private readonly int[] _options, _served;
    private readonly double[] _loads;
    private double _perShipment, _holding;

    public Reshuffle(ScheduleProblem problem, SearchEffort effort)
    {
        (_problem, _effort, _slots) = (problem, effort, [.. effort.Slots]);
        // Multipliers that would lengthen the cycle much are left to the branching.
        var cycle = problem.Multipliers.Where(k => int.IsPow2(k) || k == 3).Aggregate(ScheduleProblem.CycleOf(_slots), ScheduleProblem.Lcm);
        (_options, _served, _loads) = (Array.FindAll(problem.Multipliers, k => cycle % k == 0), new int[cycle], new double[cycle]);
    }

    public void Run(double work)
    {
        var (random, start) = (new Random(1), _effort.Work);
        var allowance = 0.1 * _effort.Cost / _slots.Length;
        var undo = new Stack<(int Buyer, Slot Slot)>();
        for (var cooling = 1; cooling <= Coolings; cooling++, allowance *= 0.93)
        {
            var cost = Recount().Cost;
            while (!_effort.HasReached(start + work * cooling / Coolings))
            {
                for (var moves = random.Next(MostMoved); moves >= 0; moves--)
                {
                    var buyer = random.Next(_slots.Length);
                    var option = Math.Clamp(Array.IndexOf(_options, _slots[buyer].Multiplier) + random.Next(-1, 2), 0, _options.Length - 1);
                    undo.Push((buyer, _slots[buyer]));
                    Move(buyer, new(_options[option], random.Next(_options[option])));
                }
                if (Price().Cost is var moved && moved < cost + allowance * random.NextDouble())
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

    /// <summary>Prices the slots from nothing, free of the rounding that moves leave behind.</summary>
    private (double Period, double Cost) Recount()
    {
        Array.Clear(_served);
        Array.Clear(_loads);
        (_perShipment, _holding) = (0, 0);
        for (var buyer = 0; buyer < _slots.Length; buyer++)
            Count(buyer, +1);
        return Price();
    }

    private (double Period, double Cost) Price()
    {
        _effort.Spend(30 + _loads.Length);
        return _problem.Best(_perShipment, _holding, 1 - (double)_served.AsSpan().Count(0) / _served.Length, _loads.Max());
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
            (_served[period], _loads[period]) = (_served[period] + sign, _loads[period] + sign * multiplier * _problem.Load[buyer]);
        _effort.Spend(4 + _loads.Length / multiplier);
    }
}
