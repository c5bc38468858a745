using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables;

namespace SupplyChainAgents.Scenarios.Replenishment;

/// <summary>Finds all products: those listed and those in the sales table, or else those that the shops name.</summary>
internal static class Catalogue
{
    /// <summary>For a scenario that names none.</summary>
    private const string OnlyProduct = "goods";

    private const int MostErrors = 20;

    public static Product[] Read(Section root, Product[] listed, Roster roster, Sales? sales)
    {
        var common = roster.Parties[1].Common;
        List<string> names = [.. listed.Select(product => product.Name).Union(sales?.Series.Select(series => series.Product).OfType<string>() ?? [])];
        if (names.Count == 0)
            names = [.. roster.Shops.Append(common).SelectMany(party => party?.Products.Keys.AsEnumerable() ?? []).Distinct().DefaultIfEmpty(OnlyProduct)];
        if (sales?.Series[0] is { Product: null } && names.Count > 1)
            root.Error("sales", $"it has no product_column, but {names.Count} products could be meant; add product_column");

        var known = names.ToHashSet();
        var named = roster.Parties.Append(common).SelectMany(party => party?.Products ?? []);
        foreach (var (name, keys) in named.Where(product => !known.Contains(product.Key)).Take(MostErrors))
            keys.Section.Error("name", Spelling.NotOneOf(name, "product", names));
        return [.. listed, .. names.Skip(listed.Length).Select(name => new Product(name, Pack: 0, Load: 1))];
    }
}
