using System.CommandLine;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;

namespace SupplyChainAgents.Cli.Commands;

/// <summary>Which scenario, and what to change in it.</summary>
internal sealed class ScenarioOptions
{
    private readonly Argument<string> _file = new("SCENARIO") { Description = "A scenario file in YAML or JSON; 'sca new' prints one" };
    private readonly Option<string[]> _policy = new("--policy") { HelpName = "NAME", Description = "Run only this policy; repeatable" };

    private readonly Option<string[]> _set = new("--set")
    {
        HelpName = "PATH=VALUE",
        Description = "Override a value, as in horizon=5, sawmills.S3.capacity=100 or 'buyers.*.order_cost=20'; repeatable",
    };

    private readonly Option<string> _replications = new("--replications")
    {
        HelpName = "N",
        Description = "Short for --set replications=N; 'auto' draws until the answer is clear",
    };

    private readonly Option<string> _seed = new("--seed") { HelpName = "N", Description = "Short for --set seed=N" };
    private readonly Option<double?> _timeLimit = new("--time-limit") { HelpName = "SECONDS", Description = "Time for each integer solve [default: 60]" };

    private readonly Option<double?> _gap = new("--gap")
    {
        HelpName = "FRACTION",
        Description = "Gap at which an integer solve may stop [default: 0.001; 0.01 of avoidable cost in production-distribution]",
    };

    private readonly Option<int?> _detail = new("--detail")
    {
        HelpName = "N",
        Description = "Keep the plan and messages of the first N replications of each point [default: 1]",
    };

    public ScenarioOptions(Command command)
    {
        command.Add(_file);
        foreach (var option in (Option[])[_policy, _set, _replications, _seed, _timeLimit, _gap, _detail])
            command.Add(option);
    }

    public (Study Study, RunRequest Request) Load(ParseResult given, Terminal terminal)
    {
        List<string> set = [.. given.GetValue(_set) ?? []];
        if (given.GetValue(_replications) is { } replications)
            set.Add($"replications={replications}");
        if (given.GetValue(_seed) is { } seed)
            set.Add($"seed={seed}");
        var study = ScenarioFile.Load(given.GetRequiredValue(_file), set, given.GetValue(_policy) ?? []);
        var request = new RunRequest(study.Source) { Gap = given.GetValue(_gap) };
        request = request with { TimeLimit = given.GetValue(_timeLimit) ?? request.TimeLimit, Detail = given.GetValue(_detail) ?? request.Detail };
        request.Check();
        foreach (var warning in study.Warnings)
            terminal.Warn($"Warning: {warning}");
        return (study, request);
    }
}

/// <summary>Which store, and how much of the machine.</summary>
internal sealed class BackendOptions
{
    private const int MostThreads = 1024;

    private readonly Option<string> _data = new("--data") { HelpName = "DIR", Description = "Where runs are stored [default: SCA_DATA, or your data folder]" };
    private readonly Option<int?> _threads = new("--threads") { HelpName = "N", Description = "Solves at once; the numbers do not depend on it [default: all cores]" };
    private readonly Option<string> _server = new("--server") { HelpName = "URL", Description = "Use a deployed coordinator; its key comes from SCA_API_KEY" };
    private readonly bool _plays;

    public BackendOptions(Command command, bool plays, bool mayBeRemote = true)
    {
        _plays = plays;
        command.Add(_data);
        if (mayBeRemote)
            command.Add(_server);
        if (plays)
            command.Add(_threads);
    }

    public Backend Open(ParseResult given) => given.GetValue(_server) is { } url
        ? new RemoteBackend(new(url, Environment.GetEnvironmentVariable("SCA_API_KEY")))
        : OpenEmbedded(given);

    public EmbeddedBackend OpenEmbedded(ParseResult given)
    {
        var threads = (_plays ? given.GetValue(_threads) : null) ?? Environment.ProcessorCount;
        if (threads is < 1 or > MostThreads)
            throw new InputException(new("--threads"), "", $"{threads} is not allowed; give a number from 1 to {MostThreads}");
        var folder = new[] { given.GetValue(_data), Environment.GetEnvironmentVariable("SCA_DATA") }.FirstOrDefault(path => !string.IsNullOrWhiteSpace(path))
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "sca");
        return new(folder, threads, _plays);
    }
}

internal static class CommonSymbols
{
    public static Argument<string> RunId() => new("RUN") { Description = "A run's id, or the start of it; 'sca runs' lists them" };

    public static Option<bool> Json() => new("--json") { Description = "Print JSON, and nothing else, on standard output" };
}
