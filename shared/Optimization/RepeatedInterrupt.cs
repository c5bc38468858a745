namespace SupplyChainAgents.Optimization;

/// <summary>Once cancelled, interrupts again and again until it is disposed. SCIP forgets an interrupt that comes while it loads the model.</summary>
internal sealed class RepeatedInterrupt : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(20);

    private readonly CancellationTokenRegistration _registration;
    private Thread? _interrupter;
    private volatile bool _isDone;

    public RepeatedInterrupt(Action interrupt, CancellationToken cancellation)
    {
        void Repeat()
        {
            for (; !_isDone; Thread.Sleep(Pause))
                interrupt();
        }
        // A thread of its own, because solves may be holding all of the pool's.
        _registration = cancellation.Register(() =>
        {
            _interrupter = new(Repeat) { IsBackground = true };
            _interrupter.Start();
        });
    }

    /// <summary>No interrupt follows this, so the solver can be freed.</summary>
    public void Dispose()
    {
        _registration.Dispose();
        _isDone = true;
        _interrupter?.Join();
    }
}
