using System.Diagnostics;
using SupplyChainAgents.Cli;

namespace SupplyChainAgents.Tests.Support;

internal sealed record Printed(int Status, string Output, string Error);

/// <summary>Runs <c>sca</c> as a user would.</summary>
internal static class Command
{
    /// <summary>In this process, which is much quicker.</summary>
    public static async Task<Printed> Run(params string[] args)
    {
        var output = new StringWriter();
        var error = new StringWriter();
        var status = await Sca.Run(args, new(output, error), default);
        return new(status, output.ToString(), error.ToString());
    }

    /// <summary>As a process of its own, for signals and for sharing a store.</summary>
    public static Process Start(params string[] args) =>
        Process.Start(new ProcessStartInfo(Repository.Sca, args) { RedirectStandardOutput = true, RedirectStandardError = true })!;

    public static async Task<Printed> Finish(this Process process)
    {
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(5));
        return new(process.ExitCode, await output, await error);
    }
}
