using System.Text.Json;
using MathNet.Numerics.Distributions;
using SupplyChainAgents.Contracts.Forecasting;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Models.Forecasting;

namespace SupplyChainAgents.Tests.Models.Forecasting;

public class ForecasterTests
{
    private const int Year = 52;

    private static readonly ForecastSettings Auto = new(ForecastMethods.Auto, Year);

    /// <summary>The true mean of each period is known here, so the least possible error is too.</summary>
    [Theory]
    [InlineData("level", 1.08)]
    [InlineData("trend", 1.2)]
    [InlineData("wave", 1.25)]
    [InlineData("holiday", 1.25)]
    public void It_comes_close_to_the_error_of_one_who_knows_the_true_mean(string pattern, double within)
    {
        double Truth(int t) => pattern switch
        {
            "trend" => 100 + 4 * t,
            "wave" => 100 + 70 * Math.Sin(2 * Math.PI * t / Year),
            "holiday" => t % Year == 45 ? 300 : 100,
            _ => 100,
        };
        var random = new Random(1);
        double own = 0, least = 0;
        for (var trial = 0; trial < 30; trial++)
        {
            var forecaster = new Forecaster(Auto);
            for (var t = 0; t < 3 * Year; t++)
            {
                var demand = Math.Max(0, Normal.Sample(random, Truth(t), 10));
                own += t < Year ? 0 : Math.Pow(demand - Next(forecaster, 1).Mean, 2);
                least += t < Year ? 0 : Math.Pow(demand - Truth(t), 2);
                forecaster.Observe(demand);
            }
        }
        Assert.InRange(Math.Sqrt(own / least), 1, within);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void The_stated_variance_is_that_of_the_errors_to_come(int periods)
    {
        var random = new Random(2);
        double stated = 0, found = 0;
        for (var trial = 0; trial < 200; trial++)
        {
            var forecaster = new Forecaster(Auto);
            double[] demand = [.. Normal.Samples(random, 100, 20).Take(120)];
            for (var t = 0; t + periods <= demand.Length; t++)
            {
                var (mean, variance) = Next(forecaster, periods);
                stated += t < 20 ? 0 : variance;
                found += t < 20 ? 0 : Math.Pow(demand[t..(t + periods)].Sum() - mean, 2);
                forecaster.Observe(demand[t]);
            }
        }
        // It cannot be sure that the level stands still, so it errs on the wide side.
        Assert.InRange(Math.Sqrt(stated / found), 0.97, 1.1);
    }

    [Fact]
    public void A_week_of_days_is_learned_with_its_closed_Sunday()
    {
        double[] week = [10, 12, 11, 15, 25, 40, 0];
        var forecaster = Taught(new(ForecastMethods.Auto, 7), Enumerable.Range(0, 35).Select(t => week[t % 7]));
        Assert.All(Enumerable.Range(1, 7), days => Assert.Equal(week[..days].Sum(), Next(forecaster, days).Mean, 1.0));
    }

    [Fact]
    public void Intermittent_demand_is_forecast_at_its_rate_and_fades_when_it_stops()
    {
        var random = new Random(3);
        var forecasters = Enumerable.Range(0, 200)
            .Select(_ => Taught(Auto, Enumerable.Range(0, 150).Select(_ => random.NextDouble() < 0.15 ? 10.0 : 0))).ToList();
        Assert.Equal(1.5, forecasters.Average(forecaster => Next(forecaster, 1).Mean), 0.15);

        forecasters.ForEach(forecaster => Enumerable.Repeat(0.0, Year).ToList().ForEach(forecaster.Observe));
        Assert.InRange(forecasters.Average(forecaster => Next(forecaster, 1).Mean), 0, 0.4);
    }

    [Fact]
    public void Zeros_before_the_first_demand_change_nothing()
    {
        double[] sales = [5, 9, 0, 7, 6];
        Assert.Equal((0, 0), Next(Taught(Auto, new double[30]), 3));
        Assert.Equal(Next(Taught(Auto, sales), 3), Next(Taught(Auto, [.. new double[30], .. sales]), 3));
    }

    [Fact]
    public void The_plain_methods_give_the_textbook_figures()
    {
        double[] sales = [10, 20, 30, 60];
        Assert.Equal(2 * 110.0 / 3, Next(Taught(new(ForecastMethods.MovingAverage, 0) { Window = 3 }, sales), 2).Mean, 1e-9);
        Assert.Equal(41.25, Next(Taught(new(ForecastMethods.ExponentialSmoothing, 0) { Alpha = 0.5 }, sales), 1).Mean, 1e-9);
        Assert.Equal(41.25, Averages.Exponential(sales, 0.5));
    }

    [Fact]
    public void A_stored_forecaster_goes_on_as_it_would_have()
    {
        var random = new Random(4);
        var kept = new Forecaster(new(ForecastMethods.Auto, 26));
        var stored = new Forecaster(kept.Settings);
        for (var t = 0; t < 80; t++)
        {
            var demand = random.Next(10) + t % 26;
            stored = JsonSerializer.Deserialize<Forecaster>(JsonSerializer.Serialize(stored, Wire.Json), Wire.Json)!;
            kept.Observe(demand);
            stored.Observe(demand);
            Assert.Equal(Next(kept, 3), Next(stored, 3));
        }
    }

    private static Forecaster Taught(ForecastSettings settings, IEnumerable<double> demand)
    {
        var forecaster = new Forecaster(settings);
        demand.ToList().ForEach(forecaster.Observe);
        return forecaster;
    }

    private static (double Mean, double Variance) Next(Forecaster forecaster, int periods)
    {
        var mean = new double[periods + 1];
        var variance = new double[periods + 1];
        forecaster.Totals(mean, variance);
        return (mean[^1], variance[^1]);
    }
}
