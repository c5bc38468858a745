using SupplyChainAgents.Tests.Support;
using static SupplyChainAgents.Benchmarks.Scaling.MadeUpChains;

namespace SupplyChainAgents.Benchmarks.Scaling;

internal sealed class ScalingBenchmark : Benchmark
{
    public override string Name => "scaling";

    public override string Summary => "each model at its usual size, and with ten times the periods, parties or products";

    public override async Task Run()
    {
        (string Label, string Scenario)[] sizes =
        [
            ("chip-supply, 50 periods, 3 sawmills", Chips(50, 3)), ("500 periods", Chips(500, 3)), ("30 sawmills", Chips(50, 30)),
            ("lot-sizing, 12 periods, 3 buyers", Lots(12, 3)), ("120 periods", Lots(120, 3)), ("30 buyers", Lots(12, 30)),
            ("lot-sizing, 52 periods, 3 buyers", Lots(52, 3)), ("520 periods", Lots(520, 3)), ("30 buyers", Lots(52, 30)),
            ("lot-sizing, 12 periods, 15 buyers", Lots(12, 15)), ("150 buyers", Lots(12, 150)),
            ("production-distribution, 30 periods, 1 buyer, 20 products", Mill(30, 1, 20)),
            ("300 periods", Mill(300, 1, 20)), ("10 buyers", Mill(30, 10, 20)), ("200 products", Mill(30, 1, 200)),
            ("replenishment, 104 periods, 6 shops, 12 products", Shops(104, 6, 12)),
            ("1,040 periods", Shops(1040, 6, 12)), ("60 shops", Shops(104, 60, 12)), ("120 products", Shops(104, 6, 120)),
            ("cyclic-delivery, 50 buyers", Cycles(50)), ("500 buyers", Cycles(500)),
        ];
        using var folder = new TempFolder();
        foreach (var (label, scenario) in sizes)
        {
            var run = await Measured.Sca("run", folder.Write("made-up.yaml", scenario), "--json");
            Console.WriteLine($"{label}: {run}; {run.Gaps}");
        }
    }
}
