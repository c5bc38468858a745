using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Replenishment;

namespace SupplyChainAgents.Tests.Models.Replenishment;

/// <summary>Networks of any shape, with every key now present and now absent, demand that starts late, stops or never comes, and breakdowns.</summary>
internal static class RandomTrees
{
    public const int Periods = 40;

    public static ReplenishmentScenario Make(int seed, bool hasRulesEverywhere = false)
    {
        var random = new Random(seed);
        bool Chance(double share) => random.NextDouble() < share;
        double Between(double least, double most) => Math.Round(least + (most - least) * random.NextDouble(), 2);
        double Sometimes(double least, double most) => Chance(0.5) ? Between(least, most) : 0;
        StockLimit? Limit(double least, double most) =>
            !Chance(0.25) ? null : Chance(0.5) ? new(Between(least, most), InPeriods: true) : new(10 * Between(least, most), InPeriods: false);

        double[] Demand()
        {
            var first = Chance(0.2) ? random.Next(Periods) : 0;
            var end = Chance(0.2) ? random.Next(Periods) : Periods;
            var often = Chance(0.3) ? 0.3 : 1;
            var digits = 2 * random.Next(2);
            return [.. Enumerable.Range(0, Periods).Select(t => t >= first && t < end && Chance(often) ? Math.Round(Between(0, 20), digits) : 0)];
        }

        Item ItemFor(bool isShop)
        {
            var point = Between(0, 40);
            return new(IsCarried: true, Sometimes(0.1, 1), Sometimes(0.1, 0.5), Sometimes(1, 9))
            {
                OpeningStock = Sometimes(0, 60),
                MinOrder = Chance(0.25) ? Between(1, 30) : 0,
                FillRate = Chance(0.25) ? 0.9 + 0.04 * random.Next(3) : null,
                Rule = hasRulesEverywhere || Chance(0.2) ? new(point, point + Sometimes(0, 40)) : null,
                MinStock = Limit(0, 2),
                MaxStock = Limit(1, 6),
                Demand = isShop ? Demand() : null,
            };
        }

        Product[] products =
            [.. Enumerable.Range(1, random.Next(1, 4)).Select(p => new Product($"P{p}", Chance(0.3) ? random.Next(1, 12) : 0, Between(0.5, 2)))];
        int[] suppliers = [-1, .. Enumerable.Range(1, random.Next(1, 7)).Select(i => random.Next(i))];
        string[] methods = [ForecastMethods.Auto, ForecastMethods.Auto, ForecastMethods.MovingAverage, ForecastMethods.Seasonal, ForecastMethods.Intermittent];
        Member MemberAt(int supplier, int i)
        {
            var forecast = new ForecastSettings(methods[random.Next(methods.Length)], Chance(0.5) ? 7 : 26);
            var party = new PartyData(
                $"N{i}", random.Next(4), Sometimes(1, 40), Sometimes(1, 10), forecast, [.. products.Select(_ => ItemFor(!suppliers.Contains(i)))]);
            double[]? supply = i > 0 || seed % 3 > 0 ? null : [.. Enumerable.Range(0, Periods).Select(t => (t + seed) % 11 < 3 ? seed % 2 * 0.4 : 1)];
            return i == 0 ? new(party with { Supply = supply }, null, new(0, null))
                : new(party, $"N{supplier}", new(Sometimes(5, 50), Chance(0.5) ? Between(15, 90) : null));
        }
        return new(new(Periods, Chance(0.5), products), random.Next(2) * 5, [.. suppliers.Select(MemberAt)], [new("N0", "cpfr", 3)]);
    }

    public static ReplenishmentScenario WithItems(this ReplenishmentScenario scenario, Func<Item, Item> change) => scenario with
    {
        Members = [.. scenario.Members.Select(member => member with { Party = member.Party with { Items = [.. member.Party.Items.Select(change)] } })],
    };
}
