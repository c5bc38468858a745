using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Replenishment;

/// <summary>Derives costs from prices where they are not written out, and says what it derived.</summary>
/// <param name="holdingRate">That of the top level, for parties that give none.</param>
internal sealed class Prices(Section root, double? holdingRate, double? periodsPerYear, bool backorders)
{
    private const int MostShown = 40;

    /// <summary>By product and what was derived for it, the parties.</summary>
    private readonly OrderedDictionary<(string Product, string Derived), List<string>> _derived = [];

    /// <summary>The keys with the unit cost, the capital cost and the shortage cost filled in, as far as prices give them.</summary>
    /// <param name="supplierPrice">What its supplier sells the product for, which is the party's unit cost unless it gives one.</param>
    public ItemKeys Derive(ItemKeys keys, double? supplierPrice, string party, string product)
    {
        var unitCost = keys.UnitCost ?? supplierPrice;
        double? capital = null, margin = null;
        if (keys.CapitalCost is null && (keys.HoldingRate ?? holdingRate) is { } rate)
        {
            if (unitCost is null)
                keys.Section.Error("unit_cost", $"missing for {party}, whose holding_rate is a share of it; add it, or give capital_cost");
            if (periodsPerYear is null)
                root.Error("periods_per_year", "missing; holding_rate is for a year and the scenario has no calendar, so add it, such as 52 for weeks");
            capital = unitCost * rate / periodsPerYear;
        }
        // A customer who waits still pays, so a margin says nothing about the cost of a backorder.
        if (keys is { ShortageCost: null, Price: { } price } && !backorders)
        {
            if (unitCost is null)
                keys.Section.Error("unit_cost", $"missing for {party}, whose price gives a margin only with it; add it, or give shortage_cost");
            else if (price < unitCost)
                keys.Section.Error("price", $"{party} sells {product} for {price}, below its unit cost of {unitCost}; correct one of them");
            margin = Math.Max(0, price - unitCost ?? 0);
        }
        if (root.Context.Replication == 1 && (capital ?? margin) is not null)
            Note(party, product, unitCost, capital, margin);
        return keys with { UnitCost = unitCost, CapitalCost = keys.CapitalCost ?? capital, ShortageCost = keys.ShortageCost ?? margin };
    }

    /// <summary>For <c>sca check</c>.</summary>
    public void Report()
    {
        if (_derived.Count == 0)
            return;
        var lines = _derived.Take(MostShown).Select(entry => $"{entry.Key.Product} at {Names.Some(entry.Value)}: {entry.Key.Derived}");
        string[] rest = _derived.Count > MostShown ? [$"and {_derived.Count - MostShown:N0} more"] : [];
        var year = periodsPerYear is null ? "" : $", with {periodsPerYear:0.##} periods a year";
        root.Context.Tables.NoteReading(string.Join('\n', [$"costs from prices{year}:", .. lines, .. rest]));
    }

    private void Note(string party, string product, double? unitCost, double? capital, double? margin)
    {
        static string? Shown(string key, double? value) => value is null ? null : $"{key} {double.Parse($"{value:G4}", null):0.############}";
        string?[] costs = [Shown("unit_cost", unitCost), Shown("capital_cost", capital), Shown("shortage_cost", margin)];
        var key = (product, string.Join(", ", costs.OfType<string>()));
        _derived.TryAdd(key, []);
        _derived[key].Add(party);
    }
}
