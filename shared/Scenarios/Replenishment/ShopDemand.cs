using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables;

namespace SupplyChainAgents.Scenarios.Replenishment;

/// <summary>Gives each shop its demand for each product in this replication, from wherever the scenario put it.</summary>
internal static class ShopDemand
{
    /// <summary>By party and product; null where there is none.</summary>
    public static Series?[][] Read(Section root, Roster roster, Setting setting, Sales? sales, int season)
    {
        var context = root.Context;
        var onlyShop = roster.Shops.First().Name;
        var sold = sales?.Series.ToDictionary(series => (series.Buyer ?? onlyShop, series.Product ?? setting.Products[0].Name), series => series.Values) ?? [];
        var sellers = sold.Keys.Select(key => key.Item1).ToHashSet();
        var histories = context.Replication == 1 ? null : new Histories(setting.Periods, season, new(context.Seed, context.Replication, "sales"));

        Series? DemandOf(PartyKeys shop, string product)
        {
            var keys = shop.For(product);
            // The path is that of the key where it could have been written most narrowly, so that shops and products differ in their draws.
            RandomStream Draws() => new(context.Seed, context.Replication, $"buyers.{shop.Name}.products.{product}.demand");
            var series = keys.Demand;
            if (sold.TryGetValue((shop.Name, product), out var values))
            {
                if (series is not null)
                    keys.Section.Error("demand", $"sales already gives the demand of {shop.Name} for {product}; remove one of the two");
                series = Series.Of(values) with { IsFromTable = true };
            }
            if (series is null && shop.Products.ContainsKey(product) && sales is null)
                keys.Section.Error("demand", $"missing; add it as {SeriesReader.Forms}");
            context.DrewRandomly |= series is { IsFromTable: true };
            return series switch
            {
                { Draw: { } draw } => series with { Values = draw(Draws()) },
                { IsFromTable: true } when histories is not null => series with { Values = histories.Another(series.Values, Draws()) },
                null when shop.Products.ContainsKey(product) => Series.Constant(0, setting.Periods),
                _ => series,
            };
        }

        var demand = new Series?[roster.Count][];
        foreach (var (i, party) in roster.Parties.Index())
        {
            var isShop = roster.IsShop(party);
            demand[i] = [.. setting.Products.Select(product => isShop ? DemandOf(party, product.Name) : null)];
            if (!isShop)
                RefuseDemand(root, party, sellers);
            else if (Array.TrueForAll(demand[i], series => series is null) || (sales is not null && !sellers.Contains(party.Name) && !HasDemand(party)))
                ReportNoDemand(party, sellers);
        }
        return demand;
    }

    private static bool HasDemand(PartyKeys? party) =>
        party is not null && (party.Products.Values.Append(party.All).Any(keys => keys.Demand is not null) || HasDemand(party.Common));

    private static void RefuseDemand(Section root, PartyKeys supplier, HashSet<string> sellers)
    {
        const string Remedy = "supplies other buyers, so it can have no demand of its own; add a buyer below it with lead_time 0 for its own customers";
        foreach (var keys in supplier.Products.Values.Append(supplier.All).Where(keys => keys.Demand is not null))
            keys.Section.Error("demand", $"{supplier.Name} {Remedy}");
        if (sellers.Contains(supplier.Name))
            root.Error("sales", $"it has rows for {supplier.Name}, which {Remedy}");
    }

    private static void ReportNoDemand(PartyKeys shop, HashSet<string> sellers)
    {
        if (sellers.Count == 0)
            shop.Section.Error("demand", $"missing; add it as {SeriesReader.Forms}, or add a sales table");
        else
            shop.Section.Error("name", $"{Spelling.NotOneOf(shop.Name, "buyer in sales", [.. sellers])} If it sells nothing, add demand: 0.");
    }
}
