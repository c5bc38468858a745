namespace SupplyChainAgents.Models.Replenishment.Accounts;

/// <summary>
/// Splits the chain's cost by where it arises, whoever pays it. A party is charged with its stock, its orders and the trucks sent to it, and a shop
/// with what its shortages cost every tier. A product is charged with the same, sharing each order and delivery by the room that it takes.
/// </summary>
internal static class CostSources
{
    /// <summary>Stands for the cost of an agreement, which belongs to no product.</summary>
    private const string NoProduct = "";

    public static Dictionary<string, Dictionary<string, double>> Of(ReplenishmentScenario scenario, AgreementCost[] agreementCosts, Network network, Flows[] flows)
    {
        var members = scenario.Members;
        var byParty = members.ToDictionary(member => member.Party.Name, _ => 0.0);
        var byProduct = new double[scenario.Setting.Products.Length];
        for (var i = 0; i < members.Length; i++)
        {
            var party = members[i].Party;
            var costs = new double[byProduct.Length];
            foreach (var item in flows[i].Carried)
            {
                var p = item.Product;
                var shortageCost = network.IsShop(i) ? network.AtAndAbove(i).Sum(above => members[above].Party.Items[p].ShortageCost) : 0;
                var holdingCost = party.Items[p].StorageCost + party.Items[p].CapitalCost;
                for (var t = scenario.WarmUp; t < scenario.Setting.Periods; t++)
                    costs[p] += holdingCost * item.Did.Stock[t] + shortageCost * item.Did.Shortage[t];
            }
            Share(scenario, flows[i], flows[i].Orders, party.OrderCost, item => item.Did.Ordered, costs);
            Share(scenario, flows[i], flows[i].Receipts, party.ReceivingCost, item => item.Received, costs);
            Share(scenario, flows[i], flows[i].Trucks, members[i].Route.Cost, item => item.Did.Sent, costs);
            byParty[party.Name] += costs.Sum();
            Quantities.Add(byProduct, costs);
        }

        var products = scenario.Setting.Products.Zip(byProduct).ToDictionary(product => product.First.Name, product => product.Second);
        if (scenario.AgreementCosts.Length > 0)
            products[NoProduct] = 0;
        foreach (var fee in agreementCosts)
        {
            var amount = fee.Cost * (scenario.Setting.Periods - scenario.WarmUp);
            byParty[fee.Party] += amount;
            products[NoProduct] += amount;
        }
        return new() { ["parties"] = byParty, ["products"] = products };
    }

    /// <param name="counts">By period, how often the price is paid.</param>
    private static void Share(ReplenishmentScenario scenario, Flows flows, double[] counts, double price, Func<ItemFlows, double[]> goods, double[] costs)
    {
        if (price == 0)
            return;
        // Goods that take no room may still be all that an order holds.
        double RoomOf(int product) => Math.Max(scenario.Setting.Products[product].Load, 1e-9);
        var room = flows.Priced(goods, RoomOf);
        foreach (var item in flows.Carried)
        {
            var quantities = goods(item);
            var share = 0.0;
            for (var t = scenario.WarmUp; t < room.Length; t++)
                share += quantities[t] > 0 ? counts[t] * quantities[t] / room[t] : 0;
            costs[item.Product] += price * share * RoomOf(item.Product);
        }
    }
}
