using SupplyChainAgents.Models.ProductionDistribution.Overload;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>
/// Finds a good machine schedule by simulated annealing on a rough cost: each family makes its needs as late as its hours allow.
/// It only proposes; the full program prices the proposal and proves how good it is. The same input always gives the same schedule.
/// </summary>
internal sealed class ScheduleSearch
{
    private const int MovesPerSlot = 1500;
    private const int MoveKinds = (int)Move.Reverse + 1;
    private const double ObligationWeight = 100;

    private readonly MillBlock _mill;
    private readonly FamilyLoad[] _loads;
    private readonly int _machines;
    private readonly int _periods;
    private readonly int _families;

    /// <summary>By family and period, under the schedule that is being priced.</summary>
    private readonly double[][] _hours;

    /// <summary>About what it costs to hold one family's daily need for a day.</summary>
    private readonly double _scale;

    private ulong _random = 0x9E3779B97F4A7C15;

    /// <param name="loads">By family, what is to be made.</param>
    public ScheduleSearch(MillBlock mill, FamilyLoad[] loads)
    {
        _mill = mill;
        _loads = loads;
        _machines = mill.Machines.Capacity.Length;
        _periods = mill.Machines.Capacity[0].Length;
        _families = loads.Length;
        _hours = Each(_families, _ => new double[_periods]);
        _scale = Math.Max(1e-6, loads.Average(load => (load.HoldingCost + 1e-4 * load.Margin) * load.Needed.Average()));
    }

    private enum Move
    {
        ChangeFamily,
        SwapPeriods,
        SwapTails,
        Delay,
        Advance,
        Reverse,
    }

    /// <summary>By family. With these it prices what is not made sale by sale, and not at the mean margin, which takes longer.</summary>
    public LossCurve[]? Losses { get; init; }

    /// <param name="start">By machine, yesterday's schedule from today on. Its last family is kept in the periods that it does not reach.</param>
    public int[][] Improve(int[][]? start, CancellationToken cancellation)
    {
        var before = _mill.Machines.Before;
        var best = Each(_machines, m => Each(_periods, t => start?[m] is [_, ..] row ? row[Math.Min(t, row.Length - 1)] : before?[m] ?? m % _families));
        var current = Each(_machines, m => best[m].ToArray());
        var trial = Each(_machines, m => best[m].ToArray());
        var bestCost = Cost(best);
        var moves = _families == 1 ? 0 : MovesPerSlot * Math.Min(_machines * _periods, 200) * (start is null ? 4 : 1);
        var currentCost = bestCost;
        for (var move = 0; move < moves; move++)
        {
            if (move % 1024 == 0)
                cancellation.ThrowIfCancellationRequested();
            Copy(current, trial);
            Change(trial);
            var cost = Cost(trial);
            var left = 1 - (double)move / moves;
            var temperature = _scale * (0.2 + 30 * left * left * left * left);
            if (cost > currentCost + temperature * Next(1000) / 500)
                continue;
            (current, trial) = (trial, current);
            currentCost = cost;
            if (cost >= bestCost - 1e-9 * _scale)
                continue;
            Copy(current, best);
            bestCost = cost;
        }
        return best;
    }

    private static void Copy(int[][] from, int[][] to)
    {
        for (var m = 0; m < from.Length; m++)
            from[m].CopyTo(to[m], 0);
    }

    private void Change(int[][] schedule)
    {
        var row = schedule[Next(_machines)];
        var other = schedule[Next(_machines)];
        var t = Next(_periods);
        var near = Math.Min(_periods - 1, t + Next(4));
        switch ((Move)Next(MoveKinds))
        {
            case Move.ChangeFamily:
                row[t] = Next(_families);
                break;
            case Move.SwapPeriods:
                (row[t], other[near]) = (other[near], row[t]);
                break;
            case Move.SwapTails:
                for (var u = t; u < _periods; u++)
                    (row[u], other[u]) = (other[u], row[u]);
                break;
            case Move.Delay:
                Array.Copy(row, t, row, t + 1, Next(_periods - t));
                row[t] = Next(2) == 0 ? row[t] : Next(_families);
                break;
            case Move.Advance:
                var length = Next(_periods - t);
                Array.Copy(row, t + 1, row, t, length);
                row[t + length] = Next(2) == 0 ? row[t + length] : Next(_families);
                break;
            case Move.Reverse:
                Array.Reverse(row, t, Math.Min(_periods - t, 2 + Next(5)));
                break;
        }
    }

    private double Cost(int[][] schedule)
    {
        var cost = 0.0;
        foreach (var hours in _hours)
            Array.Clear(hours);
        for (var m = 0; m < _machines; m++)
        {
            for (var t = 0; t < _periods; t++)
            {
                var hours = _mill.Machines.HoursOf(schedule, m, t);
                if (hours < 0)
                    return double.PositiveInfinity;
                _hours[schedule[m][t]][t] += hours;
                cost += _mill.Machines.IsSetup(schedule, m, t) ? 1e-4 * _scale : 0;
            }
        }
        for (var f = 0; f < _families; f++)
            cost += CostOfFamily(f);
        return cost;
    }

    /// <summary>
    /// Going back from the last period, what a period's hours cannot make must be made earlier and held. What is left at the start is
    /// lost, and weighs far more if it was owed.
    /// </summary>
    private double CostOfFamily(int f)
    {
        var load = _loads[f];
        var hours = _hours[f];
        var unitsPerHour = 1 / _mill.Vendor.Families[f].UnitHours();
        var unmade = 0.0;
        var unmadeOwed = 0.0;
        var held = 0.0;
        for (var t = _periods - 1; t >= 0; t--)
        {
            held += unmade;
            unmade = double.MaxNative(0, unmade + load.Needed[t] - unitsPerHour * hours[t]);
            unmadeOwed = double.MaxNative(0, unmadeOwed + load.Obliged[t] - unitsPerHour * hours[t]);
        }
        if (Losses is null)
            return load.HoldingCost * held + load.Margin * unmade + ObligationWeight * (load.Margin + _scale) * unmadeOwed;
        return load.HoldingCost * held + (unmade > 0 ? Losses[f].Along(hours, unitsPerHour) : 0);
    }

    // Xorshift, written out because no library promises the same draws in every release.
    private int Next(int count)
    {
        _random ^= _random << 13;
        _random ^= _random >> 7;
        _random ^= _random << 17;
        return (int)(((_random >> 32) * (ulong)count) >> 32);
    }
}
