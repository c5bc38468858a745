using System.Text.Json;
using System.Text.RegularExpressions;
using SupplyChainAgents.Contracts;
using YamlDotNet.RepresentationModel;

namespace SupplyChainAgents.Integration;

public sealed class PackagingTests(Deployed deployed)
{
    [Fact]
    public async Task The_local_stack_prints_its_address_last_and_serves_the_command_without_a_key()
    {
        await deployed.Only();
        deployed.RequireOwnServers();
        var local = (LocalServers)deployed.Servers;
        using var folder = new TempFolder();
        try
        {
            var url = (await local.Script("up", "--no-build")).TrimEnd().Split('\n')[^1];
            var printed = await Command.Run("run", folder.Write("s.yaml", Same.Short.Scenario.Text), "--set", "periods=3", "--server", url);

            Assert.Matches(@"^http://127\.0\.0\.1:\d+$", url);
            Assert.True(printed.Status == 0, printed.Error);
            Assert.Contains("stability-contract", printed.Output);
            await Shell.Run(Repository.PathOf("deploy/healthcheck"), [], new() { ["SCA_LISTEN"] = url });
        }
        finally
        {
            foreach (var service in Deployed.AllServices)
                await local.Script("stop", service);
        }
        Assert.Equal(["epmd", "postgres", "rabbitmq"], (await local.Script("status")).TrimEnd().Split('\n').Select(line => line.Split(' ')[0]));
    }

    [Fact]
    public async Task The_compose_file_is_valid_publishes_only_the_coordinator_and_gives_each_service_its_own_account()
    {
        Deployed.Require(File.Exists("/usr/bin/docker-compose"), "This test needs Debian's docker-compose.");
        var yaml = new YamlStream();
        yaml.Load(new StringReader(await Shell.Run("/usr/bin/docker-compose", ["config"])));
        var services = ((YamlMappingNode)yaml.Documents[0].RootNode["services"]).ToDictionary(pair => $"{pair.Key}", pair => (YamlMappingNode)pair.Value);

        var published = Assert.Single(services, service => service.Value.Children.ContainsKey("ports"));
        Assert.Equal(Services.Coordinator, published.Key);
        Assert.Contains("127.0.0.1", $"{Assert.Single((YamlSequenceNode)published.Value["ports"])}");
        var passwords = ((YamlMappingNode)services["rabbitmq"]["environment"]).ToDictionary(pair => $"{pair.Key}", pair => $"{pair.Value}");
        var users = JsonElement.Parse(await Shell.Run("sh", [Repository.PathOf("deploy/compose/accounts.sh"), "broker"], passwords)).GetProperty("users")
            .EnumerateArray().ToDictionary(user => user.GetProperty("name").GetString()!, user => user.GetProperty("password").GetString());
        Assert.All(passwords, password => Assert.Equal(password.Value, $"{services["databases"]["environment"][password.Key]}"));
        Assert.All(Deployed.AllServices, service =>
        {
            var settings = services[service]["environment"];
            Assert.Equal($"amqp://{service}@rabbitmq/sca", $"{settings["SCA_BROKER"]}");
            Assert.Equal($"Host=postgres;Database={service};Username={service}", $"{settings["SCA_DATABASE"]}");
            Assert.Equal(users[service], $"{settings["SCA_PASSWORD"]}");
            Assert.EndsWith($".{services[service]["build"]["args"]["PROJECT"]}", Replica.ExecutableOf(service));
        });
    }

    [Theory]
    [InlineData("sawmill", "SCA_BROKER", "", "SCA_BROKER: it is not set")]
    [InlineData("sawmill", "SCA_BROKER", "user:secret@host", "SCA_BROKER: it is not an address")]
    [InlineData("sawmill", "SCA_DATABASE", "postgres://user:secret@host/db", "SCA_DATABASE: it is not a connection string")]
    [InlineData("sawmill", "SCA_QUEUE", "buyer", "SCA_QUEUE: 'buyer' is not a queue of this service")]
    [InlineData("vendor", "SCA_THREADS", "0", "SCA_THREADS: '0' is not allowed")]
    [InlineData("coordinator", "SCA_SILENCE_SECONDS", "1", "SCA_SILENCE_SECONDS: '1' is not allowed; give seconds from 12 to 86400")]
    [InlineData("coordinator", "SCA_LISTEN", "http://0.0.0.0:0", "it needs a key")]
    public async Task A_wrong_setting_stops_a_service_at_once_and_is_named_without_its_password(string service, string name, string value, string expected)
    {
        await deployed.StartServers();

        var printed = await Shell.Try(Replica.ExecutableOf(service), [], new(await deployed.Account(service)) { [name] = value });

        Assert.Equal(2, printed.Status);
        Assert.Contains(expected, printed.Error);
        Assert.DoesNotContain("secret", printed.Error + printed.Output);
    }

    [Fact]
    public async Task The_embedded_command_loads_none_of_the_deployment_s_libraries()
    {
        Deployed.Require(OperatingSystem.IsLinux(), "This test reads /proc.");
        using var folder = new TempFolder();
        using var serve = Command.Start("serve", "--port", "0", "--data", folder.Path);
        try
        {
            var url = await serve.StandardOutput.ReadLineAsync();
            Assert.Equal(0, (await Command.Run("run", folder.Write("s.yaml", Same.Short.Scenario.Text), "--set", "periods=2", "--server", url!)).Status);

            var loaded = Regex.Matches(await File.ReadAllTextAsync($"/proc/{serve.Id}/maps"), @"[\w.]+\.dll").Select(match => match.Value).Distinct().ToList();
            Assert.Contains("MassTransit.dll", loaded);
            Assert.DoesNotContain(loaded, library => Regex.IsMatch(library, "Rabbit|Npgsql|OpenTelemetry|Polly"));
        }
        finally
        {
            serve.Kill();
            await serve.WaitForExitAsync();
        }
    }
}
