using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Optimization;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>
/// The machines over a window: (17) to (19) and (22) of Lehoux et al. (2007). Machines of equal capacity are counted rather than told
/// apart, which spares the solver their permutations. A schedule gives, by machine and period, the family that it is set up for.
/// </summary>
internal sealed class MachineBlock
{
    /// <summary>Machines with the same capacity in every period.</summary>
    /// <param name="Ready">By family and period, how many of the machines are set up for it.</param>
    private sealed record Pool(int[] Machines, double[] Capacity, Variable[][] Ready, Variable[][] Setups);

    private readonly List<Pool> _pools = [];
    private readonly Family[] _families;
    private readonly int _periods;

    /// <param name="before">By machine, yesterday's family. Null in period 1, when a machine is set up for any.</param>
    public MachineBlock(LinearModel model, VendorData vendor, Window window, int[]? before)
    {
        _families = vendor.Families;
        _periods = window.Length;
        Before = before;
        Capacity = [.. vendor.Machines.Select(machine => machine.CapacityIn(window))];
        foreach (var alike in Capacity.Index().GroupBy(machine => Array.FindIndex(Capacity, other => other.SequenceEqual(machine.Item))))
            _pools.Add(AddPool(model, [.. alike.Select(machine => machine.Index)], Capacity[alike.Key]));
    }

    public int[]? Before { get; }

    /// <summary>By machine and period of the window.</summary>
    public double[][] Capacity { get; }

    /// <summary>The machines, grouped by equal capacity.</summary>
    public int[][] Pools => [.. _pools.Select(pool => pool.Machines)];

    public Expr Ready(int f, int t) => Expr.Sum(_pools, pool => pool.Ready[f][t]);

    public Expr Setups(int f, int t) => Expr.Sum(_pools, pool => pool.Setups[f][t]);

    public Expr Hours(int f, int t) => Expr.Sum(_pools, pool => pool.Capacity[t] * pool.Ready[f][t] - _families[f].SetupTime * pool.Setups[f][t]);

    /// <summary>The hours that a schedule leaves a machine for production; negative if its setup does not fit in the period.</summary>
    public double HoursOf(int[][] schedule, int m, int t) => Capacity[m][t] - (IsSetup(schedule, m, t) ? _families[schedule[m][t]].SetupTime : 0);

    public bool IsSetup(int[][] schedule, int m, int t) => t > 0 ? schedule[m][t] != schedule[m][t - 1] : Before is not null && schedule[m][0] != Before[m];

    /// <summary>Holds the model to a schedule.</summary>
    public void Fix(LinearModel model, int[][] schedule)
    {
        foreach (var (pool, f, t) in Counts())
        {
            var ready = pool.Machines.Count(m => schedule[m][t] == f);
            var setups = pool.Machines.Count(m => schedule[m][t] == f && IsSetup(schedule, m, t));
            model.SetBounds(pool.Ready[f][t], ready, ready);
            model.SetBounds(pool.Setups[f][t], setups, setups);
        }
    }

    /// <summary>Undoes <see cref="Fix"/>.</summary>
    public void Free(LinearModel model)
    {
        foreach (var (pool, f, t) in Counts())
        {
            model.SetBounds(pool.Ready[f][t], 0, pool.Machines.Length);
            model.SetBounds(pool.Setups[f][t], 0, MostSetups(pool.Machines, pool.Capacity, f, t));
        }
    }

    public int[][] Read(Solution solution) => ScheduleOf((pool, f, t) => (int)Math.Round(solution[_pools[pool].Ready[f][t]]));

    /// <summary>Turns counts into a schedule. A machine keeps its family where it can; the others take the rest in the scenario's order.</summary>
    /// <param name="ready">For a pool, a family and a period, how many machines are set up.</param>
    public int[][] ScheduleOf(Func<int, int, int, int> ready)
    {
        var schedule = Each(Capacity.Length, _ => new int[_periods]);
        foreach (var (number, pool) in _pools.Index())
        {
            for (var t = 0; t < _periods; t++)
            {
                List<int> wanted = [.. _families.SelectMany((_, f) => Enumerable.Repeat(f, ready(number, f, t)))];
                var changing = new List<int>();
                foreach (var m in pool.Machines)
                {
                    schedule[m][t] = t > 0 ? schedule[m][t - 1] : Before?[m] ?? -1;
                    if (!wanted.Remove(schedule[m][t]))
                        changing.Add(m);
                }
                foreach (var (m, f) in changing.Zip(wanted))
                    schedule[m][t] = f;
            }
        }
        return schedule;
    }

    private IEnumerable<(Pool Pool, int Family, int Period)> Counts() =>
        from pool in _pools
        from f in Enumerable.Range(0, _families.Length)
        from t in Enumerable.Range(0, _periods)
        select (pool, f, t);

    private int MostSetups(int[] machines, double[] capacity, int f, int t) =>
        _families[f].SetupTime > capacity[t] || (t == 0 && Before is null) ? 0 : machines.Length;

    private Pool AddPool(LinearModel model, int[] machines, double[] capacity)
    {
        var ready = Each(_families.Length, _ => Each(_periods, _ => model.WholeNumber("machines set up", 0, machines.Length)));
        var setups = Each(_families.Length, f => Each(_periods, t => model.WholeNumber("setups", 0, MostSetups(machines, capacity, f, t))));
        for (var t = 0; t < _periods; t++)
        {
            model.Require("a machine is set up for one family, even while idle", Expr.Sum(ready, family => family[t]) == machines.Length);
            for (var f = 0; f < _families.Length && (t > 0 || Before is not null); f++)
            {
                var yesterday = t > 0 ? ready[f][t - 1] : (Expr)machines.Count(m => Before![m] == f);
                model.Require("a change of family takes a setup", ready[f][t] <= yesterday + setups[f][t]);
                model.Require("a setup is for the family that runs", setups[f][t] <= ready[f][t]);
                model.Require("no machine sets up for the family that it has", yesterday + setups[f][t] <= machines.Length);
            }
        }
        return new(machines, capacity, ready, setups);
    }
}
