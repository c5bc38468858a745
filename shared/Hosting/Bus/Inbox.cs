using System.Diagnostics;
using MassTransit;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Agents;
using SupplyChainAgents.Hosting.Deployment;
using SupplyChainAgents.Hosting.Desks;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>
/// Takes parcels from the broker. It acknowledges one when its answers are confirmed, waits out outages, and for any other error
/// fails the parcel's run and lets the transport set the parcel aside.
/// </summary>
internal sealed class Inbox(
    Service service, IPost post, Database database, PostgresDeskStore desks, PartStore parts, Outages outages, Workload workload,
    ServiceSettings settings, IHostApplicationLifetime host, ILogger<Inbox> log)
{
    private const int MostRetries = 4;

    private readonly KeyedLock<bool> _suspects = new();
    private readonly CancellationToken _shutdown = host.ApplicationStopping;
    private Job? _lastEnded;

    public Task TakeWork(ConsumeContext<Parcel> context) => Await(context, workload.Hold(context.Message, Handler(context)));

    public Task TakeSignal(ConsumeContext<Parcel> context) => Await(context, Task.Run(Handler(context)));

    /// <summary>If the broker takes a parcel back, as after its restart or its consumer timeout, the work goes on and the next delivery joins it.</summary>
    private async Task Await(ConsumeContext context, Task work)
    {
        try
        {
            await work.WaitAsync(context.CancellationToken);
        }
        catch (Exception) when (_shutdown.IsCancellationRequested)
        {
            // The transport returns a parcel to its queue only if its own token was the cause. Any other error would set it aside.
            await Task.Delay(Timeout.Infinite, context.CancellationToken);
        }
    }

    private Func<Task> Handler(ConsumeContext<Parcel> context)
    {
        var parcel = context.Message;
        var user = SenderCheck.UserOf(context);
        // Before anything is noted or answered, so that an impostor can neither fail the run nor take an honest parcel's place.
        CheckSender(parcel, user);
        var received = context.ReceiveContext;
        var redelivered = received.Redelivered;
        var trace = received.TransportHeaders.Get<string>(Telemetry.Header);
        return () => Handle(parcel, user, redelivered, trace);
    }

    private void CheckSender(Parcel parcel, string? user)
    {
        if (SenderCheck.Complaint(parcel, user, settings.RequiresVouchedSenders) is not { } complaint)
            return;
        log.LogWarning("A parcel for run {Run} is set aside: {Cause}", parcel.Job.Run, complaint);
        throw new ImpostorException($"The sender is not vouched for: {complaint}.");
    }

    private async Task Handle(Parcel parcel, string? user, bool redelivered, string? trace)
    {
        using var span = Telemetry.StartStep(parcel, trace);
        try
        {
            await database.Migrated.WaitAsync(_shutdown);
            if (ParcelParts.PartIn(parcel) is { } part)
            {
                ParcelParts.Check(parcel, part);
                if (await outages.Retry(() => parts.Add(parcel, part, redelivered, _shutdown), _shutdown) is not { } whole)
                    return;
                parcel = ParcelParts.Join(parcel, whole);
                CheckSender(parcel, user);
            }
            await (redelivered && parcel.Sequence > 0 ? DeliverAgain(parcel) : Deliver(parcel));
            if (parcel.Letters is [{ Message: RunEnded }] && Interlocked.Exchange(ref _lastEnded, parcel.Job) != parcel.Job)
                log.LogInformation("Attempt {Attempt} of run {Run} has ended, and its working state is cleared.", parcel.Job.Attempt, parcel.Job.Run);
        }
        catch (Exception error) when (!_shutdown.IsCancellationRequested)
        {
            span?.SetStatus(ActivityStatusCode.Error, error.Message);
            log.LogError("A parcel of run {Run} from {From} to {To} is set aside: {Cause}", parcel.Job.Run, parcel.From.Party, parcel.To.Party, error.Message);
            // Answering a failure with a failure would never end.
            if (error is not ImpostorException && parcel.Letters is not [{ Message: PlayFailed or JobEnded or RunEnded }])
                await post.Send([BusSetup.Failure(parcel, parcel.Letters.FirstOrDefault()?.Play ?? 0, error.Message)], _shutdown);
            throw;
        }
    }

    private Task Deliver(Parcel parcel) => outages.Retry(() => BusSetup.Deliver(parcel, service, post, _shutdown), _shutdown);

    /// <summary>A parcel may be what killed the last process. Repeat suspects are tried one at a time, so that only the guilty one is counted out.</summary>
    private async Task DeliverAgain(Parcel parcel)
    {
        var retries = await outages.Retry(() => desks.Retries(parcel, _shutdown), _shutdown);
        if (retries >= MostRetries)
            throw new ProtocolException($"Its service stopped {retries + 1} times while it worked on one message from {parcel.From.Party}.");
        await (retries == 0 ? CountAndDeliver() : _suspects.Run(true, CountAndDeliver));

        async Task<bool> CountAndDeliver()
        {
            await outages.Retry(() => desks.CountRetry(parcel, _shutdown), _shutdown);
            await Deliver(parcel);
            return true;
        }
    }
}
