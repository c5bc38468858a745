using SupplyChainAgents.Models.LotSizing;
using SupplyChainAgents.Models.LotSizing.Solving;

namespace SupplyChainAgents.Tests.Models.LotSizing;

public class TiedPlanTests
{
    private const int Periods = 3;

    // All quantities, limits and the freight break are whole, so whole deliveries include the extreme plans.
    [Fact]
    public void The_least_and_the_most_stock_among_tied_plans_match_enumeration()
    {
        var random = new Random(11);
        var withTies = 0;
        for (var trial = 0; trial < 25; trial++)
        {
            double[] Series(int most) => [.. Enumerable.Range(0, Periods).Select(_ => (double)random.Next(most + 1))];
            double[] Constant(double value) => [.. Enumerable.Repeat(value, Periods)];
            BuyerChoices Buyer() => new([], new(Series(3), Constant(random.Next(1, 3)), Constant(0), Series(4)));
            var problem = new Problem("ties", Constant(random.Next(2)), Constant(1), 0, new([new(0, 0, 2), new(4, 0, 1)]), [Buyer(), Buyer()]);
            List<Plan> plans =
            [
                .. from first in Schedules(problem.Buyers[0].StockPoint!, [])
                   from second in Schedules(problem.Buyers[1].StockPoint!, [])
                   select problem.Complete([first, second]),
            ];
            var best = plans.MinBy(plan => plan.Cost)!;
            double Held(Plan plan) => plan.Schedules.Select((schedule, i) => Flows.Stock(schedule.Quantities, problem.Buyers[i].StockPoint!.Demand).Sum()).Sum();
            var tied = plans.Where(plan => plan.Cost <= best.Cost + 1e-9).Select(Held).ToList();

            var search = new TiedPlans(problem, best, new(0, 60));

            Assert.Equal(tied.Min(), Held(search.WithLeastStock()), 1e-6);
            Assert.Equal(tied.Max(), Held(search.Least(_ => new(0, Constant(-1)))), 1e-6);
            withTies += tied.Min() < tied.Max() ? 1 : 0;
        }
        Assert.True(withTies >= 5, $"only {withTies} trials had ties");
    }

    private static IEnumerable<Schedule> Schedules(StockPoint stockPoint, double[] so) => so.Length == Periods
        ? [stockPoint.Price(so)]
        : Enumerable.Range(0, 10)
            .Where(quantity => so.Sum() + quantity >= stockPoint.Least[so.Length] && so.Sum() + quantity <= stockPoint.Most[so.Length])
            .SelectMany(quantity => Schedules(stockPoint, [.. so, quantity]));
}
