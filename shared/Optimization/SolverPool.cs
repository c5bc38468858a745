namespace SupplyChainAgents.Optimization;

/// <summary>Idle solvers, most recently used last, within a fixed amount of memory.</summary>
internal sealed class SolverPool
{
    private const int MostSolvers = 128;
    private const int MostSize = 150_000;

    private readonly List<StagedSolver> _idle = [];
    private readonly Lock _lock = new();
    private long _size;

    public StagedSolver Take(LinearModel model)
    {
        lock (_lock)
        {
            for (var index = _idle.Count - 1; index >= 0; index--)
            {
                if (_idle[index].Fits(model))
                    return Remove(index);
            }
        }
        return new(model);
    }

    public void Return(StagedSolver solver)
    {
        lock (_lock)
        {
            _idle.Add(solver);
            _size += solver.Size;
            while (_idle.Count > MostSolvers || (_size > MostSize && _idle.Count > 1))
                Remove(0).Dispose();
        }
    }

    private StagedSolver Remove(int index)
    {
        var solver = _idle[index];
        _idle.RemoveAt(index);
        _size -= solver.Size;
        return solver;
    }
}
