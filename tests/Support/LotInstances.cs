using System.Text.Json;

namespace SupplyChainAgents.Tests.Support;

/// <summary>Made-up lot-sizing scenarios.</summary>
internal static class LotInstances
{
    /// <summary>In the ranges of Gümüş (2006), with a made-up tariff.</summary>
    public static string LikeTheThesis(int buyers, int seed, int periods = 12, object? maxStock = null)
    {
        var random = new Random(seed);
        double Between(double least, double most) => Math.Round(least + (most - least) * random.NextDouble(), 2);
        return JsonSerializer.Serialize(new
        {
            version = 1,
            model = "lot-sizing",
            periods,
            vendor = new
            {
                name = "V",
                setup_cost = 300,
                holding_cost = 0.6,
                release_cost = 15,
                freight = new[] { (0, 1.4), (150, 1.1), (400, 0.9), (800, 0.7), (2000, 0.6) }.Select(rate => new { from = rate.Item1, @fixed = 40, per_unit = rate.Item2 }),
            },
            buyers = Enumerable.Range(1, buyers).Select(i => new
            {
                name = $"B{i}",
                order_cost = Between(10, 45),
                receiving_cost = Between(5, 30),
                capital_cost = 0.51,
                storage_cost = Between(0.09, 1.49),
                stop_cost = 25,
                demand = Enumerable.Range(0, periods).Select(_ => random.Next(201)).ToList(),
                max_stock = maxStock ?? "auto",
            }).ToList(),
        });
    }

    /// <summary>One warehouse and 50 retailers over 15 periods, with costs that vary, in the ranges of Solyalı and Süral (2012).</summary>
    public static string Warehouse(int seed)
    {
        var random = new Random(seed);
        List<int> Series(int least, int most) => [.. Enumerable.Range(0, 15).Select(_ => random.Next(least, most + 1))];
        return JsonSerializer.Serialize(new
        {
            version = 1,
            model = "lot-sizing",
            periods = 15,
            vendor = new { name = "V", setup_cost = Series(1500, 4500), holding_cost = 0.5 },
            buyers = Enumerable.Range(1, 50)
                .Select(i => new { name = $"B{i}", order_cost = Series(5, 100), storage_cost = random.Next(50, 101) / 100.0, demand = Series(5, 100) }).ToList(),
        });
    }

    /// <summary>Small and nasty: zeros, fractions, costs that vary, and tariffs that rise as well as fall.</summary>
    public static string Awkward(Random random, int mostPeriods = 6)
    {
        var periods = random.Next(1, mostPeriods + 1);
        var scale = new[] { 1, 1, 0.013, 1000 }[random.Next(4)];
        double Value(double most) => random.Next(4) == 0 ? 0 : Math.Round(most * random.NextDouble(), 5);
        object Series(double most) => random.Next(3) == 0 ? Value(most) : Enumerable.Range(0, periods).Select(_ => Value(most)).ToArray();
        return JsonSerializer.Serialize(new
        {
            version = 1,
            model = "lot-sizing",
            periods,
            vendor = new
            {
                name = "V",
                setup_cost = Series(200),
                holding_cost = Series(1.5 / scale),
                release_cost = Value(20),
                freight = Enumerable.Range(0, random.Next(4)).Select(s => new { from = 70 * s * scale, @fixed = Value(60), per_unit = Value(1.5 / scale) }).ToList(),
            },
            buyers = Enumerable.Range(1, random.Next(1, 4)).Select(i => new
            {
                name = $"B{i}",
                order_cost = Series(50),
                receiving_cost = Value(30),
                capital_cost = Value(0.6 / scale),
                storage_cost = Series(1 / scale),
                stop_cost = Value(30),
                demand = Series(100 * scale),
            }).ToList(),
        });
    }
}
