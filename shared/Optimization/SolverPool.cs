namespace SupplyChainAgents.Optimization;

/// <summary>Idle solvers, most recently used last, within a fixed amount of memory.</summary>
internal sealed class SolverPool
{
    private const int MostSolvers = 128;
    private const int MostBytes = 60_000_000;

    private readonly List<KeptSolver> _idle = [];
    private readonly Lock _lock = new();
    private long _bytes;

    public KeptSolver Take(LinearModel model)
    {
        lock (_lock)
        {
            for (var index = _idle.Count - 1; index >= 0; index--)
            {
                if (_idle[index].Fits(model))
                    return Remove(index);
            }
        }
        return KeptSolver.For(model);
    }

    public void Return(KeptSolver solver)
    {
        lock (_lock)
        {
            _idle.Add(solver);
            _bytes += solver.Bytes;
            while (_idle.Count > MostSolvers || (_bytes > MostBytes && _idle.Count > 1))
                Remove(0).Dispose();
        }
    }

    private KeptSolver Remove(int index)
    {
        var solver = _idle[index];
        _idle.RemoveAt(index);
        _bytes -= solver.Bytes;
        return solver;
    }
}
