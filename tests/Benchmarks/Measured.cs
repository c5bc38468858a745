using System.Diagnostics;
using System.Text.Json;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Benchmarks;

/// <summary>One whole <c>sca</c> process on a new store: its time, its peak memory and what it printed.</summary>
internal sealed record Measured(double Seconds, double CpuSeconds, double Megabytes, string Output)
{
    /// <summary>For a command that was given <c>--json</c>.</summary>
    public RunResults Results => JsonSerializer.Deserialize<RunResults>(Output, RunResults.Json)!;

    /// <summary>Of the first point.</summary>
    public string Gaps => $"gaps {string.Join(", ", Results.Points[0].Policies.Select(policy => $"{policy.Gap:P2}{(policy.StoppedByClock ? " by the clock" : "")}"))}";

    public static Task<Measured> Sca(params string[] args) => Sca(expectedStatus: 0, args);

    public static async Task<Measured> Sca(int expectedStatus, params string[] args)
    {
        using var store = new TempFolder();
        // SCA_COMMAND names an installed or published command, which is compiled ahead of time.
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("SCA_COMMAND") ?? Repository.Sca, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Repository.Root,
        };
        start.Environment["SCA_DATA"] = store.Path;
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        var exit = process.WaitForExitAsync();
        var peak = 0L;
        var cpu = TimeSpan.Zero;
        while (await Task.WhenAny(exit, Task.Delay(25)) != exit)
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
                cpu = process.TotalProcessorTime;
            }
            catch (Exception gone) when (gone is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It ended between two samples.
            }
        }
        var seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == expectedStatus
            ? new(seconds, cpu.TotalSeconds, peak / 1e6, await output)
            : throw new InvalidOperationException($"sca {string.Join(' ', args)} ended with {process.ExitCode}: {await error}");
    }

    /// <summary>The run with the median time.</summary>
    public static async Task<Measured> Median(int runs, params string[] args)
    {
        var all = new List<Measured>();
        while (all.Count < runs)
            all.Add(await Sca(args));
        return all.OrderBy(run => run.Seconds).ElementAt(runs / 2);
    }

    public override string ToString() => $"{Seconds:F2} s ({CpuSeconds:F1} s of CPU), {Megabytes:F0} MB";
}
