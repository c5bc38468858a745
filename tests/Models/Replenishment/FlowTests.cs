using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.Replenishment;

namespace SupplyChainAgents.Tests.Models.Replenishment;

public class FlowTests
{
    /// <summary><c>SCA_FUZZ</c> multiplies the number of networks.</summary>
    private static readonly int Networks = 60 * int.Parse(Environment.GetEnvironmentVariable("SCA_FUZZ") ?? "1", null);

    public static TheoryData<string> Policies => [.. Replays.Policies];

    [Theory]
    [MemberData(nameof(Policies))]
    public void On_any_tree_all_goods_are_sold_stored_or_on_their_way(string policy)
    {
        for (var seed = 0; seed < Networks; seed++)
        {
            var scenario = RandomTrees.Make(seed);
            var reports = CentralPlanner.Play(scenario, policy);
            for (var p = 0; p < scenario.Setting.Products.Length; p++)
            {
                var entered = reports[0].Items[p]!.Sent.Sum() + scenario.Members.Sum(member => member.Party.Items[p].OpeningStock);
                var found = scenario.Members.Zip(reports).Sum(party =>
                {
                    var did = party.Second.Items[p]!;
                    var unserved = scenario.Setting.Backorders ? did.Shortage[^1] : did.Shortage.Sum();
                    var sold = party.First.Party.Items[p].Demand?.Sum() - unserved ?? 0;
                    return sold + did.Stock[^1] + did.Sent[^party.First.Party.LeadTime..].Sum();
                });
                Assert.Equal(entered, found, 1e-6);
            }

            var outcome = ReplenishmentBooks.Settle(scenario, policy, reports);
            Assert.All(outcome.Sources!.Values, split => Assert.Equal(outcome.Total, split.Values.Sum(), 1e-6));
            // A crumb of rounding would be charged as an order.
            var orders = reports.SelectMany(report => report.Items).SelectMany(did => did!.Ordered);
            Assert.False(orders.Any(quantity => quantity is > 0 and < 1e-9), $"network {seed}");
        }
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void Later_demand_changes_no_earlier_decision(string policy)
    {
        for (var seed = 0; seed < Networks / 2; seed++)
        {
            var scenario = RandomTrees.Make(seed);
            var from = 1 + seed % (RandomTrees.Periods - 2);
            var other = scenario.WithItems(item => item with { Demand = item.Demand?.Select((demand, t) => t < from ? demand : 3 * demand + 7.5).ToArray() });

            // A period's orders and shipments come before its demand, so even those of the first changed period stand.
            IEnumerable<double> Decisions(ReplenishmentScenario played, int periods) => CentralPlanner.Play(played, policy).SelectMany(report => report.Items)
                .SelectMany(did => new[] { did!.Ordered, did.Sent, did.Forecast, did.BandHigh }).SelectMany(values => values.Take(periods));
            Assert.Equal(Decisions(scenario, from + 1), Decisions(other, from + 1));
        }
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void A_breakdown_comes_without_notice_and_what_was_ordered_waits(string policy)
    {
        var sound = Replays.Read(Replays.FourShops, "periods=140").Play(policy);
        var broken = Replays.Read(Replays.FourShops, "periods=140", "vendor.breakdowns={periods: [111, 112, 113]}").Play(policy);
        Assert.Equal(sound.Line("V", "ordered")[..111], broken.Line("V", "ordered")[..111]);

        // The vendor's lead time is 3.
        var ordered = broken.Line("V", "ordered");
        Assert.Equal([0, 0, 0, Math.Round(ordered[110..114].Sum(), 6)], broken.Line("V", "received")[113..117].Select(received => Math.Round(received, 6)));
        Assert.Equal(ordered[110..113].Sum(), broken.Of("V").Indicators["capacity_lost"], 1e-6);
        Assert.True(broken.Of("V").Indicators["customer_fill_rate"] < sound.Of("V").Indicators["customer_fill_rate"]);
    }

    [Fact]
    public void The_default_opening_stock_looks_only_at_the_first_period_and_the_warm_up()
    {
        double[] Opening(string demand, int warmUp) =>
        [
            .. Replays.Read(Replays.FourShops, "periods=4", $"warm_up={warmUp}", $"each_buyer.demand={demand}")
                .Members.Select(member => member.Party.Items[0].OpeningStock),
        ];
        Assert.Equal(Opening("[10, 20, 30, 40]", 0), Opening("[10, 99, 99, 99]", 0));
        Assert.Equal(Opening("[10, 20, 30, 40]", 2), Opening("[10, 20, 99, 99]", 2));
        Assert.NotEqual(Opening("[10, 20, 30, 40]", 2), Opening("[10, 99, 99, 99]", 2));
    }

    [Theory]
    [MemberData(nameof(Policies))]
    public void The_order_in_which_buyers_are_listed_changes_no_cost(string policy)
    {
        string[] set = ["periods=200", "each_buyer.order_cost=30", "each_buyer.delivery_cost=20"];
        var listed = Replays.Read(Replays.FourShops, [.. set, "buyers.B.lead_time=3"]).Play(policy);
        var reversed = Replays.Read(Replays.FourShops, [.. set, "buyers=[{name: D}, {name: C}, {name: B, lead_time: 3}, {name: A}]"]);
        Assert.All(reversed.Play(policy).Accounts, account => Assert.Equal(listed.Of(account.Party).Total, account.Total, 1e-4));
    }

    [Fact]
    public void Under_given_rules_the_accounts_are_those_of_a_plain_simulation()
    {
        for (var seed = 0; seed < Networks; seed++)
        {
            var scenario = RandomTrees.Make(seed, hasRulesEverywhere: true);
            Assert.All(scenario.Play("independent").Accounts.Zip(Simulate(scenario)), party => Assert.Equal((double)party.Second, party.First.Total, 1e-5));
        }
    }

    [Fact]
    public void The_books_refuse_a_report_that_makes_goods_appear()
    {
        var scenario = RandomTrees.Make(1);
        var reports = CentralPlanner.Play(scenario, "independent");
        reports[^1].Items[0]!.Stock[9] += 1;
        Assert.Contains("period 10", Assert.Throws<BooksException>(() => ReplenishmentBooks.Settle(scenario, "independent", reports)).Message);
    }

    /// <summary>The four steps of a period as the manual words them, in decimals. Every party comes after its supplier.</summary>
    private static decimal[] Simulate(ReplenishmentScenario scenario)
    {
        var members = scenario.Members;
        var products = scenario.Setting.Products;
        int[] supplierOf = [.. members.Select(member => Array.FindIndex(members, other => other.Party.Name == member.Supplier))];
        int[] BuyersOf(int i) => [.. Enumerable.Range(0, members.Length).Where(buyer => supplierOf[buyer] == i)];
        var stock = Array.ConvertAll(members, member => Array.ConvertAll(member.Party.Items, item => (decimal)item.OpeningStock));
        var unshipped = Array.ConvertAll(members, _ => new decimal[products.Length]);
        var waiting = Array.ConvertAll(members, _ => new decimal[products.Length]);
        var underWay = new List<(int To, int Product, int Arrives, decimal Quantity)>();
        var costs = new decimal[members.Length];
        static decimal Up(decimal quantity, double size) => Math.Ceiling(Math.Round(quantity / (decimal)size, 12));

        for (var t = 0; t < scenario.Setting.Periods; t++)
        {
            void Charge(int party, decimal count, double price) => costs[party] += t < scenario.WarmUp ? 0 : count * (decimal)price;
            for (var i = members.Length - 1; i >= 0; i--)
            {
                var hasOrdered = false;
                foreach (var (p, item) in members[i].Party.Items.Index())
                {
                    var coming = unshipped[i][p]
                        + underWay.Where(goods => goods.To == i && goods.Product == p && goods.Arrives >= t).Sum(goods => goods.Quantity);
                    var position = Math.Round(stock[i][p] + coming - waiting[i][p] - BuyersOf(i).Sum(buyer => unshipped[buyer][p]), 12);
                    if (position > (decimal)item.Rule!.ReorderPoint || position == (decimal)item.Rule.UpTo)
                        continue;
                    var order = Math.Max((decimal)item.Rule.UpTo - position, (decimal)item.MinOrder);
                    unshipped[i][p] += products[p].Pack > 0 ? Up(order, products[p].Pack) * (decimal)products[p].Pack : order;
                    hasOrdered = true;
                }
                Charge(i, hasOrdered ? 1 : 0, members[i].Party.OrderCost);
            }

            var loads = new decimal[members.Length];
            void Send(int to, int p, decimal quantity)
            {
                unshipped[to][p] -= quantity;
                underWay.Add((to, p, t + members[to].Party.LeadTime, quantity));
                loads[to] += Math.Round(quantity, 12) * (decimal)products[p].Load;
            }
            for (var i = 0; i < members.Length; i++)
            {
                foreach (var (p, item) in members[i].Party.Items.Index())
                {
                    if (i == 0)
                        Send(0, p, unshipped[0][p] * (decimal)(members[0].Party.Supply?[t] ?? 1));
                    stock[i][p] += underWay.Where(goods => goods.To == i && goods.Product == p && goods.Arrives == t).Sum(goods => goods.Quantity);
                    var wanted = item.Demand is { } demand ? waiting[i][p] + (decimal)demand[t] : BuyersOf(i).Sum(buyer => unshipped[buyer][p]);
                    var handedOn = Math.Min(wanted, stock[i][p]);
                    foreach (var buyer in wanted > 0 ? BuyersOf(i) : [])
                        Send(buyer, p, unshipped[buyer][p] * handedOn / wanted);
                    stock[i][p] -= handedOn;
                    Charge(i, stock[i][p], item.StorageCost + item.CapitalCost);
                    for (var above = item.Demand is null ? -1 : i; above >= 0; above = supplierOf[above])
                        Charge(above, wanted - handedOn, members[above].Party.Items[p].ShortageCost);
                    waiting[i][p] = item.Demand is not null && scenario.Setting.Backorders ? wanted - handedOn : 0;
                }
                Charge(i, underWay.Any(goods => goods.To == i && goods.Arrives == t && goods.Quantity > 1e-12m) ? 1 : 0, members[i].Party.ReceivingCost);
                if (i > 0 && members[i].Route is Route route)
                    Charge(supplierOf[i], route.TruckCapacity is { } capacity ? Up(loads[i], capacity) : Math.Sign(loads[i]), route.Cost);
            }
            underWay.RemoveAll(goods => goods.Arrives <= t);
        }
        return costs;
    }
}
