using System.Text;
using System.Text.RegularExpressions;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Hosting.Desks;

namespace SupplyChainAgents.Integration;

public sealed class SealedTests(Deployed deployed)
{
    private const string Queue = "sawmill.Pinewood";

    private static readonly string Scenario = Repository.Read("examples/sealed/scenario.yaml");

    /// <summary>The wood cost is not among them: a quote's marginal price is that very number, as the manual warns.</summary>
    private static readonly (string Old, string New)[] Planted =
    [
        ("capacity: 90", "capacity: 90.71301"), ("lumber_price: 142", "lumber_price: 142.71302"), ("lumber_holding_cost: 0.38", "lumber_holding_cost: 0.71303"),
        ("min_chip_share: 0.1", "min_chip_share: 0.171304"), ("{mean: 45, cv: 0.2}", "45.71305"),
    ];

    [Fact]
    public async Task A_sealed_party_s_numbers_reach_no_log_message_or_other_database()
    {
        using var files = new TempFolder();
        var text = Planted.Aggregate(Repository.Read("examples/sealed/pinewood.private.yaml"), (yaml, plant) => yaml.Replace(plant.Old, plant.New))
            .Replace("wood_cost: 105", "wood_cost: 105.71306");
        await deployed.Only(Services.Coordinator, Services.PaperMill);
        await deployed.Account(Queue);
        // Whatever the sealed party sends ends in the mill's or the coordinator's tables, so each row is copied before it can be cleared.
        string[] others = [Services.Coordinator, Services.PaperMill];
        foreach (var service in others)
            await deployed.Query<int>(service, KeepEveryRow);
        await (await deployed.Start(Queue, new() { ["SCA_PRIVATE_FILE"] = files.Write("private.yaml", text) })).Ready();

        var played = await deployed.Run(Chain.Request(Scenario));

        var seen = new Dictionary<string, string>();
        foreach (var service in others)
        {
            var rows = await deployed.Query<string>(service, "SELECT string_agg(row, ' ') FROM seen");
            seen[service] = Regex.Replace(rows, @"\\x([0-9a-f]+)", bytes => Encoding.UTF8.GetString(Packed.Unpack(Convert.FromHexString(bytes.Groups[1].Value))))
                + string.Concat(deployed.Replicas(service).SelectMany(replica => replica.Log));
            await deployed.Query<int>(service, "DROP FUNCTION keep_row CASCADE; DROP TABLE seen");
        }
        var everywhere = string.Concat([.. seen.Values, .. played.Files.Values, .. deployed.Replicas(Queue).SelectMany(replica => replica.Log)]);
        Assert.All(Planted, plant => Assert.DoesNotMatch($@"(?<![\d.]){Regex.Escape(plant.New.Split(' ')[^1])}(?!\d)", everywhere));
        Assert.Contains("105.71306", seen[Services.PaperMill]);
        Assert.DoesNotContain("105.71306", seen[Services.Coordinator]);
        Assert.DoesNotContain("marginal_prices", seen[Services.Coordinator]);
        Assert.Contains(played.Results.Disclosures, told => (told.Party, told.From, told.Kind) == ("Mill", "Pinewood", "ChipSupply.Quoted"));
        await deployed.Forgotten(played.Results.Run, Queue, Services.PaperMill);
    }

    [Fact]
    public async Task The_walk_through_works_as_it_is_written()
    {
        deployed.RequireOwnServers();
        await deployed.Only(Services.Coordinator, Services.PaperMill);
        using var store = new TempFolder();
        var commands = Regex.Match(Repository.Read("docs/negotiation.md"), @"\$ url=\$\(deploy/local up[^\n]*\n(.*?)\$ deploy/local down", RegexOptions.Singleline).Groups[1].Value;
        var settings = new Dictionary<string, string>(((LocalServers)deployed.Servers).Settings)
        {
            ["url"] = deployed.Url,
            ["PATH"] = $"{Path.GetDirectoryName(Repository.Sca)}:{Environment.GetEnvironmentVariable("PATH")}",
        };

        var script = $"cd '{Repository.Root}'; trap 'deploy/local stop {Queue}' EXIT\n{commands.Replace("$ ", "")}";
        var printed = await Shell.Run("bash", ["-ec", script], settings);

        Assert.Matches(@"negotiated +sealed .*No party loses", printed);
        Assert.Contains("Not settled. negotiated leads in this run", printed);
        Assert.Contains("This is one draw of demand", printed);
    }

    private const string KeepEveryRow = """
        CREATE TABLE seen (row text);
        CREATE FUNCTION keep_row() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO seen VALUES (NEW::text); RETURN NEW; END $$;
        DO $$ DECLARE name text; BEGIN
          FOR name IN SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> 'seen' LOOP
            EXECUTE format('CREATE TRIGGER keep AFTER INSERT OR UPDATE ON %I FOR EACH ROW EXECUTE FUNCTION keep_row()', name);
          END LOOP;
        END $$
        """;
}
