namespace SupplyChainAgents.Benchmarks;

internal sealed class DeployedSpeed : Benchmark
{
    private const int Replications = 200;

    public override string Name => "deployed";

    public override string Summary => "one 50-period stability-contract run, and replications a second with one and two replicas";

    public override async Task Run()
    {
        await using var stack = new DeployedStack();
        await stack.Up(replicas: 1);
        Console.WriteLine($"one run, the whole command: {await Measured.Median(3, "run", DeployedStack.Example, "--replications", "1", "--set", DeployedStack.Policy, "--server", stack.Url)}");
        Console.WriteLine($"one run, on the server: {(await stack.Play(1)).Seconds:F2} s");
        Console.WriteLine($"one replica: {Replications / (await stack.Play(Replications)).Seconds:F1} replications a second");
        await stack.Up(replicas: 2);
        Console.WriteLine($"two replicas: {Replications / (await stack.Play(Replications)).Seconds:F1} replications a second");
    }
}

internal sealed class DeployedMemory : Benchmark
{
    private const int Replications = 1000;

    public override string Name => "deployed-memory";

    public override string Summary => "memory over 1,000 deployed replications, and what each costs the services and the servers";

    public override async Task Run()
    {
        await using var stack = new DeployedStack();
        await stack.Up(replicas: 1);
        var before = await stack.Usage();
        var next = Replications / 5;

        var (_, seconds) = await stack.Play(Replications, progress: run =>
        {
            for (; run.PlaysDone >= next; next += Replications / 5)
                Console.WriteLine($"after {next,4}: {string.Join(", ", DeployedStack.Playing.Select(service => $"{service} {stack.Megabytes(service):F0} MB"))}");
        });

        Console.WriteLine($"{Replications / seconds:F1} replications a second; for each: {(await stack.Usage()).Since(before, Replications)}");
    }
}
