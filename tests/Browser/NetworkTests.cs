using System.Text.Json;
using SupplyChainAgents.Browser.Support;

namespace SupplyChainAgents.Browser;

/// <summary>The drawing of the agents, from logs of made-up chains.</summary>
public sealed class NetworkTests(Site site)
{
    private const string Draw = """
        async ({ parties, log }) => {
          const { agentsPlayer } = await import('/page/app/agents.js');
          const player = agentsPlayer(parties);
          document.querySelector('main').replaceChildren(player.stage);
          player.show(log.map(([from, to]) => ({ from, to, kind: 'Test.Sent', clock: 1, period: 1, body: {} })));
          const at = (node, ...names) => names.map(name => Number(node.getAttribute(name)));
          return JSON.stringify({
            circles: Object.fromEntries([...document.querySelectorAll('.network circle')].map(circle =>
              [circle.parentNode.querySelector('title').textContent, at(circle, 'cx', 'cy', 'r')])),
            links: [...document.querySelectorAll('.network .link')].map(line => at(line, 'x1', 'y1', 'x2', 'y2')),
          });
        }
        """;

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 3)]
    [InlineData(5, 10)]
    public Task Each_party_is_joined_to_its_own_supplier_and_stands_further_from_the_hub(int wholesalers, int shopsEach) => site.Visit("#/runs", async page =>
    {
        var supplierOf = new Dictionary<string, string> { ["Depot"] = "Maker", ["Outlet"] = "Maker" };
        for (var wholesaler = 1; wholesaler <= wholesalers; wholesaler++)
        {
            supplierOf[$"W{wholesaler}"] = "Depot";
            for (var shop = 1; shop <= shopsEach; shop++)
                supplierOf[$"Shop {wholesaler}.{shop}"] = $"W{wholesaler}";
        }
        string[] parties = [.. supplierOf.Keys.Reverse(), "Maker"];
        string[][] log = [["coordinator", "Maker"], .. supplierOf.Select(pair => (string[])[pair.Key, pair.Value])];
        await Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToBeVisibleAsync();

        var drawn = JsonSerializer.Deserialize<Drawing>(await page.EvaluateAsync<string>(Draw, new { parties, log }), JsonSerializerOptions.Web);

        string PartyAt(double[] point) => drawn.Circles.Single(circle => circle.Value.AsSpan(..2).SequenceEqual(point)).Key;
        double Distance(string one, string other) => double.Hypot(drawn.Circles[one][0] - drawn.Circles[other][0], drawn.Circles[one][1] - drawn.Circles[other][1]);
        Assert.Equal(supplierOf, drawn.Links.ToDictionary(link => PartyAt(link[..2]), link => PartyAt(link[2..])));
        Assert.All(supplierOf, pair => Assert.True(Distance(pair.Key, "Maker") > Distance(pair.Value, "Maker"), pair.Key));
        Assert.DoesNotContain(
            from one in parties from other in parties where one != other select (one, other),
            pair => Distance(pair.one, pair.other) < drawn.Circles[pair.one][2] + drawn.Circles[pair.other][2]);
    });

    private sealed record Drawing(Dictionary<string, double[]> Circles, double[][] Links);
}
