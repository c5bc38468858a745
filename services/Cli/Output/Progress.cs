using System.Diagnostics;
using Spectre.Console;
using SupplyChainAgents.Coordinator.Runs;

namespace SupplyChainAgents.Cli.Output;

/// <summary>Waits for a run to end, with a bar on a terminal and an occasional line in a log.</summary>
internal static class Progress
{
    private static readonly TimeSpan BarDelay = TimeSpan.FromMilliseconds(300), LogInterval = TimeSpan.FromSeconds(10);

    public static async Task<RunInfo> Follow(RunInfo run, Backend backend, Terminal terminal, CancellationToken interrupt)
    {
        var clock = Stopwatch.StartNew();
        var doneBefore = run.PlaysDone;
        string Line() => $"{run.PlaysDone:N0} of {run.Plays:N0} done" + (run.PlaysDone == doneBefore ? ""
            : $", about {Duration(clock.Elapsed.TotalSeconds * (run.Plays - run.PlaysDone) / (run.PlaysDone - doneBefore))} left");

        async Task Poll(TimeSpan until, Action show)
        {
            while (run.Status == RunStatus.Running && clock.Elapsed < until)
            {
                await await Task.WhenAny(backend.Fault, Task.Delay(clock.Elapsed.TotalSeconds < 3 ? 20 : 100, interrupt));
                run = await backend.Runs.Find(run.Run, interrupt);
                show();
            }
        }

        await Poll(terminal.ErrorIsScreen ? BarDelay : LogInterval, () => { });
        if (terminal.ErrorIsScreen && run.Status == RunStatus.Running)
        {
            var bar = terminal.Drawing(onError: true).Progress().AutoClear(true).Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn());
            await bar.StartAsync(context =>
            {
                var task = context.AddTask(Line(), maxValue: run.Plays);
                return Poll(TimeSpan.MaxValue, () => (task.Value, task.Description) = (run.PlaysDone, Line()));
            });
        }
        while (run.Status == RunStatus.Running)
        {
            terminal.Warn($"Run {run.Run}: {Line()}");
            await Poll(clock.Elapsed + LogInterval, () => { });
        }
        return run;
    }

    private static string Duration(double seconds) => seconds < 90 ? $"{seconds:F0} s" : seconds < 5400 ? $"{seconds / 60:F0} min" : $"{seconds / 3600:F1} h";
}
