using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>
/// Finds a good machine schedule by simulated annealing on a rough cost: each family makes its needs as late as its hours allow.
/// It only proposes; the full program prices the proposal and proves how good it is. The same input always gives the same schedule.
/// </summary>
internal sealed class ScheduleSearch
{
    private const int MovesPerSlot = 1500;
    private const double ObligationWeight = 100;

    private readonly MillBlock _mill;
    private readonly int _machines, _periods, _families;
    private readonly double[][] _hours;
    private readonly double _scale;
    private ulong _random = 0x9E3779B97F4A7C15;

    public ScheduleSearch(MillBlock mill)
    {
        (_mill, _machines, _periods, _families) = (mill, mill.Machines.Capacity.Length, mill.Machines.Capacity[0].Length, mill.Loads.Length);
        _hours = Each(_families, _ => new double[_periods]);
        // About what it costs to hold one family's daily need for a day.
        _scale = Math.Max(1e-6, mill.Loads.Average(load => (load.HoldingCost + 1e-4 * load.Margin) * load.Needed.Average()));
    }

    /// <param name="start">By machine, yesterday's schedule from today on. Its last family is kept in the periods that it does not reach.</param>
    public int[][] Improve(int[][]? start, CancellationToken cancellation)
    {
        var before = _mill.Machines.Before;
        var best = Each(_machines, m => Each(_periods, t => start?[m] is [_, ..] row ? row[Math.Min(t, row.Length - 1)] : before?[m] ?? m % _families));
        var (current, trial) = (Each(_machines, m => best[m].ToArray()), Each(_machines, m => best[m].ToArray()));
        var (bestCost, moves) = (Cost(best), _families == 1 ? 0 : MovesPerSlot * Math.Min(_machines * _periods, 200) * (start is null ? 4 : 1));
        var currentCost = bestCost;
        for (var move = 0; move < moves; move++)
        {
            if (move % 1024 == 0)
                cancellation.ThrowIfCancellationRequested();
            Copy(current, trial);
            Change(trial);
            var (cost, left) = (Cost(trial), 1 - (double)move / moves);
            var temperature = _scale * (0.2 + 30 * left * left * left * left);
            if (cost > currentCost + temperature * Next(1000) / 500)
                continue;
            (current, trial, currentCost) = (trial, current, cost);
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
        var (row, other, t) = (schedule[Next(_machines)], schedule[Next(_machines)], Next(_periods));
        var near = Math.Min(_periods - 1, t + Next(4));
        switch (Next(6))
        {
            case 0:
                row[t] = Next(_families);
                break;
            case 1:
                (row[t], other[near]) = (other[near], row[t]);
                break;
            case 2:
                for (var u = t; u < _periods; u++)
                    (row[u], other[u]) = (other[u], row[u]);
                break;
            case 3:
                Array.Copy(row, t, row, t + 1, Next(_periods - t));
                row[t] = Next(2) == 0 ? row[t] : Next(_families);
                break;
            case 4:
                var length = Next(_periods - t);
                Array.Copy(row, t + 1, row, t, length);
                row[t + length] = Next(2) == 0 ? row[t + length] : Next(_families);
                break;
            default:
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
        {
            var (load, hours, rate) = (_mill.Loads[f], _hours[f], 1 / _mill.Vendor.Families[f].UnitHours());
            double early = 0, obliged = 0, held = 0;
            for (var t = _periods - 1; t >= 0; t--)
            {
                held += early;
                early = double.MaxNative(0, early + load.Needed[t] - rate * hours[t]);
                obliged = double.MaxNative(0, obliged + load.Obliged[t] - rate * hours[t]);
            }
            cost += load.HoldingCost * held + load.Margin * early + ObligationWeight * (load.Margin + _scale) * obliged;
        }
        return cost;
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
