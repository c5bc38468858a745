using MathNet.Numerics.Statistics;
using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Models.Forecasting;

namespace SupplyChainAgents.Tests.Models.Forecasting;

public class ForesightTests
{
    private const int Periods = 4000;

    private static readonly double[] Demand = [.. Enumerable.Repeat(100.0, Periods + 6)];
    private static readonly Sight Stated = new(2, new(ForecastMethods.MovingAverage, 0)) { Error = new(Bias: 0.1, Spread: 0.2, Seed: 7) };

    [Theory]
    [InlineData(1, 100, 0)]
    [InlineData(2, 110, 0.2)]
    [InlineData(5, 110, 0.4)]
    public void A_stated_forecast_has_its_bias_and_an_error_that_grows_with_the_root_of_the_distance(int ahead, double mean, double spread)
    {
        double[] forecasts = [.. Enumerable.Range(0, Periods).Select(t => Stated.DemandIn(new(t, 6), Demand)[ahead])];
        Assert.Equal(mean, forecasts.Average(), 2.0);
        Assert.Equal(spread, forecasts.Select(forecast => Math.Log(forecast)).StandardDeviation(), 0.015);
    }

    [Fact]
    public void As_a_period_nears_its_forecast_is_revised_by_one_independent_step()
    {
        double Forecast(int period, int ahead) => Math.Log(Stated.DemandIn(new(period - ahead, 6), Demand)[ahead]);
        double[] Revisions(int ahead) => [.. Enumerable.Range(5, Periods - 5).Select(period => Forecast(period, ahead - 1) - Forecast(period, ahead))];

        Assert.Equal(0.2, Revisions(5).StandardDeviation(), 0.01);
        Assert.Equal(0, Correlation.Pearson(Revisions(5), Revisions(4)), 0.05);
    }
}
