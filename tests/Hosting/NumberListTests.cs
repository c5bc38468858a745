using System.Text.Json;
using System.Text.Json.Serialization;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Hosting;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Tests.Hosting;

public class NumberListTests
{
    private static readonly JsonSerializerOptions Library = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    private static double[] Numbers(int count)
    {
        var random = new Random(1);
        double[] edges = [0, -0.0, 0.001, 0.0005, 0.01, 100, -2.5, 1e11, 99999999999.999, 1e21, 1e-320, 0.1 + 0.2, double.NaN, double.NegativeInfinity];
        return [.. edges, .. Enumerable.Range(0, count).Select(_ => Math.Round(random.NextDouble() * Math.Pow(10, random.Next(14)), random.Next(6)))];
    }

    [Fact]
    public void Lists_of_numbers_are_written_as_the_library_writes_them_and_read_back_to_the_bit()
    {
        var numbers = Numbers(50_000);
        var json = JsonSerializer.Serialize(numbers, Wire.Json);
        Assert.Equal(JsonSerializer.Serialize(numbers, Library), json);
        Assert.Equal(numbers.Select(BitConverter.DoubleToInt64Bits),
            JsonSerializer.Deserialize<double[]>(json, Wire.Json)!.Select(BitConverter.DoubleToInt64Bits));
    }

    [Theory]
    [InlineData("5")]
    [InlineData("[1, null]")]
    [InlineData("[1, \"2\"]")]
    [InlineData("[[1]]")]
    public void Anything_else_is_unreadable(string json) => Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<double[]>(json, Wire.Json));

    [Fact]
    public void A_large_plan_is_stored_packed_and_comes_back_whole()
    {
        var values = Numbers(300);
        PlanLine[] plan = [.. Enumerable.Range(0, 2000).Select(i => new PlanLine("Gümüş", $"P{i}", "stock", values))];
        var text = StoredPlan.Write(plan);
        var json = JsonSerializer.Serialize(plan, Wire.Json);
        Assert.True(text.Length < json.Length / 2);
        Assert.Equal(json, JsonSerializer.Serialize(StoredPlan.Read(text), Wire.Json));
    }
}
