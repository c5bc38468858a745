using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Coordinator.Deployment;

/// <summary>
/// Judges from heartbeats whether a run can still finish, with no bus, database or clock of its own. The coordinator's own heartbeats,
/// which have passed its database and the broker, mark the time that counts: after a gap in them, every wait starts again.
/// </summary>
/// <param name="limit">How long a party may be silent.</param>
/// <param name="beat">The time between two heartbeats.</param>
internal sealed class FailureDetector(TimeSpan limit, TimeSpan beat)
{
    /// <summary>A service that says what holds it up is given this many times as long as a silent one.</summary>
    private const int TroubleAllowance = 10;

    /// <summary>MassTransit's longest pause between two tries to reach the broker, in seconds.</summary>
    private const int SlowestReconnect = 30;

    private readonly TimeSpan _gap = 5 * beat;
    private readonly Dictionary<string, ServiceStatus> _services = [];
    private readonly Dictionary<RunAttempt, (TimeSpan Seen, TimeSpan Worked)> _runs = [];
    private TimeSpan _now;
    private TimeSpan _countsFrom;

    public void Hear(string service, Heartbeat heartbeat, TimeSpan now)
    {
        if (!_services.TryGetValue(service, out var status))
            _services[service] = status = new();
        status.Heard = now;
        if (heartbeat.Full || heartbeat.Trouble is not null)
            status.Full = now;
        if (heartbeat.Trouble is null)
            status.Idle = heartbeat.Idle;
        else
            status.Trouble = new(heartbeat.Trouble, status.Trouble is { } earlier && now - earlier.Last <= limit ? earlier.First : now, now);
        foreach (var run in heartbeat.Working)
        {
            if (_runs.TryGetValue(run, out var times))
                _runs[run] = times with { Worked = now };
        }
    }

    /// <summary>Moves the clock on, at a moment when the broker and the coordinator's database both work.</summary>
    public void Tick(IReadOnlyCollection<RunAttempt> running, TimeSpan now)
    {
        // The longer an outage, the longer the others may take to notice its end.
        if (now - _now > _gap)
            _countsFrom = now + TimeSpan.FromSeconds(Math.Min((now - _now).TotalSeconds, SlowestReconnect));
        _now = now;
        foreach (var ended in _runs.Keys.Except(running).ToList())
            _runs.Remove(ended);
        foreach (var run in running)
            _runs.TryAdd(run, (now, now));
    }

    /// <summary>Whether a few heartbeats have passed in which the coordinator had room and nobody worked on the run.</summary>
    public bool IsQuiet(RunAttempt run) => _now - LastSignOfWork(run, []) >= 3 * beat;

    /// <summary>Why the run must fail; null while it may still finish.</summary>
    /// <param name="cast">The parties of its batches under way.</param>
    public string? CauseOfFailure(RunAttempt run, IReadOnlyCollection<Address> cast)
    {
        foreach (var parties in cast.GroupBy(party => party.Service, party => party.Party))
        {
            var status = _services.GetValueOrDefault(parties.Key);
            if (Since(run, status?.Heard ?? default) >= limit)
                return $"{Names(parties)} fell silent: the service {parties.Key} has not been heard from for {limit.TotalSeconds} s.";
            if (status?.Trouble is { } trouble && _now - trouble.Last <= _gap && Since(run, trouble.First) >= TroubleAllowance * limit)
                return $"{Names(parties)} cannot go on: for {TroubleAllowance * limit.TotalSeconds} s the service {parties.Key} has said that {trouble.Cause}.";
        }
        return Since(run, LastSignOfWork(run, cast)) >= limit ? Blame(run, cast) : null;
    }

    private static string Names(IEnumerable<string> parties) => parties.Distinct().ToList() switch
    {
        [var only] => only,
        { Count: > 6 } many => $"{string.Join(", ", many[..5])} and {many.Count - 5} others",
        var few => $"{string.Join(", ", few[..^1])} and {few[^1]}",
    };

    private TimeSpan Since(RunAttempt run, TimeSpan moment) => _now - new[] { moment, _countsFrom, _runs[run].Seen }.Max();

    /// <summary>While a service is full, the run's parcels may just be waiting their turn.</summary>
    private TimeSpan LastSignOfWork(RunAttempt run, IEnumerable<Address> cast) =>
        cast.Append(Address.Coordinator).Select(party => _services.GetValueOrDefault(party.Service)?.Full ?? default).Append(_runs[run].Worked).Max();

    /// <summary>At fault is whoever is waited for, and is not itself waiting for somebody else.</summary>
    private string Blame(RunAttempt run, IReadOnlyCollection<Address> cast)
    {
        var idle = _services.Values.SelectMany(status => status.Idle).Where(party => party.Run == run.Run && party.Attempt == run.Attempt).ToList();
        var waiting = idle.Where(party => party.Awaited.Length > 0).Select(party => party.Party).ToHashSet();
        // The coordinator waits for everybody's report, so its word counts only if no party waits for anyone.
        var witnesses = idle.Where(party => party.Party != Address.Coordinator.Party && party.Awaited.Length > 0).ToList();
        var awaited = (witnesses.Count > 0 ? witnesses : idle).SelectMany(party => party.Awaited).ToHashSet();
        var suspects = cast.Where(party => awaited.Contains(party.Party)).DefaultIfEmpty(Address.Coordinator).ToList();
        var unresponsive = suspects.FindAll(party => !waiting.Contains(party.Party));
        return unresponsive.Count > 0
            ? $"{Names(unresponsive.Select(party => party.Party))} did not answer for {limit.TotalSeconds} s, though the service "
                + $"{Names(unresponsive.Select(party => party.Service))} is alive and has room."
            : $"{Names(suspects.Select(party => party.Party))} waited for {limit.TotalSeconds} s for a message that nobody is working on.";
    }

    private sealed record TroubleSpell(string Cause, TimeSpan First, TimeSpan Last);

    private sealed class ServiceStatus
    {
        public TimeSpan Heard { get; set; }

        public TimeSpan Full { get; set; }

        public TroubleSpell? Trouble { get; set; }

        public IdleParty[] Idle { get; set; } = [];
    }
}
