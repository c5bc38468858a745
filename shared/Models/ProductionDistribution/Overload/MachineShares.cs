namespace SupplyChainAgents.Models.ProductionDistribution.Overload;

/// <summary>The sets of machines that a family can have in a period. A share counts the machines of each pool, and is known by its number.</summary>
internal sealed class MachineShares
{
    /// <summary>The share before period 1, when a machine is set up for any family.</summary>
    public const int Any = -1;

    private readonly MachineBlock _machines;
    private readonly int[][] _pools;

    public MachineShares(MachineBlock machines)
    {
        _machines = machines;
        _pools = machines.Pools;
        All = [[]];
        foreach (var pool in _pools)
            All = [.. All.SelectMany(earlier => Enumerable.Range(0, pool.Length + 1).Select(count => (int[])[.. earlier, count]))];
    }

    /// <summary>By share and pool. The first has no machine, and the last has all.</summary>
    public int[][] All { get; }

    public int Count => All.Length;

    public static double CountFor(MachineBlock machines) => machines.Pools.Aggregate(1.0, (count, pool) => count * (pool.Length + 1));

    /// <param name="families">By machine.</param>
    public int Of(int f, int[] families) => Array.FindIndex(All, share => share.SequenceEqual(_pools.Select(pool => pool.Count(m => families[m] == f))));

    /// <summary>What a share leaves for production after the setups; negative if one of them does not fit in the period.</summary>
    public double Hours(int t, int before, int share, double setupTime)
    {
        var hours = 0.0;
        for (var pool = 0; pool < _pools.Length; pool++)
        {
            var capacity = _machines.Capacity[_pools[pool][0]][t];
            var setups = before == Any ? 0 : Math.Max(0, All[share][pool] - All[before][pool]);
            if (setups > 0 && setupTime > capacity)
                return -1;
            hours += All[share][pool] * capacity - setups * setupTime;
        }
        return hours;
    }

    /// <summary>The ways of dividing all machines, each with a share for every family. They come one by one, since there can be very many.</summary>
    public IEnumerable<int[]> Divisions(int families) => Divisions(families, Count - 1);

    /// <remarks>Shares are numbered like the digits of a number, so what is left of a set has the difference of the numbers.</remarks>
    private IEnumerable<int[]> Divisions(int families, int free) => families == 1
        ? [[free]]
        : from share in Enumerable.Range(0, free + 1)
          where All[share].Zip(All[free]).All(counts => counts.First <= counts.Second)
          from others in Divisions(families - 1, free - share)
          select (int[])[share, .. others];
}
