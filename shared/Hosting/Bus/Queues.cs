using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>The queues of a deployment. deploy/accounts makes them under the same names.</summary>
internal static class Queues
{
    public const string Heartbeats = "heartbeats";

    /// <summary>A run's first batches overtake all later ones, so a small run is not stuck behind a large one.</summary>
    private const int UrgentBatches = 8;

    /// <summary>Endings and failures have a queue of their own, so that they are heard while every worker is busy.</summary>
    public static string Signals(string service) => $"signals.{service}";

    public static string Poison(string service) => $"poison.{service}";

    public static string For(Parcel parcel) => parcel.Letters switch
    {
        [{ Message: Heartbeat }] => Heartbeats,
        [{ Message: JobEnded or RunEnded or PlayFailed }] => Signals(parcel.To.Service),
        _ => parcel.To.Service,
    };

    public static byte PriorityOf(Parcel parcel) => parcel.Job.Batch < UrgentBatches ? (byte)1 : (byte)0;
}
