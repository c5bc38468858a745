using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Docs;

public class ExampleTests
{
    public static TheoryData<string> Examples =>
    [
        .. Directory.EnumerateFiles(Repository.PathOf("examples"), "*.yaml", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
            .Where(path => !path.StartsWith("examples/sealed/", StringComparison.Ordinal))
            .Order(),
    ];

    public static TheoryData<string> Models => [.. ModelFormat.All.Select(format => format.Name)];

    [Theory]
    [MemberData(nameof(Examples))]
    [Trait("Speed", "Slow")]
    public async Task An_example_runs(string example)
    {
        var path = Repository.PathOf(example);
        var study = ScenarioFile.Load(path, [], []);
        Assert.Empty(study.Warnings);

        // A study or a large example takes minutes, so it is checked in full but run at one point, with a wide gap.
        var isLong = example.StartsWith("examples/studies/", StringComparison.Ordinal) || example.StartsWith("examples/large/", StringComparison.Ordinal);
        var shortened = ScenarioFile.Load(path, isLong ? ["replications=1", "variants={}", "sweep={}"] : [$"replications={Math.Min(2, study.Replications)}"], []);
        var request = new RunRequest(shortened.Source);
        var played = await Chain.Play(isLong ? request with { Gap = 0.5, TimeLimit = 2, Detail = 0 } : request);

        Assert.Equal(study.Policies, played.Results.Points[0].Policies.Select(policy => policy.Policy));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public async Task A_starter_runs_as_it_is(string model)
    {
        var played = await Chain.Play((await Command.Run("new", model)).Output);
        Assert.Equal(model, played.Results.Model);
        Assert.All(played.Results.Points[0].Policies, policy => Assert.Equal(policy.Total!.Value, policy.Parties.Values.Sum()!.Value, 1e-4));
    }
}
