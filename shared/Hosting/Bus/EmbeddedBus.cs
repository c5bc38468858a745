using System.Collections.Concurrent;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Desks;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>Stands for a parcel on the in-memory transport, which would otherwise turn all of it into JSON and back.</summary>
internal sealed record ClaimCheck(long Number);

/// <summary>Hosts services in one process, on MassTransit's in-memory transport.</summary>
public sealed class EmbeddedBus : IPost, IAsyncDisposable
{
    private readonly ConcurrentDictionary<string, Task<ISendEndpoint>> _queues = [];

    /// <summary>The coordinator is added while the transport starts.</summary>
    private readonly ConcurrentDictionary<string, Service> _services = [];

    private readonly ConcurrentDictionary<Task, byte> _deliveries = [];
    private readonly ConcurrentDictionary<long, Parcel> _inTransit = [];
    private readonly CancellationTokenSource _shutdown = new();
    private readonly Lazy<Task<IBusControl>> _bus;
    private readonly TaskCompletionSource _fault = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private ServiceProvider? _provider;
    private long _parcelsSent;

    public EmbeddedBus(IEnumerable<AgentServiceDefinition> agents, int threads)
        : this(agents, threads, new MemoryDeskStore())
    {
    }

    public EmbeddedBus(IEnumerable<AgentServiceDefinition> agents, int threads, IDeskStore desks)
    {
        // Steps block their threads, and the pool adds more only slowly.
        ThreadPool.GetMinThreads(out var workerThreads, out var completionThreads);
        ThreadPool.SetMinThreads(Math.Max(workerThreads, threads + 4), completionThreads);
        Workers = new(threads);
        Desks = desks;
        foreach (var definition in agents)
            Add(new AgentService(definition, desks, Workers));
        _bus = new(() => Task.Run(Launch));
    }

    public Workers Workers { get; }

    public IDeskStore Desks { get; }

    /// <summary>Faults if even a failure could not be recorded, as when the store's disk is full.</summary>
    public Task Fault => _fault.Task;

    internal IServiceProvider? Provider => _provider;

    /// <summary>Stands between the services and the transport, so that a test can watch, reorder or repeat parcels.</summary>
    internal Func<Parcel, Func<Parcel, Task>, Task>? Interceptor { get; set; }

    public void Add(Service service)
    {
        if (!_services.TryAdd(service.Name, service))
            throw new ArgumentException($"The service {service.Name} is there already.", nameof(service));
    }

    public bool HostsSealed(string party) => _services.Keys.Any(queue => queue.EndsWith($".{party}", StringComparison.Ordinal));

    /// <summary>Starts the transport in the background. The first send does so too.</summary>
    public Task Start() => _bus.Value;

    public async Task Send(IEnumerable<Parcel> parcels, CancellationToken cancellation)
    {
        foreach (var parcel in parcels)
            await (Interceptor is { } intercept ? intercept(parcel, Transmit) : Transmit(parcel));
    }

    public async ValueTask DisposeAsync()
    {
        await _shutdown.CancelAsync();
        if (_bus.IsValueCreated)
            await (await _bus.Value).StopAsync(CancellationToken.None);
        await Task.WhenAll(_deliveries.Keys).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (_provider is not null)
            await _provider.DisposeAsync();
    }

    private async Task Transmit(Parcel parcel)
    {
        if (!_services.ContainsKey(parcel.To.Service))
            throw new ProtocolException($"{parcel.To.Party} is served by {parcel.To.Service}, which does not run in this process.");
        var queue = await _queues.GetOrAdd(parcel.To.Service, async name => await (await _bus.Value).GetSendEndpoint(new($"queue:{name}")));
        var claim = new ClaimCheck(Interlocked.Increment(ref _parcelsSent));
        _inTransit[claim.Number] = MessageCopy.Of(parcel);
        await queue.Send(claim, _shutdown.Token);
    }

    private async Task<IBusControl> Launch()
    {
        _provider = new ServiceCollection().AddBus(bus => bus.UsingInMemory((_, transport) =>
        {
            transport.UseParcels();
            foreach (var name in (string[])[Services.Coordinator, .. _services.Keys.Except([Services.Coordinator])])
            {
                transport.ReceiveEndpoint(name, endpoint =>
                {
                    endpoint.ConfigureConsumeTopology = false;
                    endpoint.PublishFaults = false;
                    endpoint.ConcurrentMessageLimit = Workers.Count;
                    endpoint.Handler<ClaimCheck>(context => HandOver(context.Message, _services[name]));
                });
            }
        })).BuildServiceProvider();
        var control = _provider.GetRequiredService<IBusControl>();
        await control.StartAsync();
        return control;
    }

    /// <summary>
    /// Frees the transport's reader at once, so that the end of a run is heard while all workers are busy.
    /// More readers would do that too, but MassTransit wakes every idle one for each parcel.
    /// </summary>
    private Task HandOver(ClaimCheck claim, Service service)
    {
        if (!_inTransit.TryRemove(claim.Number, out var parcel))
            return Task.CompletedTask;
        var delivery = Task.Run(() => Consume(parcel, service));
        _deliveries[delivery] = 0;
        _ = delivery.ContinueWith(done => _deliveries.TryRemove(done, out _), TaskScheduler.Default);
        return Task.CompletedTask;
    }

    private async Task Consume(Parcel parcel, Service service)
    {
        try
        {
            await BusSetup.Deliver(parcel, service, this, _shutdown.Token);
        }
        catch (ImpostorException)
        {
            // The run does not need it.
        }
        catch (Exception error) when (!_shutdown.IsCancellationRequested)
        {
            // Nothing is delivered twice here, so an error that went unreported would leave the run hanging.
            if (parcel.Letters is not [{ Message: PlayFailed }])
                await Send([BusSetup.Failure(parcel, parcel.Letters.FirstOrDefault()?.Play ?? 0, error.Message)], _shutdown.Token);
            else
                _fault.TrySetException(error);
        }
    }
}
