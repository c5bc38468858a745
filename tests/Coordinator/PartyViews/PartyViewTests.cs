using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using SupplyChainAgents.Coordinator.Api;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.PartyViews;

public sealed class PartyViewTests : IDisposable
{
    private const string Chips = """
        version: 1
        model: chip-supply
        periods: 4
        horizon: 2
        policies: [sawmill-led, stability-contract, negotiated, centralized]
        sawmills:
          - {name: "Ours <b>", capacity: 90, chip_quality: 0.9, chip_price: 56, wood_cost: 105, lumber_price: 142, lumber_demand: 30,
             lumber_holding_cost: 0.38, chip_holding_cost: 0.13, min_chip_share: 0.1}
          - {name: Rival, capacity: 47.731, chip_quality: 0.9531, chip_price: 51.137, wood_cost: 111.713, lumber_price: 149.317, lumber_demand: 17.371,
             lumber_holding_cost: 0.4173, chip_holding_cost: 0.1731, min_chip_share: 0.1}
        paper_mill: {name: Mill, paper_price: 253.791, production_cost: 151.973, paper_holding_cost: 0.5971, chip_holding_cost: 0.1397, min_chip_quality: 0.8, paper_demand: 53.179}
        """;

    private const string Ours = "Ours <b>";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("run")]
    [InlineData("deal", "--trials", "3", "--policy", "stability-contract")]
    public async Task No_file_of_a_partys_view_holds_another_partys_figures(params string[] command)
    {
        var full = await Sca([.. command, _folder.Write("s.yaml", Chips), "--json", "--out", _folder["full"]]);
        var id = JsonElement.Parse(full.Output).GetProperty("run").GetString();
        var view = await Sca("show", id, "--for", Ours, "--breakdown", "--disclosures", "--out", _folder["ours"]);

        var rows = File.ReadLines(_folder["full/summary.csv"]).Skip(1).Select(line => line.Split(',')).ToList();
        var results = rows.Where(row => row[4] != Ours).Select(row => row[5]).Concat(rows.Select(row => row[7])).Select(double.Parse);
        string[] secrets =
        [
            "Rival", "centralized", .. Regex.Matches(Chips, @"\d+\.\d{3,}").Select(match => match.Value),
            .. results.SelectMany(value => new[] { $"{Math.Truncate(10 * value) / 10:0.0}", $"{value:N2}" }),
        ];
        string Everything(string folder) => string.Concat(Directory.GetFiles(_folder[folder]).Select(File.ReadAllText));
        var seen = Everything("ours") + view.Output;

        Assert.Equal(5, Directory.GetFiles(_folder["ours"]).Length);
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, seen));
        Assert.Contains("111.713", Everything("full"));
        Assert.Contains($"{double.Parse(rows.First(row => row[4] == Ours)[5]):N2}", view.Output);
        Assert.Contains("PlaceOrders", File.ReadAllText(_folder["ours/messages.jsonl"]));
        Assert.DoesNotContain("<b>", File.ReadAllText(_folder["ours/report.html"]));
        Assert.Contains("name an empty folder", (await Sca("show", id, "--for", Ours, "--out", _folder["full"])).Error);
        Assert.Contains("no party 'Nobody'", (await Sca("show", id, "--for", "Nobody")).Error);
    }

    [Fact]
    public async Task A_partys_key_opens_its_own_view_of_its_own_runs_and_nothing_else()
    {
        await using var chain = new Chain();
        var own = (await chain.Run(Chain.Request(Chips))).Results.Run;
        var others = (await chain.Run(Chain.Request(Chips.Replace("Rival", "Third")))).Results.Run;
        var options = new ApiOptions("http://127.0.0.1:0", "made-up-key") { PartyKeys = new Dictionary<string, string> { ["Rival"] = "made-up-rival-key" } };
        await using var server = await ApiServer.Start(chain.Coordinator, options, default);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new($"{server.Urls.First()}/api/v1/") };
        http.DefaultRequestHeaders.Authorization = new("Bearer", "made-up-rival-key");

        Assert.Equal(own, Assert.Single(await http.GetFromJsonAsync<JsonElement[]>("views")).GetProperty("run").GetString());
        Assert.Equal("Rival", (await http.GetFromJsonAsync<JsonElement>($"runs/{own}/view/results.json", RunResults.Json)).GetProperty("party").GetString());
        foreach (var path in (string[])[$"runs/{others}/view/results.json", $"runs/{own}/view/results.json?for=Mill", $"runs/{own}/view/results.xlsx", "views?for=Mill"])
            Assert.Equal(HttpStatusCode.NotFound, (await http.GetAsync(path)).StatusCode);
        foreach (var path in (string[])["runs", $"runs/{own}", $"runs/{own}/results", $"runs/{own}/request", $"runs/{own}/files/report.html", $"runs/{own}/plan?policy=negotiated"])
            Assert.Equal(HttpStatusCode.Forbidden, (await http.GetAsync(path)).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await http.DeleteAsync($"runs/{own}")).StatusCode);
        Assert.Throws<SupplyChainAgents.Scenarios.InputException>((options with { Key = null }).Endpoint);
    }

    private Task<Printed> Sca(params string[] args) => Command.Run([.. args, "--data", _folder["store"]]);
}
