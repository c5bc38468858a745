using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Replenishment;
using SupplyChainAgents.Scenarios.Reading;
using static SupplyChainAgents.Models.Replenishment.ReplenishmentPolicies;

namespace SupplyChainAgents.Scenarios.Replenishment;

/// <summary>Turns the keys as written into each party's data, with every default filled in.</summary>
/// <param name="season">That of the calendar.</param>
internal sealed class MemberReader(Section root, Roster roster, Setting setting, Prices prices, int warmUp, int season)
{
    private static readonly Item NotCarried = new(IsCarried: false, 0, 0, 0);

    private readonly List<string> _withoutService = [], _withFreeStock = [], _unsold = [];

    /// <param name="demand">By party and product.</param>
    public Member[] Read(Series?[][] demand)
    {
        Member[] members = [.. roster.Parties.Select(WithoutItems)];
        var network = new Network(members);
        for (var p = 0; p < setting.Products.Length && root.Context.Errors.Count < 20; p++)
        {
            var product = setting.Products[p].Name;
            // Null where the product is not carried.
            var opening = new OpeningDemand?[members.Length];
            foreach (var i in network.Upward)
            {
                if (demand[i][p] is { } series)
                    opening[i] = OpeningDemand.Of(series.Values, series.Distribution, warmUp);
                else if (!network.IsShop(i) && roster.Parties[i].Products.ContainsKey(product))
                    opening[i] ??= OpeningDemand.None;
                if (opening[i] is { } below && i > 0)
                    opening[network.Suppliers[i]] = below.Plus(opening[network.Suppliers[i]] ?? OpeningDemand.None);
            }
            if (Array.TrueForAll(demand, byProduct => byProduct[p] is null))
                _unsold.Add(product);
            for (var i = 0; i < members.Length; i++)
            {
                var supplierPrice = i == 0 ? null : roster.Parties[network.Suppliers[i]].For(product).Price;
                members[i].Party.Items[p] = opening[i] is { } start ? ItemOf(roster.Parties[i], product, demand[i][p], start, supplierPrice) : NotCarried;
            }
        }
        prices.Report();
        Warn();
        return members;
    }

    private Member WithoutItems(PartyKeys party)
    {
        var forecast = party.Forecast?.Settings(season, setting.Periods) ?? new(ForecastMethods.Auto, season);
        var data = new PartyData(party.Name, party.LeadTime ?? 0, party.OrderCost ?? 0, party.ReceivingCost ?? 0, forecast, new Item[setting.Products.Length]);
        return new(data with { Supply = party.Supply }, party.Supplier, new(party.DeliveryCost ?? 0, party.TruckCapacity)) { Declines = party.Signs == false };
    }

    /// <param name="demand">Null at a supplier.</param>
    private Item ItemOf(PartyKeys party, string product, Series? demand, OpeningDemand opening, double? supplierPrice)
    {
        var keys = prices.Derive(party.For(product), supplierPrice, party.Name, product);
        if (keys is { MinStock: { } least, MaxStock: { } most } && least.InPeriods == most.InPeriods && least.Amount > most.Amount)
            keys.Section.Error("min_stock", $"{least.Amount} is above max_stock, {most.Amount}; lower it, or raise max_stock");
        var item = new Item(IsCarried: true, keys.StorageCost ?? 0, keys.CapitalCost ?? 0, keys.ShortageCost ?? 0)
        {
            OpeningStock = keys.OpeningStock ?? opening.StockFor((party.LeadTime ?? 0) + (demand is null ? 0 : 1)),
            MinOrder = keys.MinOrder ?? 0,
            UnitCost = keys.UnitCost,
            FillRate = keys.FillRate,
            Rule = keys.Rule,
            MinStock = keys.MinStock,
            MaxStock = keys.MaxStock,
            Demand = demand?.Values,
            // A shop that is told how to forecast does so, whatever it could know.
            Distribution = party.Forecast is null ? demand?.Distribution : null,
        };
        CheckMotives(party, keys, item, sells: demand is { Mean: > 0 });
        return item;
    }

    /// <summary>A party that sets its own levels needs a reason to hold stock and a reason not to.</summary>
    private void CheckMotives(PartyKeys party, ItemKeys keys, Item item, bool sells)
    {
        var policies = root.Context.Policies;
        if (item.Rule is not null && policies.All(policy => policy is Independent or Consignment))
            return;
        var isFree = item.StorageCost + item.CapitalCost == 0;
        var wantsStock = item.ShortageCost > 0 && (sells || party.LeadTime > 0);
        if (isFree && (wantsStock || party.OrderCost + party.ReceivingCost > 0) && !_withFreeStock.Contains(party.Name))
            _withFreeStock.Add(party.Name);
        if (!sells || isFree || keys is not { ShortageCost: null, FillRate: null } || _withoutService.Contains(party.Name))
            return;
        _withoutService.Add(party.Name);
        if (policies.Count > 1 && _withoutService.Count == 1)
        {
            keys.Section.Error("shortage_cost", $"missing for {party.Name}, so a policy would seem to save by serving nobody; "
                + $"add shortage_cost or fill_rate{(setting.Backorders ? "" : ", or a price and a unit_cost")}");
        }
    }

    private void Warn()
    {
        var tables = root.Context.Tables;
        if (_withoutService.Count > 0)
            tables.Warn($"With no shortage_cost, fill_rate or rule, no stock is kept at {Names.Some(_withoutService)}.");
        if (_withFreeStock.Count > 0)
            tables.Warn($"Stock costs nothing at {Names.Some(_withFreeStock)}, so far more is kept there than anyone would; add storage_cost or holding_rate.");
        if (_unsold.Count > 0)
            tables.Warn($"No buyer has any demand for {Names.Some(_unsold)}. If that is a surprise, check the spelling under products.");
    }
}
