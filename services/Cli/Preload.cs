using System.Text.Json;
using SupplyChainAgents.Cli.Output;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Cli;

/// <summary>A small run is nearly all loading of code, one part after another. This has another core load the parts that come last.</summary>
internal static class Preload
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Load) { IsBackground = true }.Start();
    }

    private static void Load()
    {
        JsonSerializer.Serialize<Outcome?>(null, Wire.Json);
        JsonSerializer.Serialize<RunResults?>(null, RunResults.Json);
        TextTable.Print(new(TextWriter.Null, TextWriter.Null), ["Policy", "Total"], [["none", "0"]]);
    }
}
