using System.Diagnostics;

namespace SupplyChainAgents.Integration.Rig;

internal static class Shell
{
    /// <summary>A process that has none of this machine's SCA_ settings, and only those given.</summary>
    public static ProcessStartInfo Describe(string file, IEnumerable<string> args, IEnumerable<KeyValuePair<string, string>> settings)
    {
        var start = new ProcessStartInfo(file, args) { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = Repository.Root };
        foreach (var inherited in start.Environment.Keys.Where(name => name.StartsWith("SCA_", StringComparison.Ordinal)).ToList())
            start.Environment.Remove(inherited);
        start.Environment["MASSTRANSIT_USAGE_TELEMETRY"] = "false";
        foreach (var (name, value) in settings)
            start.Environment[name] = value;
        return start;
    }

    public static async Task<Printed> Try(string file, string[] args, Dictionary<string, string>? settings = null)
    {
        using var process = Process.Start(Describe(file, args, settings ?? []))!;
        return await process.Finish();
    }

    /// <summary>Gives the output of a command that must succeed.</summary>
    public static async Task<string> Run(string file, string[] args, Dictionary<string, string>? settings = null)
    {
        var printed = await Try(file, args, settings);
        Assert.True(printed.Status == 0, $"{file} {string.Join(' ', args)} ended with {printed.Status}: {printed.Error}");
        return printed.Output;
    }

    public static async Task Until(string what, Func<Task<bool>> holds)
    {
        var clock = Stopwatch.StartNew();
        while (!await holds())
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(3), $"Gave up waiting until {what}.");
            // Each look takes processor time from what it waits for.
            await Task.Delay((int)Math.Clamp(clock.ElapsedMilliseconds / 20, 50, 300));
        }
    }

    public static Task Until(string what, Func<bool> holds) => Until(what, () => Task.FromResult(holds()));
}
