using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Benchmarks;

internal sealed class InputBenchmark : Benchmark
{
    public override string Name => "input";

    public override string Summary => "sca check on large input and on ten times as much, and refusals past a limit";

    public override async Task Run()
    {
        using var folder = new TempFolder();
        string WithTable(int rows)
        {
            folder.Write("t.csv", "date,site,demand\n" + string.Concat(Enumerable.Range(0, rows).Select(row => $"{new DateTime(2000, 1, 1).AddDays(row / 100):yyyy-MM-dd},S{row % 100},{row % 97}.5\n")));
            return folder.Write("table.yaml", "{version: 1, model: lot-sizing, periods: 365, vendor: {name: V, setup_cost: 1, holding_cost: 1},\n"
                + "buyers: [{name: B, order_cost: 1, storage_cost: 1, demand: {file: t.csv, where: {site: S7}}}]}");
        }

        foreach (var buyers in (int[])[200, 2000])
            Console.WriteLine($"{buyers} buyers over 52 periods: {await Measured.Sca("check", folder.Write("s.yaml", LotInstances.LikeTheThesis(buyers, 1, periods: 52)))}");
        foreach (var rows in (int[])[50_000, 500_000])
            Console.WriteLine($"a long table of {rows:N0} rows: {await Measured.Sca("check", WithTable(rows))}");

        var aliases = "a0: &a0 [1, 1]\n" + string.Concat(Enumerable.Range(1, 30).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n"));
        Console.WriteLine($"refused, aliases that double 30 times: {await Measured.Sca(expectedStatus: 2, "check", folder.Write("s.yaml", aliases))}");
        Console.WriteLine($"refused, 15 MB of values: {await Measured.Sca(expectedStatus: 2, "check", folder.Write("s.yaml", "a:\n" + string.Concat(Enumerable.Repeat("- 1\n", 3_900_000))))}");
        var tooMany = WithTable(0);
        folder.Write("t.csv", string.Concat(Enumerable.Repeat("1,2,3,4,5,6,7,8,9,0\n", 2_100_000)));
        Console.WriteLine($"refused, a table of 21 million cells: {await Measured.Sca(expectedStatus: 2, "check", tooMany)}");
    }
}
