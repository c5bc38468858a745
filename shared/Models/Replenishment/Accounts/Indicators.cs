using System.Globalization;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.Replenishment.Levels;

namespace SupplyChainAgents.Models.Replenishment.Accounts;

/// <summary>The figures that are not money, over the counted periods.</summary>
internal sealed class Indicators(Ledger ledger, RunLength length)
{
    private const string FillRate = "fill_rate";

    /// <summary>A target counts as met while the shortage is at most this many times what it allows.</summary>
    private const double Leeway = 1.1;

    public List<Target> Targets { get; } = [];

    /// <param name="shops">The flows of the shops below it; empty for a shop.</param>
    public void Enter(Member member, Flows flows, Flows[] buyers, Flows[] shops)
    {
        var name = member.Party.Name;
        var items = member.Party.Items;
        var asked = flows.Carried.Sum(item => Sum(item.Asked));
        var stock = flows.Carried.Sum(item => Sum(item.Did.Stock));
        ledger.Indicate(name, FillRate, FillRateOf(flows.Carried));
        if (buyers.Length > 0)
            ledger.Indicate(name, "customer_fill_rate", FillRateOf(shops.SelectMany(shop => shop.Carried)));
        EnterTargets(name, items, flows);

        ledger.Indicate(name, "mean_stock", stock / length.CountedPeriods);
        if (flows.Carried.All(item => items[item.Product].UnitCost is not null))
            ledger.Indicate(name, "stock_value", flows.Carried.Sum(item => Sum(item.Did.Stock) * items[item.Product].UnitCost!.Value) / length.CountedPeriods);
        ledger.Indicate(name, "periods_of_cover", stock / asked);
        ledger.Indicate(name, "orders", Sum(flows.Orders));
        if (member.Supplier is not null)
            ledger.Indicate(name, "trucks", Sum(flows.Trucks));
        if (member.Route.TruckCapacity is { } capacity)
            ledger.Indicate(name, "truck_load", Sum(flows.Load) / (capacity * Sum(flows.Trucks)));
        if (buyers.Length > 0)
            ledger.Indicate(name, "trucks_sent", buyers.Sum(buyer => Sum(buyer.Trucks)));
        if (member.Party.Supply is { } supply)
            ledger.Indicate(name, "capacity_lost", flows.Carried.Sum(item => Sum([.. item.Did.Ordered.Select((ordered, t) => ordered * (1 - supply[t]))])));
        ledger.Indicate(name, "forecast_error", flows.Carried.Sum(AbsoluteError) / asked);
        ledger.Indicate(name, "bullwhip", flows.Carried.Sum(item => Variance(item.Did.Ordered)) / flows.Carried.Sum(item => Variance(item.Asked)));
    }

    private void EnterTargets(string name, Item[] items, Flows flows)
    {
        foreach (var target in ServiceControl.For(items))
        {
            var reached = FillRateOf(target.Products.Select(p => flows.Items[p]!));
            var coversAll = target.Products.Length == flows.Carried.Count();
            var indicator = coversAll ? FillRate : string.Create(CultureInfo.InvariantCulture, $"target_{100 * target.Target:0.######}%_{FillRate}");
            ledger.Indicate(name, indicator, reached);
            if (double.IsFinite(reached))
                Targets.Add(new(name, indicator, 1 - Leeway * (1 - target.Target)));
        }
    }

    /// <summary>The share of what was asked for that was handed over in the same period. Those who wait are served first.</summary>
    private double FillRateOf(IEnumerable<ItemFlows> items)
    {
        double asked = 0, unserved = 0;
        foreach (var item in items)
        {
            for (var t = length.WarmUp; t < length.Periods; t++)
            {
                asked += item.Asked[t];
                unserved += Math.Min(item.Asked[t], item.Did.Shortage[t]);
            }
        }
        return 1 - unserved / asked;
    }

    private double AbsoluteError(ItemFlows item)
    {
        var error = 0.0;
        for (var t = length.WarmUp; t < length.Periods; t++)
            error += Math.Abs(item.Did.Forecast[t] - item.Asked[t]);
        return error;
    }

    private double Sum(double[] values)
    {
        var sum = 0.0;
        foreach (var value in values.AsSpan(length.WarmUp))
            sum += value;
        return sum;
    }

    /// <summary>0 for values that differ only by rounding, so that no ratio is made of noise.</summary>
    private double Variance(double[] values)
    {
        var mean = Sum(values) / length.CountedPeriods;
        var squares = 0.0;
        foreach (var value in values.AsSpan(length.WarmUp))
            squares += (value - mean) * (value - mean);
        return squares > 1e-14 * mean * mean * length.CountedPeriods ? squares / length.CountedPeriods : 0;
    }
}
