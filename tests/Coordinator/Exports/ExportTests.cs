using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using SupplyChainAgents.Coordinator.Exports;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Tests.Support;

namespace SupplyChainAgents.Tests.Coordinator.Exports;

public sealed class ExportTests : IAsyncDisposable
{
    private static readonly string Example = Repository.CoteNord.Replace("periods: 50", "periods: 4");

    private readonly Chain _chain = new();

    public ValueTask DisposeAsync() => _chain.DisposeAsync();

    [Fact]
    public async Task The_workbook_is_valid_and_holds_the_numbers_of_the_results_and_the_plan()
    {
        var (played, results) = await Run(Example + "replications: 2\nsweep: {horizon: [1, 3]}\n", "policies=[sawmill-led, stability-contract, negotiated]");
        var file = await Export(results, "results.xlsx");
        using (var package = SpreadsheetDocument.Open(file, isEditable: false))
            Assert.Empty(new OpenXmlValidator().Validate(package).Select(error => error.Description));

        using var book = new XLWorkbook(file);
        var policies = results.Points.SelectMany(point => point.Policies).ToList();
        Assert.Equal(results.Points.Select(point => point.Answer), Column(book, "Answers", "answer").Select(cell => cell.GetText()));
        Assert.Equal([1, 1, 1, 3, 3, 3], Numbers(book, "Policies", "horizon"));
        Assert.Equal(policies.Select(policy => policy.Total.Value), Numbers(book, "Policies", "total"));
        Assert.Equal(policies.SelectMany(policy => policy.Parties.Values.Cast<double>()), Numbers(book, "Parties", "value"));
        Assert.Equal(policies.Sum(policy => policy.Total.Value), Numbers(book, "Breakdown", "amount").Sum(), 1e-3);
        Assert.Equal(2 * policies.Sum(policy => policy.Total.Value), Numbers(book, "Replications", "value").Sum(), 1e-3);

        var third = played.Files["plan.csv"].Split('\n').Select(line => line.Split(',')).Where(row => row is [_, _, _, _, "3", ..]);
        Assert.Equal(third.Select(row => double.Parse(row[7], CultureInfo.InvariantCulture)), Numbers(book, "Plans", "3"), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.DoesNotContain(book.Worksheet("About").CellsUsed(), cell => cell.GetString().Contains("LEFT OUT"));
    }

    [Fact]
    public async Task Text_in_the_workbook_stays_as_it_was_written()
    {
        string[] names = ["=1+1", "'t Hout", "_x0041_", "2026-01-05"];
        var yaml = Example.Replace("S1", "\"=1+1\"").Replace("S2", "\"'t Hout\"").Replace("S3", "_x0041_").Replace("name: P\n", "name: '2026-01-05'\n");
        using var book = new XLWorkbook(await Export((await Run($"{yaml}# {new string('x', 40_000)}")).Results, "results.xlsx"));

        Assert.Equal(names, Column(book, "Parties", "party").Take(4).Select(cell => cell.GetText()));
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.EndsWith("too long for a cell)", book.Worksheet("Scenario").LastCellUsed().GetText());
    }

    [Fact]
    public async Task A_sheet_that_would_be_too_large_keeps_whole_points_and_says_what_is_left_out()
    {
        // Three sawmills with 8 measures each and a paper mill with 15 give 39 rows a point, so two points fit and a third does not.
        var periods = ResultsWorkbook.MostCells / 39 * 2 / 5;
        var (_, results) = await Run(Example + "sweep: {seed: [1, 2, 3]}\n", $"periods={periods}", "horizon=1", "policies=[centralized-rolling]");
        using var book = new XLWorkbook(await Export(results, "results.xlsx"));

        Assert.Equal([.. Enumerable.Repeat(1.0, 39), .. Enumerable.Repeat(2.0, 39)], Numbers(book, "Plans (part)", "point"));
        Assert.Single(book.Worksheet("About").CellsUsed(), cell => cell.GetString().Contains("LEFT OUT for size: point 3 and all after it. plan.csv"));
        Assert.Equal(2, Data(await Export(results, "report.html")).GetProperty("plans").GetArrayLength());
    }

    [Fact]
    public async Task The_report_holds_the_results_and_the_scenario_and_refers_to_no_other_file()
    {
        var yaml = Example.Replace("S1", "'</script><b>'").Replace("name: Côte-Nord", "name: </title><b>");
        var (played, results) = await Run(yaml, "seed=9");
        var file = await Export(results, "report.html");
        var html = Encoding.UTF8.GetString(file.ToArray());
        var data = Data(file);

        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(played.Files[RunFiles.Results]), data.GetProperty("results")));
        Assert.Equal(yaml, data.GetProperty("request").GetProperty("scenario").GetProperty("text").GetString());
        var markup = Regex.Replace(html, "(?s)(?<=<script[^>]*>).*?(?=</script>)", "");
        Assert.DoesNotMatch(@"<b>|\b(src|href)=|url\(|@import", markup);
        Assert.Contains(results.Points[0].Answer[..40], markup);
        Assert.DoesNotMatch("(?m)^(import|export) ", html);
    }

    private static JsonElement Data(MemoryStream report) =>
        JsonElement.Parse(Regex.Match(Encoding.UTF8.GetString(report.ToArray()), "id=\"run\">(.*?)</script>").Groups[1].Value);

    private static IEnumerable<IXLCell> Column(XLWorkbook book, string sheet, string heading) =>
        book.Worksheet(sheet).Row(1).CellsUsed().Single(cell => cell.GetString() == heading).WorksheetColumn().CellsUsed().Skip(1);

    private static double[] Numbers(XLWorkbook book, string sheet, string heading) => [.. Column(book, sheet, heading).Select(cell => cell.Value.GetNumber())];

    private async Task<(Played Played, RunResults Results)> Run(string yaml, params string[] set)
    {
        var played = await _chain.Run(Chain.Request(yaml, set));
        return (played, JsonSerializer.Deserialize<RunResults>(played.Files[RunFiles.Results], RunResults.Json));
    }

    private async Task<MemoryStream> Export(RunResults results, string file)
    {
        var output = new MemoryStream();
        await _chain.Runs.Export(results.Run, file, output, default);
        return output;
    }
}
