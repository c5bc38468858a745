using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.ProductionDistribution;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Tests.Models.ProductionDistribution;

public class DistributionPlannerTests
{
    private static readonly int Chains = int.Parse(Environment.GetEnvironmentVariable("PD_N") ?? "25", null);

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_centralized_plan_matches_the_papers_formulation_and_its_slack_covers_the_optimum()
    {
        for (var seed = 0; seed < Chains; seed++)
        {
            var scenario = RandomChains.Draw(seed);
            var (optimum, exact, rough) = (RandomChains.PlainOptimum(scenario), Centralized(scenario, 0), Centralized(scenario, 0.05));
            Assert.True(Math.Abs(exact.Total - optimum) < 5e-3, $"seed {seed}: {exact.Total} against {optimum}");
            Assert.True(rough.Total + rough.Slack > optimum - 5e-3 && rough.Gap <= 0.05, $"seed {seed}: {rough.Total} + {rough.Slack} against {optimum}");
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void On_awkward_chains_every_policy_balances_its_books_and_stays_below_the_bound()
    {
        for (var seed = 100; seed < 100 + Chains; seed++)
        {
            var scenario = RandomChains.Draw(seed);
            var bound = Centralized(scenario, 0).Total;
            foreach (var policy in (string[])["make-to-order", "regular-replenishment", "vmi", "cpfr"])
            {
                var outcome = Roll(scenario, policy, 0.01);
                Assert.True(outcome.Total <= bound + 1e-3 && outcome.Gap <= 0.01, $"seed {seed}, {policy}: {outcome.Total} of {bound}, gap {outcome.Gap}");
            }
        }
    }

    [Fact]
    public void With_full_sight_and_no_second_source_cpfr_reaches_the_optimum_day_by_day()
    {
        for (var seed = 200; seed < 200 + Chains / 2; seed++)
        {
            var scenario = WithFullSightAndOneSource(RandomChains.Draw(seed));
            Assert.Equal(RandomChains.PlainOptimum(scenario), Roll(scenario, "cpfr", 0).Total, 5e-3);
        }
    }

    /// <summary>The best schedule drops dear sales on day 1 and cheap ones on day 2, and so loses more than either day shows.</summary>
    [Fact]
    public void A_schedule_whose_loss_comes_from_two_days_is_not_cut_off() =>
        Assert.Equal(2392.5747, Centralized(WithFullSightAndOneSource(RandomChains.Draw(340)), 0).Total, 5e-3);

    [Fact]
    public void Purchasing_matches_the_enumeration_of_all_order_days()
    {
        const int Periods = 5;
        var random = new Random(3);
        for (var trial = 0; trial < 100; trial++)
        {
            var products = Each(3, _ => new BuyerProduct("", random.Next(8, 20), null, random.Next(3), 0, 0, null, [], null));
            var demand = Each(3, _ => NetDemand.Of(Each(Periods, _ => (double)random.Next(6)), random.Next(6), _ => 0));
            var sources = Each(2, _ => new Source(random.Next(3), random.Next(3) * 12, Each(3, _ => random.Next(5) == 0 ? null : (double?)random.Next(6, 14))));
            double Cost(int days)
            {
                var open = Enumerable.Range(0, 2 * Periods).Where(bit => (days >> bit & 1) == 1).Select(bit => (Source: sources[bit / Periods], Day: bit % Periods))
                    .Where(order => order.Day >= order.Source.FirstArrival).ToArray();
                return open.Sum(order => order.Source.OrderCost) + Each(3, i => Each(Periods, t => demand[i].Open[t] * open.Where(order => order.Day <= t)
                    .Select(order => order.Source.Prices[i] + products[i].HoldingCost * (t - order.Day)).Append(products[i].RetailPrice).Min()!.Value).Sum()).Sum();
            }
            var plan = new Purchasing(products, demand, sources[0], sources[1]).Plan();
            var ordered = Enumerable.Range(0, 2 * Periods).Sum(bit => (bit < Periods ? plan.Vendor : plan.Second).Any(row => row[bit % Periods] > 0) ? 1 << bit : 0);
            var least = Enumerable.Range(0, 1 << 2 * Periods).Min(Cost);
            Assert.Equal((least, least), (plan.Cost, Cost(ordered)));
        }
    }

    // A second source's price would still lower the value of closing stock, which the joint plan cannot know.
    private static DistributionScenario WithFullSightAndOneSource(DistributionScenario drawn) => drawn with
    {
        Calendar = drawn.Calendar with { Horizon = 9, KnownPeriods = 9 },
        Buyers = [.. drawn.Buyers.Select(buyer => buyer with
        {
            SecondLeadTime = 9,
            Products = [.. buyer.Products.Select(product => product with { SecondSourcePrice = null })],
        })],
    };

    private static Outcome Centralized(DistributionScenario scenario, double gap) =>
        DistributionBooks.Settle(scenario, "centralized", CentralPlanner.Plan(scenario, new(gap, 60)));

    /// <summary>Plays the desks against each other without a bus.</summary>
    private static Outcome Roll(DistributionScenario scenario, string policy, double gap)
    {
        var vendor = VendorDesk.Begin(scenario.VendorBrief(policy));
        var buyers = Array.ConvertAll(scenario.Buyers, buyer => BuyerDesk.Begin(new(policy, scenario.Calendar, buyer, scenario.SupplierOf(buyer))));
        for (var t = 0; t < scenario.Calendar.Periods; t++)
        {
            for (var b = 0; b < buyers.Length; b++)
            {
                var terms = t == 0 ? new BuyerDesk(buyers[b]).Terms() : null;
                buyers[b] = new BuyerDesk(buyers[b]).Open(out var opening);
                foreach (var message in new[] { terms, opening }.OfType<Message>())
                    vendor.Files[b] = vendor.Files[b].With(message, vendor.Brief, t);
            }
            vendor = new VendorDesk(vendor).Work(new(gap, 60), out var letters);
            buyers = [.. buyers.Zip(letters, (buyer, heard) => heard[0] is DeliveriesPlanned plan ? new BuyerDesk(buyer).Expecting(plan.Deliveries) : buyer)];
            buyers = [.. buyers.Zip(letters, (buyer, heard) => new BuyerDesk(buyer).Close((GoodsShipped)heard[^1]))];
        }
        return DistributionBooks.Settle(scenario, policy, new(new(vendor.Past, vendor.Doubt), [.. buyers.Select(buyer => new BuyerReport(buyer.Past))]));
    }
}
