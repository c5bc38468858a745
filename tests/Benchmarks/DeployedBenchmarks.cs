using Dapper;
using Npgsql;
using SupplyChainAgents.Contracts;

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
        Console.WriteLine($"one run, the whole command: {await Measured.Median(3, "run", DeployedStack.Example, "--set", DeployedStack.Policy, "--server", stack.Url)}");
        Console.WriteLine($"one run, on the server: {(await stack.Play(1)).Seconds:F2} s");
        Console.WriteLine($"one replica: {Replications / (await stack.Play(Replications)).Seconds:F1} replications a second");
        await stack.Up(replicas: 2);
        Console.WriteLine($"two replicas: {Replications / (await stack.Play(Replications)).Seconds:F1} replications a second");
    }
}

internal sealed class DeployedMemory : Benchmark
{
    private const int Replications = 1000;

    private static readonly string[] Playing = [Services.Coordinator, Services.Sawmill, Services.PaperMill];

    public override string Name => "deployed-memory";

    public override string Summary => "memory over 1,000 deployed replications, and what each costs the services and the servers";

    public override async Task Run()
    {
        await using var stack = new DeployedStack();
        await stack.Up(replicas: 1);
        await using var database = new NpgsqlConnection(await stack.Setting(Services.Coordinator, "SCA_DATABASE"));
        (decimal Log, decimal Commits) Written() => database.QuerySingle<(decimal, decimal)>("SELECT pg_current_wal_lsn() - '0/0', txid_current()::numeric");
        string[] processes = [.. Playing.Select(service => $"{service}@1"), "postgres", "rabbitmq"];
        var (cpu, before, next) = (Array.ConvertAll(processes, stack.CpuSeconds), Written(), Replications / 5);

        var (_, seconds) = await stack.Play(Replications, run =>
        {
            for (; run.PlaysDone >= next; next += Replications / 5)
                Console.WriteLine($"after {next,4}: {string.Join(", ", Playing.Select(service => $"{service} {stack.Megabytes(service):F0} MB"))}");
        });

        var after = Written();
        var used = processes.Select((name, i) => $"{name.Split('@')[0]} {(stack.CpuSeconds(name) - cpu[i]) * 1000 / Replications:F1} ms");
        Console.WriteLine($"{Replications / seconds:F1} replications a second; CPU for each: {string.Join(", ", used)}");
        Console.WriteLine($"for each: {(after.Commits - before.Commits) / Replications:F1} commits, {(after.Log - before.Log) / Replications / 1000:F0} kB of write-ahead log");
    }
}
