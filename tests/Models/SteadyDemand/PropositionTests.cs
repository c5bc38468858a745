using SupplyChainAgents.Contracts.SteadyDemand;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.SteadyDemand;
using static SupplyChainAgents.Models.SteadyDemand.SteadyPolicies;

namespace SupplyChainAgents.Tests.Models.SteadyDemand;

/// <summary>The statements of Gümüş (2006), chapters 3 and 4, in the thesis's ratios, against the costs in the books.</summary>
public class PropositionTests
{
    private static readonly Ratios[] Plain = Draw(withFactors: false), WithFactors = Draw(withFactors: true);

    [Fact]
    public void Chapter_3_proposition_1_the_batch_is_the_economic_production_quantity_under_every_policy() => Assert.All(WithFactors, r =>
    {
        foreach (var policy in (string[])[Independent, Vmi, Consignment, ConsignmentVmi, Policies.Centralized])
            Assert.Equal(Math.Sqrt(2 * 1e6 * 1300 / (1.5 * r.Phi * (1 - 1300.0 / 1600))), (double)r.Play(policy).Terms["production_batch"]!, 1e-6);
    });

    [Fact]
    public void Chapter_3_proposition_2_the_vendor_gains_from_vmi() =>
        Equivalent(WithFactors, r => r.Gamma > (2 * r.M - 1) * r.Phi, r => r.Gains(Vmi).Vendor > 0);

    [Fact]
    public void Chapter_3_proposition_3_the_buyer_gains_from_vmi() =>
        Equivalent(WithFactors, r => r.Delta1 > Math.Pow(r.M - 1, 2), r => r.Gains(Vmi).Buyer > 0);

    [Fact]
    public void Chapter_3_proposition_4_the_chain_gains_from_vmi() =>
        Equivalent(WithFactors, r => (2 * r.Phi + 1) * r.M * r.M - (r.Gamma + r.Phi + 2) * r.M + 1 - r.Delta1 < 0, r => r.Gains(Vmi).Chain > 0);

    [Fact]
    public void Chapter_3_proposition_4_fails_in_its_first_sentence()
    {
        static bool Condition(Ratios r) => (r.Phi > r.Gamma && r.Psi < r.Phi) || (r.Phi < r.Gamma && r.Psi > r.Phi);
        // Inside the range that the thesis's own Example 1 calls inefficient.
        var example = new Ratios(1.7, 1.5, 0.2, 0.4, 1, 1);
        Assert.True(Condition(example));
        Assert.Equal(-3.96, example.Gains(Vmi).Chain, 0.005);
    }

    [Fact]
    public void Chapter_3_lemma_1_both_gain_only_if_phi_exceeds_beta() => Implies(WithFactors, r => r.BothGain(Vmi), r => r.Phi > r.Beta1);

    [Fact]
    public void Chapter_3_proposition_5_gives_the_transport_share() => Assert.All(WithFactors, r =>
    {
        double? expected = r.Gains(Vmi) is { Chain: > 0, Buyer: < 0 } ? (Math.Pow(r.M - 1, 2) - r.Delta1) / r.Delta2 : null;
        Assert.Equal(expected ?? -1, (double?)r.Play(Vmi).Terms["transport_share"] ?? -1, 1e-6);
    });

    [Fact]
    public void Section_3_6_gives_what_centralizing_saves() => Assert.All(Plain, r =>
    {
        var scale = Math.Sqrt(100 * 1300 * 1.5 / 2);
        var central = r.Play(Policies.Centralized).Total;
        Assert.Equal(Math.Pow(Math.Sqrt(1 + r.Phi) - Math.Sqrt(1 + r.Gamma), 2) * scale, r.Play(Independent).Total - central, 1e-6);
        var root = Math.Sqrt((1 + r.Phi) * r.Psi) - Math.Sqrt(r.Phi * (1 + r.Gamma));
        Assert.Equal(root * root * scale / Math.Sqrt(r.Phi * r.Psi), r.Play(Vmi).Total - central, 1e-6);
    });

    [Fact]
    public void Chapter_4_proposition_1_is_necessary_but_not_sufficient_as_its_gloss_says()
    {
        Implies(WithFactors, r => r.Gains(Consignment).Vendor > 0, r => r.Gamma > r.Phi + 2 * r.Beta2);
        Assert.True(new Ratios(3, 0.8, 0.1, 0.4, 1, 1).Gains(Consignment).Vendor < 0);
    }

    [Fact]
    public void Chapter_4_proposition_2_the_chain_gains_from_consignment_only_if_gamma_exceeds_phi()
    {
        Implies(Plain, r => r.Gains(Consignment).Chain > 0, r => r.Phi < r.Gamma);
        Implies(WithFactors, r => r.Gains(Consignment).Chain > 0, r => r.Gamma + 2 > r.Phi + 2 * r.Beta2);
    }

    [Fact]
    public void Table_4_2_says_who_gains_from_consignment()
    {
        Assert.All(WithFactors, r => Assert.True(r.Gains(Consignment).Buyer > 0));
        Equivalent(Plain, r => r.Gamma > (r.Phi + 1) / Math.Sqrt(r.Epsilon1) + 1, r => r.Gains(Consignment).Vendor > 0);
        Equivalent(Plain, r => r.Gamma > (r.Phi + 1) / Math.Sqrt(r.Epsilon1) - 1, r => r.Gains(Consignment).Chain > 0);
    }

    [Fact]
    public void Section_4_5_2_gives_the_price_range()
    {
        var mendable = Array.FindAll(Plain, r => r.Gains(Consignment) is { Chain: > 0, Vendor: < 0 });
        Assert.NotEmpty(mendable);
        Assert.All(mendable, r =>
        {
            var terms = r.Play(Consignment).Terms;
            var root = Math.Sqrt(r.Epsilon1);
            var low = 10 * Math.Sqrt(150.0 / 2600) * ((r.Epsilon1 * r.Gamma + r.Phi + r.Epsilon2) / root - r.Gamma - r.Phi);
            Assert.Equal(low, (double)terms["price_rise_low_percent"]!, 1e-8);
            Assert.Equal(10 * (1 - root) * Math.Sqrt(300.0 / 1300), (double)terms["price_rise_high_percent"]!, 1e-8);
        });
    }

    [Fact]
    public void Inequalities_6_and_7_say_who_gains_from_consignment_with_vmi()
    {
        Equivalent(Plain, r => 4 * (r.Psi * r.Epsilon2 + r.Phi * r.Delta1) < Math.Pow(r.Gamma - r.Phi, 2), r => r.Gains(ConsignmentVmi).Vendor > 0);
        Equivalent(Plain, r => (1 - r.Delta1) / r.M1OverM2 + r.Epsilon1 * r.M1OverM2 < 2, r => r.Gains(ConsignmentVmi).Buyer > 0);
    }

    [Fact]
    public void Chapter_4_proposition_3_is_necessary_but_not_sufficient()
    {
        static bool Condition(Ratios r) => 2 * r.Delta1 * r.Epsilon2 > r.Epsilon2 * (1 - r.Gamma) + r.Delta1 * (1 - r.Phi);
        Implies(Plain, r => r.BothGain(ConsignmentVmi), Condition);
        Assert.Contains(Plain, r => Condition(r) && !r.BothGain(ConsignmentVmi));
    }

    [Fact]
    public void Chapter_4_proposition_4_the_chain_gains_from_consignment_with_vmi()
    {
        static bool Between(double low, double value) => (low < value && value < 1) || (1 / low < 1 / value && 1 / value < 1);
        // (1 + φ)/(1 + γ) < m₂/m₁ < 1 or its mirror image.
        Equivalent(Plain, r => Between((1 + r.Phi) / (1 + r.Gamma), 1 / r.M1OverM2), r => r.Gains(ConsignmentVmi).Chain > 0);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_other_size_and_batch_cost_the_decision_maker_less(bool whole)
    {
        var random = new Random(2);
        foreach (var ratios in WithFactors.Take(60))
        {
            // Setups this cheap often make the best batch a single shipment.
            var scenario = ratios.Scenario with { Vendor = ratios.Scenario.Vendor with { SetupCost = random.Next(300) }, WholeShipments = whole };
            foreach (var policy in (string[])[Independent, Vmi, Consignment, ConsignmentVmi, Policies.Centralized])
            {
                double Cost(VendorReport plan) => SteadyBooks.Settle(scenario, policy, plan, new(plan.ShipmentSize)).Accounts
                    .Take(policy == Policies.Centralized ? 2 : 1).Sum(account => account.Total);
                var chosen = Decide(scenario, policy);
                var shipments = chosen.ProductionBatch!.Value / chosen.ShipmentSize;
                Assert.True(!whole || Math.Abs(shipments - Math.Round(shipments)) < 1e-9);
                for (var trial = 0; trial < 60; trial++)
                {
                    var size = chosen.ShipmentSize * (policy is Independent or Consignment ? 1 : 0.8 + 0.4 * random.NextDouble());
                    var other = Math.Max(1, shipments + 4 * random.NextDouble() - 2);
                    Assert.True(Cost(new(size, size * (whole ? Math.Round(other) : other))) >= Cost(chosen) - 1e-9);
                }
            }
        }
    }

    private static VendorReport Decide(SteadyScenario s, string policy) =>
        policy == Policies.Centralized ? LotSizes.Centralized(s)
        : VendorOrders(policy) ? LotSizes.Manage(
            s.Vendor, new(s.Buyer.Demand, s.Buyer.OrderCost, VendorOwnsStock(policy) ? s.Buyer.CapitalCost : null), s.WholeShipments)
        : LotSizes.Serve(s.Vendor, new(LotSizes.OrderOf(s.Buyer, policy), s.Buyer.Demand), s.WholeShipments);

    private static void Implies(Ratios[] cases, Predicate<Ratios> premise, Predicate<Ratios> conclusion)
    {
        Assert.Contains(cases, premise);
        Assert.DoesNotContain(cases, r => premise(r) && !conclusion(r));
    }

    private static void Equivalent(Ratios[] cases, Predicate<Ratios> condition, Predicate<Ratios> fact)
    {
        Implies(cases, condition, fact);
        Implies(cases, r => !condition(r), r => !fact(r));
    }

    private static Ratios[] Draw(bool withFactors)
    {
        var random = new Random(1);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        double Factor() => withFactors ? Between(0.1, 2) : 1;
        return [.. Enumerable.Range(0, 2000)
            .Select(_ => new Ratios(Between(0.05, 6), Between(0.05, 5), Between(0.02, 0.9), Between(0.05, 0.95), Factor(), Factor()))];
    }

    private sealed record Ratios(double Gamma, double Phi, double Delta1, double Epsilon1, double Beta1, double Beta2)
    {
        public double Delta2 => 0.8 * (1 - Delta1);

        public double Epsilon2 => 1 - Epsilon1;

        public double Psi => Gamma + Beta1 * Delta1;

        public double M => Math.Sqrt(Psi / Phi);

        public double M1OverM2 => Math.Sqrt(Psi / (Phi + Epsilon2));

        /// <summary>The setup cost is high because the thesis assumes that a batch exceeds a shipment.</summary>
        public SteadyScenario Scenario => new(
            new("V", 1600, 1e6, 100 * Gamma, 1.5 * Phi, Beta1, Beta2),
            new("B", 1300, 100 * Delta1, 100 * Delta2, 100 * (1 - Delta1 - Delta2), 1.5 * Epsilon1, 1.5 * Epsilon2),
            UnitPrice: 10,
            WholeShipments: false);

        public Outcome Play(string policy)
        {
            var plan = Decide(Scenario, policy);
            return SteadyBooks.Settle(Scenario, policy, plan, new(plan.ShipmentSize));
        }

        public (double Vendor, double Buyer, double Chain) Gains(string policy)
        {
            var (before, after) = (Play(Independent), Play(policy));
            return (before.Accounts[0].Total - after.Accounts[0].Total, before.Accounts[1].Total - after.Accounts[1].Total, before.Total - after.Total);
        }

        public bool BothGain(string policy) => Gains(policy) is { Vendor: > 0, Buyer: > 0 };
    }
}
