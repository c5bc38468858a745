using System.Text.RegularExpressions;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Docs;

/// <summary>
/// Runs the studies, and holds every "published / computed" cell of the page against them, with its bold mark of disagreement.
/// With SCA_UPDATE_DOCS=1 the computed halves are rewritten instead.
/// </summary>
public partial class PublishedFiguresTests
{
    private const string Page = "docs/published-figures.md", Divider = " / ", Agreement = "consignment-vmi", Centralized = "centralized";

    [Fact]
    public async Task Hellion_table_6()
    {
        var points = await Study("hellion-table-6");
        Hold("Table 6", published => 0.01 * published, row =>
        {
            var result = Policy(points.Single(point => point.Variant == row[0]), row[1]);
            return [.. ((string[])["P", "S1", "S2", "S3"]).Select(party => result.Parties[party]).Append(result.Total).Select(profit => $"{profit:0}")];
        });
    }

    [Fact]
    public async Task Hellion_demand_spread()
    {
        var points = await Study("hellion-demand-spread", "replications=5");
        Hold("Figure 3", published => 0.25 * published, row =>
        {
            double[] losses = [.. points.Where(point => point.Variant == row[0]).Select(point => 100 * (1 - point.Policies[0].Efficiency!.Value))];
            return [$"{losses[3]:0.00}", $"{losses[^1]:0.00}", Trend([losses])];
        });
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Inventory_optima()
    {
        var points = await Study("inventory-optima");
        Hold("inventory-optima", published => 0.02 * published, row =>
        {
            var result = points.Single(point => $"`{point.Variant}`" == row[0]).Policies[0];
            string PerPeriod(double total) => $"{total / 5000:0.000}";
            var played = PerPeriod(result.Total!.Value);
            return result.Terms["expected_optimum"] is { } exact ? [PerPeriod((double)exact), played] : [played];
        });
    }

    [Theory]
    [InlineData("gumus-3-release-cost", 100)]
    [InlineData("gumus-3-order-factor", 1)]
    [InlineData("gumus-3-holding-cost", 1.5)]
    [InlineData("gumus-4-release-cost", 100)]
    [InlineData("gumus-4-holding-cost", 1.5)]
    [InlineData("gumus-4-storage-share", 1)]
    [InlineData("gumus-4-order-share", 1)]
    public async Task Gumus_sweeps(string study, double unit)
    {
        var points = await Study(study);
        double Ratio(PointResult point) => point.Parameters.Count > 0 ? (double)point.Parameters[0]! / unit : double.Parse(point.Variant!, null);
        Hold(study, _ => study == "gumus-4-storage-share" ? 0.005 : 0.05, row =>
        {
            var (claim, swept) = (row[^2], points.Where(point => row.Length == 2 || point.Variant == row[0]).ToList());
            if (claim.Split(" under ") is [var party, var policy] && party.EndsWith("'s cost", StringComparison.Ordinal))
                return [Trend([swept.Select(point => Cost(Policy(point, policy), party[..^7]))])];
            bool Holds(int index) => index >= 0 && index < swept.Count && IsTrue(claim, swept[index]);
            var indices = Enumerable.Range(0, swept.Count).Where(Holds).ToList();
            var ranges = indices.Where(index => !Holds(index - 1))
                .Zip(indices.Where(index => !Holds(index + 1)), (first, last) => $"{Ratio(swept[first]):0.##}–{Ratio(swept[last]):0.##}");
            return [indices.Count == 0 ? "never" : string.Join(", ", ranges)];
        });
    }

    [Theory]
    [InlineData("wulandari-data-sets")]
    [InlineData("wulandari-utilisation")]
    [InlineData("wulandari-setup-cost")]
    [InlineData("wulandari-setup-time")]
    [InlineData("wulandari-buyers")]
    public async Task Wulandari_tables(string study)
    {
        // The schedule changes fastest, so each power-of-two point is followed by its equal-shipments benchmark.
        var pairs = new Queue<PointResult[]>((await Study(study)).Chunk(2));
        Hold(study, _ => 0.015, row =>
        {
            var pair = pairs.Dequeue();
            Assert.Equal($"set-{row[0]}", pair[0].Variant);
            double Total(int point, string policy) => Policy(pair[point], policy).Total!.Value;
            double Saving(string policy) => 100 * (1 - Total(0, policy) / Total(1, policy));
            double[] figures = [Cost(Policy(pair[0], Agreement), "vendor"), Total(0, Agreement), Saving(Agreement), Total(0, Centralized), Saving(Centralized)];
            return Array.ConvertAll(figures, Cents);
        });
        Assert.Empty(pairs);
    }

    [Fact]
    public async Task Wulandari_cost_breakdown()
    {
        var points = await Study("wulandari-data-sets");
        Hold("Table IV-5", _ => 0.015, row =>
        {
            var point = points.Single(point => point.Variant == $"set-{row[0]}" && (string?)point.Parameters["schedule"] == row[1]);
            var books = Policy(point, Agreement).Breakdown.Values;
            string[] columns = ["holding", "capital", "ordering", "setup", "storage", "receiving"];
            return Array.ConvertAll(columns, line => Cents(books.Sum(lines => lines.GetValueOrDefault(line))));
        });
    }

    [Fact]
    public async Task Kazemi_tables_4_and_5()
    {
        var points = await Study("kazemi-tables-4-and-5");
        Hold("Tables 4 and 5", published => 0.001 * published, row =>
        {
            var result = Policy(points.Single(point => point.Parameters[0]!.ToJsonString() == row[1]), row[0]);
            double[] figures = [Figure(result, "shipment_size"), Figure(result, "retail_price"), result.Parties["M"]!.Value, result.Parties["B"]!.Value];
            return Array.ConvertAll(figures, Cents);
        });
    }

    [Fact]
    public async Task Kazemi_cost_trends()
    {
        var points = await Study("kazemi-cost-trends");
        Hold("Figures 5 to 9", _ => 0, row =>
        {
            var lines = points.GroupBy(point => point.Parameters.Single(parameter => parameter.Key != $"vendor.{row[1]}").Value!.ToJsonString());
            return
            [
                .. ((string[])["transfer_price", "retail_price", "shipment_size", "total"]).Skip(row[0] == "cpfr" ? 1 : 0)
                    .Select(figure => Trend(lines.Select(line => line.Select(point => Figure(Policy(point, row[0]), figure))))),
            ];
        });
        Assert.All(points, point => Assert.True(Policy(point, "cpfr").Total > Policy(point, "vmi").Total));
        Assert.All(points, point => Assert.True(Figure(Policy(point, "cpfr"), "retail_price") < Figure(Policy(point, "vmi"), "retail_price")));
    }

    private static async Task<IReadOnlyList<PointResult>> Study(string name, params string[] set) =>
        (await Chain.Play(Repository.Read($"examples/studies/{name}.yaml"), set)).Results.Points;

    private static PolicyResult Policy(PointResult point, string name) => point.Policies.Single(policy => policy.Policy == name);

    private static double Figure(PolicyResult result, string name) => name == "total" ? result.Total!.Value : (double)result.Terms[name]!;

    private static double Cost(PolicyResult result, string who) =>
        (who switch { "vendor" => result.Parties["V"], "buyer" => result.Parties["B"], _ => result.Total })!.Value;

    private static string Cents(double value) => $"{Math.Round(value, 2) + 0.0:0.00}";

    private static bool IsTrue(string claim, PointResult point) => claim.Split(' ') switch
    {
        [var policy, "is", var verdict] => Policy(point, policy).Verdict == verdict,
        [var who, "gains", "from", var policy] => IsTrue($"{who} prefers {policy} to independent", point),
        [var who, "prefers", var policy, "to", var other] => Cost(Policy(point, policy), who) < Cost(Policy(point, other), who) - 1e-5,
        _ => throw new FormatException($"Not a claim that this test can read: {claim}"),
    };

    private static string Trend(IEnumerable<IEnumerable<double>> lines) =>
        lines.SelectMany(line => line.Zip(line.Skip(1), (before, after) => Math.Sign(after - before))).Where(sign => sign != 0).Distinct().ToList() switch
        {
            [] => "level",
            [1] => "rises",
            [-1] => "falls",
            _ => "mixed",
        };

    /// <summary>Checks the first table under the heading that has these words.</summary>
    /// <param name="tolerance">How far from a published number a computed one still agrees with it.</param>
    /// <param name="compute">From a row's cells, the computed halves of those that have two.</param>
    private static void Hold(string heading, Func<double, double> tolerance, Func<string[], string[]> compute)
    {
        var lines = File.ReadAllLines(Repository.PathOf(Page));
        var start = Array.FindIndex(lines, line => line.StartsWith("###", StringComparison.Ordinal) && line.Contains(heading));
        var rows = Enumerable.Range(start, lines.Length - start)
            .SkipWhile(index => !lines[index].StartsWith('|')).TakeWhile(index => lines[index].StartsWith('|')).Skip(2).ToList();
        Assert.NotEmpty(rows);
        var updates = Environment.GetEnvironmentVariable("SCA_UPDATE_DOCS") == "1";
        foreach (var index in rows)
        {
            var cells = lines[index].Split('|', StringSplitOptions.TrimEntries)[1..^1];
            var computed = new Queue<string>(compute(cells));
            string Renewed(string published, string value) => published + Divider + (Agree(published, value, tolerance) ? value : $"**{value}**");
            var renewed = cells.Select(cell => cell.Split(Divider) is [var published, _] ? Renewed(published, computed.Dequeue()) : cell);
            var line = $"| {string.Join(" | ", renewed)} |";
            Assert.Empty(computed);
            Assert.True(updates || line == lines[index], $"{Page}, line {index + 1}, says\n{lines[index]}\nbut the study gives\n{line}");
            lines[index] = line;
        }
        if (updates)
            File.WriteAllText(Repository.PathOf(Page), string.Join('\n', lines) + "\n");
    }

    private static bool Agree(string published, string computed, Func<double, double> tolerance)
    {
        static double[] NumbersIn(string text) => [.. Number().Matches(text).Select(match => double.Parse(match.Value, null))];
        var (theirs, ours) = (NumbersIn(published), NumbersIn(computed));
        return theirs.Length == 0
            ? published == computed
            : theirs.Length == ours.Length && theirs.Zip(ours).All(pair => Math.Abs(pair.First - pair.Second) <= tolerance(pair.First) + 1e-9);
    }

    [GeneratedRegex(@"-?\d+(\.\d+)?")]
    private static partial Regex Number();
}
