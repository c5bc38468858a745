namespace SupplyChainAgents.Benchmarks;

/// <summary>A measurement that prints its figures. Every subclass is found by itself.</summary>
internal abstract class Benchmark
{
    public static Benchmark[] All =>
    [
        .. typeof(Benchmark).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Benchmark)))
            .Select(type => (Benchmark)Activator.CreateInstance(type)!)
            .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal),
    ];

    public abstract string Name { get; }

    public abstract string Summary { get; }

    public abstract Task Run();
}
