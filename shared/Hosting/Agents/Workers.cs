using System.Collections.Concurrent;
using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Hosting.Agents;

/// <summary>Limits how many steps one process computes at once, and stops those of a run that has ended.</summary>
public sealed class Workers(int count) : IDisposable
{
    private readonly SemaphoreSlim _free = new(count);
    private readonly ConcurrentDictionary<CancellationTokenSource, Job> _steps = [];

    public int Count { get; } = count;

    public async Task<T> Compute<T>(Job job, Func<CancellationToken, T> step, CancellationToken shutdown)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(shutdown);
        _steps[stop] = job;
        try
        {
            await _free.WaitAsync(stop.Token);
            try
            {
                return step(stop.Token);
            }
            finally
            {
                _free.Release();
            }
        }
        finally
        {
            lock (stop)
                _steps.TryRemove(stop, out _);
        }
    }

    public void Stop(string run, int attempt)
    {
        foreach (var (stop, _) in _steps.Where(step => step.Value.Run == run && step.Value.Attempt <= attempt))
        {
            // The lock keeps the source from being disposed between the check and the call.
            lock (stop)
            {
                if (_steps.ContainsKey(stop))
                    stop.Cancel();
            }
        }
    }

    public void Dispose() => _free.Dispose();
}
