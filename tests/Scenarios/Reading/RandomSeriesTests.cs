using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Models.ChipSupply;
using SupplyChainAgents.Models.Forecasting;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Scenarios.Reading;

public class RandomSeriesTests
{
    private static double[] Drawn(string form)
    {
        var source = new ScenarioSource("s.yaml", Repository.Read("examples/cote-nord.yaml")) { Set = ["periods=10000", $"paper_mill.paper_demand={form}"] };
        return ((ChipScenario)Study.Load(source).Instance(0)).PaperMill.PaperDemand;
    }

    [Theory]
    [InlineData("{poisson: 0.3}", 0.3, 0.3)]
    [InlineData("{poisson: 2500}", 2500, 2500)]
    [InlineData("{negative_binomial: 5, variance: 30}", 5, 30)]
    public void Counts_are_whole_and_have_their_mean_and_variance(string form, double mean, double variance)
    {
        var values = Drawn(form);
        Assert.All(values, value => Assert.True(double.IsInteger(value)));
        Assert.Equal(mean, values.Mean(), 4 * Math.Sqrt(variance / values.Length));
        Assert.Equal(variance, values.Variance(), 0.1 * variance);
    }

    [Fact]
    public void The_probabilities_of_counts_are_the_textbook_ones()
    {
        var (least, poisson) = new Distribution(DistributionKinds.Poisson, 300, 300).Counts();
        Assert.All(poisson.Index(), count => Assert.Equal(Poisson.PMF(300, least + count.Index), count.Item, 1e-11));
        var (_, lumpy) = new Distribution(DistributionKinds.NegativeBinomial, 2, 10).Counts();
        Assert.All(lumpy.Index(), count => Assert.Equal(NegativeBinomial.PMF(0.5, 0.2, count.Index), count.Item, 1e-11));
    }

    [Fact]
    public void Autocorrelation_keeps_the_mean_and_the_spread()
    {
        var values = Drawn("{mean: 100, cv: 0.2, autocorrelation: 0.7}");
        Assert.Equal(100, values.Mean(), 1.5);
        Assert.Equal(20, values.StandardDeviation(), 1.0);
        Assert.Equal(0.7, Correlation.Pearson(values[1..], values[..^1]), 0.03);
    }

    [Theory]
    [InlineData("{negative_binomial: 5, variance: 3}", "below the mean")]
    [InlineData("{negative_binomial: 5}", "variance: missing")]
    [InlineData("{poisson: 1e9}", "for more, use {mean, cv}")]
    [InlineData("{poisson: 5, autocorrelation: 0.5}", "unknown key 'autocorrelation'")]
    [InlineData("{mean: 5, cv: 0.1, autocorrelation: 1}", "less than 1")]
    public void An_impossible_distribution_is_refused(string form, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Drawn(form)).Message);
}
