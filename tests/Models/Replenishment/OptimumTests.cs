using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Models.Replenishment.Levels;
using SupplyChainAgents.Models.Replenishment.Optima;

namespace SupplyChainAgents.Tests.Models.Replenishment;

public class OptimumTests
{
    private static Distribution PoissonWith(double mean) => new(DistributionKinds.Poisson, mean, mean);

    /// <summary>Zheng and Federgruen (1991), with holding cost 1, shortage cost 9 and order cost 64.</summary>
    [Theory]
    [InlineData(10, 35.022)]
    [InlineData(23, 52.757)]
    public void One_stock_point_has_the_published_optimum(double mean, double cost) =>
        Assert.Equal(cost, SerialChain.Solve(PoissonWith(mean), [new(0, 1)], 9, 64)!.Cost, 0.001);

    [Fact]
    public void No_other_pair_of_levels_is_cheaper_by_its_Markov_chain()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 8; trial++)
        {
            var mean = 0.3 + 3 * random.NextDouble();
            var shop = new Stage(random.Next(3), 0.5 + random.NextDouble());
            double shortageCost = random.Next(1, 20), orderCost = random.Next(1, 15);
            var optimum = SerialChain.Solve(PoissonWith(mean), [shop], shortageCost, orderCost)!;

            var costs = from point in Enumerable.Range(-6, 22) from span in Enumerable.Range(1, 16) select Cost(point, point + span);
            Assert.Equal(costs.Min(), optimum.Cost, 1e-6);
            Assert.Equal(optimum.Cost, Cost((int)Math.Floor(optimum.Rules[0].ReorderPoint), (int)optimum.Rules[0].UpTo), 1e-6);

            // State j is the position upTo − j after ordering.
            double Cost(int point, int upTo)
            {
                var states = upTo - point;
                double Reorders(int j) => 1 - Enumerable.Range(0, states - j).Sum(d => Poisson.PMF(mean, d));
                var balance = Matrix<double>.Build.Dense(
                    states, states, (to, from) => to == 0 ? 1 : (to < from ? 0 : Poisson.PMF(mean, to - from)) - (to == from ? 1 : 0));
                var shares = balance.Solve(Vector<double>.Build.Dense(states, j => j == 0 ? 1 : 0));
                double Period(int position) => Enumerable.Range(0, 50)
                    .Sum(d => Poisson.PMF(mean * (shop.LeadTime + 1), d) * Math.Max(shop.Holding * (position - d), shortageCost * (d - position)));
                return Enumerable.Range(0, states).Sum(j => shares[j] * (Period(upTo - j) + orderCost * Reorders(j)));
            }
        }
    }

    /// <summary>Snyder and Shen's Example 6.1 costs 47.65 with 30 for goods in transit, and has echelon levels 6.49, 12.02 and 22.71.</summary>
    [Fact]
    public void Three_stages_have_the_textbook_optimum()
    {
        var optimum = SerialChain.Solve(new(DistributionKinds.Normal, 5, 1), [new(0, 7), new(1, 4), new(2, 2)], 37.12, 0)!;
        Assert.Equal(17.65, optimum.Cost, 0.02);
        double[] echelons = [6.49, 12.02, 22.71];
        Assert.All(echelons.Index(), level => Assert.Equal(level.Item, optimum.Rules.Take(level.Index + 1).Sum(rule => rule.UpTo), 0.05));
    }

    /// <summary>The recursion and the books are written apart, so each checks the other.</summary>
    [Theory]
    [InlineData(0.3, 0)]
    [InlineData(0.3, 60)]
    [InlineData(1.5, 0)]
    public void Played_out_a_chain_in_series_costs_what_its_optimum_says(double storageCost, double orderCost)
    {
        var scenario = Replays.Read(
            Replays.OneShop, "periods=10000", "buyers.S.lead_time=1",
                $"vendor={{name: V, lead_time: 2, storage_cost: {storageCost}, order_cost: {orderCost}}}");
        var outcome = scenario.Play("centralized");
        Assert.Equal(1, outcome.Total / outcome.Terms["expected_optimum"]!.GetValue<double>(), 0.04);
    }

    /// <summary>Zipkin (2008) gives these optimal costs for Poisson demand of 5 and holding cost 1.</summary>
    [Theory]
    [InlineData(2, 9, 6.09)]
    [InlineData(4, 4, 4.73)]
    public void With_lost_sales_it_comes_within_three_percent_of_the_published_optimum(int leadTime, int shortageCost, double cost)
    {
        string[] set = ["periods=10000", "unmet=lost", $"buyers.S.lead_time={leadTime}", $"buyers.S.shortage_cost={shortageCost}"];
        var outcomes = Enumerable.Range(1, 4).Select(seed => Replays.Read(Replays.OneShop, [.. set, $"seed={seed}"]).Play("centralized")).ToList();
        Assert.Equal(1, outcomes.Average(outcome => outcome.Total) / 9900 / cost, 0.03);
        Assert.InRange(outcomes[0].Terms["lower_bound"]!.GetValue<double>() / 9900, 0.7 * cost, cost);
    }

    /// <summary>A least order too small to matter keeps the optimal rule from being used.</summary>
    [Theory]
    [InlineData("backordered", 0, 0.005)]
    [InlineData("backordered", 300, 0.02)]
    [InlineData("lost", 0, 0.05)]
    [InlineData("lost", 300, 0.05)]
    public void The_general_planner_is_close_to_the_optimal_rule(string unmet, int orderCost, double within)
    {
        string[] set = [$"unmet={unmet}", $"buyers.S.order_cost={orderCost}", "buyers.S.demand={mean: 50, cv: 0.3}"];
        var optimal = Replays.Read(Replays.OneShop, set).Play("independent").Total;
        var general = Replays.Read(Replays.OneShop, [.. set, "buyers.S.min_order=0.001"]).Play("independent").Total;
        Assert.NotEqual(optimal, general);
        Assert.Equal(1, general / optimal, within);
    }

    [Fact]
    public void With_certain_demand_it_orders_the_economic_quantity()
    {
        // √(2 · 80 · 10 / 1) = 40 units every four periods, with a closing stock of 30, 20, 10 and 0.
        var outcome = Replays.Read(Replays.OneShop, "periods=500", "buyers.S.demand=10", "buyers.S.order_cost=80").Play("independent");
        Assert.Equal(400 * (80 + 60) / 4.0, outcome.Total, 1e-6);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    [InlineData(4)]
    public void The_tables_agree_with_the_gamma_distribution(double skew)
    {
        var k = 4 / (skew * skew);
        var total = new Total(k, Math.Sqrt(k), Shape.With(skew));
        var level = Gamma.InvCDF(k, 1, 0.95);
        Assert.Equal(level, total.Quantile(0.05), 0.002 * level);
        Assert.Equal(MathNet.Numerics.Integrate.OnClosedInterval(x => (x - level) * Gamma.PDF(k, 1, x), level, level + 60), total.Excess(level), 1e-4);
    }
}
