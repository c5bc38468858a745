using SupplyChainAgents.Benchmarks;

var all = Benchmark.All;
var chosen = args is ["all"] ? all : [.. all.Where(benchmark => args.Contains(benchmark.Name))];
if (chosen.Length == 0)
{
    Console.Error.WriteLine("usage: dotnet run -c Release --project tests/Benchmarks -- NAME... | all");
    foreach (var benchmark in all)
        Console.Error.WriteLine($"  {benchmark.Name,-26}{benchmark.Summary}");
    return 2;
}
foreach (var benchmark in chosen)
{
    Console.WriteLine($"## {benchmark.Name}: {benchmark.Summary}");
    await benchmark.Run();
}
return 0;
