namespace OutsideSawmill;

/// <summary>The part of the protocol that is the same for every agent: order, repeats, endings, the log and heartbeats.</summary>
internal sealed class Office(string queue)
{
    private readonly Dictionary<(Job Job, string Party), Desk> _desks = [];
    private readonly HashSet<Job> _worked = [];
    private readonly Lock _lock = new();

    public List<Parcel> Answer(Parcel parcel)
    {
        lock (_lock)
        {
            var job = parcel.Job;
            if (parcel.Letters is [{ Message.Kind: "JobEnded" or "RunEnded" } ending])
            {
                bool IsOver(Job other) => ending.Message.Kind == "JobEnded" ? other == job : other.Run == job.Run && other.Attempt <= job.Attempt;
                _desks.Keys.Where(key => IsOver(key.Job)).ToList().ForEach(key => _desks.Remove(key));
                return [];
            }
            _worked.Add(job);
            _desks.TryAdd((job, parcel.To.Party), new(job, parcel.To));
            try
            {
                return parcel.Protocol == Protocol.Version ? _desks[(job, parcel.To.Party)].Take(parcel) : throw new NotSupportedException("It speaks protocol 1 only.");
            }
            catch (Exception error)
            {
                var failure = Protocol.Say("PlayFailed", new { Cause = error.Message, Unsatisfiable = false });
                return [new(job, parcel.To, Protocol.Coordinator, 0, [new(parcel.Letters.FirstOrDefault()?.Play ?? 0, 0, failure)])];
            }
        }
    }

    public Parcel Heartbeat()
    {
        lock (_lock)
        {
            var heartbeat = Protocol.Say("Heartbeat", new
            {
                Working = _worked.Select(job => new { job.Run, job.Attempt }).Distinct(),
                Idle = _desks.Where(desk => !_worked.Contains(desk.Key.Job))
                    .Select(desk => new { desk.Key.Job.Run, desk.Key.Job.Attempt, desk.Key.Party, desk.Value.Awaited }),
            });
            _worked.Clear();
            return new(new("", 0, 0), new("", queue), Protocol.Coordinator, 0, [new(0, 0, heartbeat)]);
        }
    }
}
