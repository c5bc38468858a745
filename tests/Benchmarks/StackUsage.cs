namespace SupplyChainAgents.Benchmarks;

/// <summary>What the processes of a deployed stack have used so far.</summary>
internal sealed record StackUsage(Dictionary<string, double> CpuSeconds, double Commits, double LogBytes)
{
    /// <summary>The use since an earlier moment, for each of the units of work done in between.</summary>
    public string Since(StackUsage before, int units)
    {
        var milliseconds = CpuSeconds.ToDictionary(used => used.Key, used => (used.Value - before.CpuSeconds[used.Key]) * 1000 / units);
        return $"{milliseconds.Values.Sum():F1} ms of CPU ({string.Join(", ", milliseconds.Select(used => $"{used.Key} {used.Value:F1}"))}), "
            + $"{(Commits - before.Commits) / units:F1} commits, {(LogBytes - before.LogBytes) / units / 1000:F1} kB of write-ahead log";
    }
}
