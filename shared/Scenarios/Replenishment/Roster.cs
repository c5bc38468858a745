using SupplyChainAgents.Contracts;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables;

namespace SupplyChainAgents.Scenarios.Replenishment;

/// <summary>All parties, from the scenario and from the sales table, checked to form a tree.</summary>
/// <param name="Parties">The vendor first. Every buyer has its supplier filled in.</param>
internal sealed record Roster(PartyKeys[] Parties)
{
    /// <summary>For a sales table with no buyer, in a scenario that lists none.</summary>
    private const string OnlyBuyer = "Shop";

    private const int MostTiers = 50;

    private readonly HashSet<string?> _suppliers = [.. Parties.Select(party => party.Supplier)];

    public int Count => Parties.Length;

    public IEnumerable<PartyKeys> Shops => Parties.Where(IsShop);

    /// <summary>Null after an error.</summary>
    public static Roster? Read(Section root, PartyKeys vendor, PartyKeys[] listed, PartyKeys? common, Sales? sales)
    {
        var known = listed.Select(buyer => buyer.Name).ToHashSet();
        string[] inTable = [.. sales?.Series.Select(series => series.Buyer).OfType<string>().Distinct() ?? []];
        string[] added = inTable.Length == 0 && listed.Length == 0 ? [OnlyBuyer] : [.. inTable.Where(name => !known.Contains(name))];
        if (listed.Length + added.Length > Limits.ListItems)
            root.Error("sales", $"it names {inTable.Length:N0} buyers, and the limit is {Limits.ListItems:N0}; check buyer_column, or choose some with where");
        foreach (var name in added.Where(name => name == Address.Coordinator.Party || !root.Context.Parties.TryAdd(name, root.Find("sales")!.Place)))
            root.Error("sales", $"the buyer {Spelling.Quote(name)} has the name of the {(name == vendor.Name ? "vendor" : "coordinator")}; rename it");

        var buyers = listed.Concat(added.Select(name => PartyKeys.Named(name, common?.Section ?? root))).Select(buyer => buyer.Over(common));
        var roster = new Roster([vendor, .. buyers.Select(buyer => buyer with { Supplier = buyer.Supplier ?? vendor.Name })]);
        if (root.IsSound)
            roster.CheckTree();
        if (root.IsSound && sales is not null && inTable.Length == 0 && roster.Shops.Count() > 1)
            root.Error("sales", $"it has no buyer_column, but {roster.Shops.Count()} buyers could be meant; add buyer_column, or give each its own demand");
        return root.IsSound ? roster : null;
    }

    public bool IsShop(PartyKeys party) => !_suppliers.Contains(party.Name);

    private void CheckTree()
    {
        var byName = Parties.ToDictionary(party => party.Name);
        foreach (var buyer in Parties.Skip(1))
        {
            var writtenAt = buyer.Section.Keys.Contains("supplier") ? buyer.Section : buyer.Common?.Section ?? buyer.Section;
            if (!byName.TryGetValue(buyer.Supplier!, out var above))
            {
                writtenAt.Error("supplier", Spelling.NotOneOf(buyer.Supplier!, "party", [.. byName.Keys]));
                continue;
            }
            var tiers = 1;
            for (; above is { Supplier: { } next } && above.Name != buyer.Name && tiers <= MostTiers; tiers++)
                above = byName.GetValueOrDefault(next);
            if (above?.Name == buyer.Name)
                writtenAt.Error("supplier", $"following the suppliers from {buyer.Name} leads back to it; they must lead to the vendor, {Parties[0].Name}");
            else if (tiers > MostTiers)
                writtenAt.Error("supplier", $"following the suppliers from {buyer.Name} does not reach the vendor in {MostTiers} steps, which is the limit");
        }
    }
}
