using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SupplyChainAgents.Scenarios.Replenishment;

namespace SupplyChainAgents.Tests.Scenarios.Replenishment;

public class HistoryTests
{
    private const int Year = 52, Weeks = 3 * Year;

    private static double[][] Others(double[] history, int season = Year) =>
        [.. Enumerable.Range(2, 60)
            .Select(replication => new Histories(history.Length, season, new(1, replication, "sales")).Another(history, new(1, replication, "")))];

    [Fact]
    public void Other_histories_keep_the_trend_the_season_a_holiday_and_the_size_of_the_noise()
    {
        var random = new Random(1);
        static double Truth(int t) => (100 + t) * (1 + 0.5 * Math.Sin(2 * Math.PI * t / Year)) * (t % Year == 30 ? 2.5 : 1);
        double[] history = [.. Enumerable.Range(0, Weeks).Select(t => Truth(t) * Normal.Sample(random, 1, 0.1))];
        var others = Others(history);

        static double Noise(double[] series) => series.Select((value, t) => value / Truth(t) - 1).RootMeanSquare();
        Assert.InRange(Noise([.. Enumerable.Range(0, Weeks).Select(t => others.Average(other => other[t]))]), 0, 0.08);
        Assert.InRange(others.Average(Noise) / Noise(history), 0.9, 1.25);
        Assert.Equal(1, others.Average(other => other[Year + 30]) / Truth(Year + 30), 0.15);
        Assert.Equal(1, others.Average(other => other.Sum()) / history.Sum(), 0.01);
        Assert.InRange(others[0].Zip(others[1], (one, other) => one / other - 1).RootMeanSquare(), 0.08, 0.2);
    }

    [Fact]
    public void Series_that_moved_together_still_do()
    {
        var random = new Random(2);
        double[] weather = [.. Normal.Samples(random, 0, 15).Take(Weeks)];
        double[] Shop() => [.. weather.Select(common => 100 + common + Normal.Sample(random, 0, 10))];
        var one = Shop();
        var other = Shop();
        Assert.Equal(Correlation.Pearson(one, other), Others(one).Zip(Others(other), Correlation.Pearson).Average(), 0.06);
    }

    [Fact]
    public void A_slow_seller_that_starts_late_and_stops_stays_whole_slow_and_inside_its_life()
    {
        var random = new Random(3);
        double[] history = [.. Enumerable.Range(0, Weeks).Select(t => t is >= 30 and < 130 && random.NextDouble() < 0.3 ? (double)random.Next(1, 6) : 0)];
        var others = Others(history);
        Assert.All(others, other => Assert.True(other.All(double.IsInteger) && other[..30].Sum() + other[130..].Sum() == 0));
        Assert.Equal(history.Count(value => value > 0), others.Average(other => other.Count(value => value > 0)), 3.0);
        Assert.Equal(1, others.Average(other => other.Sum()) / history.Sum(), 0.1);
        Assert.Equal(new double[Weeks], Others(new double[Weeks])[0]);
    }

    [Fact]
    public void A_shop_stays_closed_on_Sundays_and_open_on_the_other_days()
    {
        var random = new Random(4);
        double[] history = [.. Enumerable.Range(0, 140).Select(t => t % 7 == 6 ? 0.0 : random.Next(20, 40))];
        Assert.All(Others(history, season: 7), other => Assert.Equal(history.Select(value => value > 0), other.Select(value => value > 0)));
    }
}
