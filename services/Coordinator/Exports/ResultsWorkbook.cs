using ClosedXML.Excel;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;

namespace SupplyChainAgents.Coordinator.Exports;

/// <summary>Writes <c>results.xlsx</c>. Text is always stored as text, so nothing in it is a formula.</summary>
internal static class ResultsWorkbook
{
    /// <summary>A workbook is built in memory, so a sheet takes only the points that fit in this many cells. That is also far below Excel's row limit.</summary>
    public const int MostCells = 150_000;

    private const int MostLetters = 32_000, MostScenarioLines = 10_000, WidestColumn = 100;

    private static readonly string[] MoneyColumns = ["total", "ci95", "gain", "gain_ci95", "value", "mend", "least_payment", "amount"];

    public static async Task Write(LoadedRun run, RunResults results, OutcomeStore store, Stream output, CancellationToken cancellation)
    {
        using var book = new XLWorkbook();
        var about = book.AddWorksheet("About");
        var facts = Facts(run, results);
        (string Name, string Holds, string Whole, IEnumerable<object?[]> Rows)[] sheets =
        [
            ("Answers", "The policy that leads, whether that is settled, and why.", RunFiles.Results, ResultTables.Answers(results)),
            ("Policies", $"The chain's mean {results.Objective}, and its gain over the baseline.", RunFiles.Results, ResultTables.Policies(results)),
            ("Parties", "Each party's mean value and gain, and what it would receive so that none loses.", RunFiles.Results, ResultTables.Parties(results)),
            ("Losses", "Why each policy falls short of centralized.", RunFiles.Results, ResultTables.Losses(results)),
            ("Breakdown", "The amounts that add up to each party's value.", RunFiles.Results, ResultTables.Breakdown(results)),
            ("Indicators", "Figures that are not money.", RunFiles.Results, ResultTables.Indicators(results)),
            ("Terms", "What was agreed in the first replication.", RunFiles.Results, ResultTables.Terms(results)),
            ("Replications", "Each party's value in each replication.", "summary.csv", RunTables.Summary(run, store)),
            ("Plans", "What was carried out, with a column for each period.", "plan.csv", ResultTables.Plans(run, store)),
            ("Disclosures", "Who learned what, in the first replication of the first point.", RunFiles.Results, ResultTables.Disclosures(results)),
        ];
        foreach (var (name, holds, whole, all) in sheets)
        {
            cancellation.ThrowIfCancellationRequested();
            var (rows, firstLeftOut) = WholePoints(all);
            if (rows.Count > 1)
                FillTable(book.AddWorksheet(firstLeftOut is null ? name : $"{name} (part)"), rows);
            if (firstLeftOut is not null)
                facts.Add([name, $"{holds} LEFT OUT for size: point {firstLeftOut} and all after it. {whole} has everything."]);
            else if (rows.Count > 1)
                facts.Add([name, holds]);
        }
        var lines = run.Request.Scenario.Text.ReplaceLineEndings("\n").Split('\n');
        Fill(book.AddWorksheet("Scenario"), [.. lines.Take(MostScenarioLines).Select(line => new object?[] { line })]).Column(1).Style.Font.FontName = "Consolas";
        facts.Add(["Scenario", lines.Length > MostScenarioLines ? $"LEFT OUT for size: all after line {MostScenarioLines}. report.html has it all." : "As it was run."]);
        Fill(about, facts).Column(1).Style.Font.Bold = true;
        about.Column(2).Style.Alignment.SetWrapText().Alignment.SetHorizontal(XLAlignmentHorizontalValues.Left);
        about.Columns(1, 2).Style.Alignment.Vertical = XLAlignmentVerticalValues.Top;

        // The library needs a stream that can seek, which a response cannot.
        using var file = new MemoryStream();
        book.SaveAs(file);
        await output.WriteAsync(file.GetBuffer().AsMemory(0, (int)file.Length), cancellation);
    }

    private static List<object?[]> Facts(LoadedRun run, RunResults results) =>
    [
        ["Name", results.Name],
        ["Answer", results.Points is [var only] ? only.Answer : $"The sheet Answers has one for each of the {results.Points.Count} points."],
        ["Settled", results.Points is [var single] ? ResultTables.Settled(single) : SettledPoints(results)],
        .. results.Assumed?.Select(value => new object?[] { "Assumed", $"{value.Key} {value.Value}" }) ?? [],
        .. new object?[][] { ["Currency", results.Labels?.Currency], ["Unit", results.Labels?.Unit], ["Period", results.Labels?.Period] }.Where(row => row[1] is not null),
        ["Model", results.Model],
        ["Totals are", results.Objective],
        ["Baseline", results.Baseline],
        ["Replications", results.Replications],
        ["Seed", results.Seed],
        ["Overrides", run.Request.Scenario.Set.Count > 0 ? string.Join('\n', run.Request.Scenario.Set) : "none"],
        ["Run", results.Run],
        ["Version", $"SupplyChainAgents {results.Release}"],
        [],
    ];

    private static string? SettledPoints(RunResults results) =>
        results.Points[0].Settled is null ? null : $"at {results.Points.Count(point => point.Settled == true)} of {results.Points.Count} points";

    // Part of a point would give sums that look whole and are not.
    private static (List<object?[]> Rows, object? FirstLeftOut) WholePoints(IEnumerable<object?[]> all)
    {
        var (rows, cells) = (new List<object?[]>(), 0);
        foreach (var row in all)
        {
            if ((cells += row.Length) > MostCells)
            {
                rows.RemoveAll(kept => Equals(kept[0], row[0]));
                return (rows, row[0]);
            }
            rows.Add(row);
        }
        return (rows, null);
    }

    private static void FillTable(IXLWorksheet sheet, List<object?[]> rows)
    {
        var periods = rows.Max(row => row.Length) - rows[0].Length;
        rows[0] = [.. rows[0], .. Enumerable.Range(1, periods).Cast<object?>()];
        foreach (var (index, heading) in rows[0].Index())
        {
            if (heading is "efficiency" || MoneyColumns.Contains(heading))
                sheet.Column(index + 1).Style.NumberFormat.Format = heading is "efficiency" ? "0.00%" : "#,##0.00";
        }
        Fill(sheet, rows).Range(1, 1, 1, rows[0].Length).Style.Font.SetBold().Fill.SetBackgroundColor(XLColor.FromHtml("#E8EEF4"));
        sheet.Range(1, 1, rows.Count, rows[0].Length).SetAutoFilter();
        sheet.SheetView.FreezeRows(1);
    }

    private static IXLWorksheet Fill(IXLWorksheet sheet, List<object?[]> rows)
    {
        var widths = new int[rows.Max(row => row.Length)];
        foreach (var (r, row) in rows.Index())
        {
            foreach (var (c, cell) in row.Index().Where(cell => cell.Item is not (null or "")))
            {
                widths[c] = Math.Max(widths[c], cell switch { string text => text.Length, double => 12, _ => 3 });
                sheet.Cell(r + 1, c + 1).Value = cell is string words ? AsText(words) : XLCellValue.FromObject(cell);
            }
        }
        foreach (var (c, width) in widths.Index())
            sheet.Column(c + 1).Width = Math.Min(width + 4, WidestColumn);
        return sheet;
    }

    // The library takes a leading apostrophe for Excel's mark of text, and drops it.
    private static string AsText(string words) =>
        (words.StartsWith('\'') ? "'" : "") + (words.Length > MostLetters ? $"{words[..MostLetters]}… (cut: too long for a cell)" : words);
}
