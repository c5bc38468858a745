using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables;

namespace SupplyChainAgents.Scenarios.SalesFiles;

/// <param name="FileName">As the scenario is to name the table. It is never opened.</param>
public sealed record SalesFile(string FileName, byte[] Content)
{
    /// <summary>What the user has said so far, by the scenario's paths, such as <c>sales.column</c>. An empty column or <c>per</c> means none.</summary>
    public IReadOnlyDictionary<string, string> Given { get; init; } = new Dictionary<string, string>();
}

/// <summary>How a sales file is read, what is still to be asked, and the scenario that follows from both.</summary>
public sealed record SalesSurvey
{
    private const int RowsShown = 6, MostColumns = 500;

    public IReadOnlyList<string> Sheets { get; init; } = [];

    public IReadOnlyList<string> Headings { get; init; } = [];

    /// <summary>The first few, as they stand under the headings.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows { get; init; } = [];

    public int RowCount { get; init; }

    /// <summary>The keys of <c>sales</c> that are used, whether given or guessed. The column <c>*</c> means that each column is a shop.</summary>
    public IReadOnlyDictionary<string, string> Keys { get; init; } = new Dictionary<string, string>();

    public bool PeriodsRunAcross { get; init; }

    /// <summary>Why there is no scenario yet.</summary>
    public IReadOnlyList<InputError> Errors { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public int Shops { get; init; }

    public int Products { get; init; }

    /// <summary>By period, all shops and products together.</summary>
    public IReadOnlyList<double> Sold { get; init; } = [];

    public Labels? Labels { get; init; }

    public IReadOnlyList<Question> Questions { get; init; } = [];

    /// <summary>A <c>replenishment</c> scenario that has been checked; null if there are errors.</summary>
    public string? Scenario { get; init; }

    /// <summary>Whatever is wrong with the file or the answers is in <see cref="Errors"/>, beside all that could be read.</summary>
    public static SalesSurvey Of(SalesFile file)
    {
        var survey = new SalesSurvey();
        try
        {
            var tables = new TableLibrary(_ => file.Content);
            var proposal = new ColumnProposal(tables, file);
            survey = Previewed(proposal);
            var reading = SalesReading.Of(tables, proposal);
            var questions = Question.For(reading, file.Given);
            survey = survey with
            {
                Keys = TextsOf(reading.Keys),
                Shops = Math.Max(1, reading.Shops.Length),
                Products = reading.Series.DistinctBy(series => series.Product).Count(),
                Sold = [.. Enumerable.Range(0, reading.Calendar.Periods).Select(period => reading.Series.Sum(series => series.Values[period]))],
                Labels = new(null, null, reading.Calendar.Step) { Dates = reading.Starts },
                Questions = questions,
            };
            var scenario = DraftScenario.Write(file, reading, questions);
            var study = Study.Load(new("scenario", scenario) { Tables = new Dictionary<string, byte[]> { [file.FileName] = file.Content } });
            return survey with { Scenario = scenario, Warnings = [.. reading.Remarks, .. Question.HoldsMoney(reading) ? [Question.MoneyRemark] : Array.Empty<string>(), .. study.Warnings] };
        }
        catch (InputException wrong)
        {
            // Lines of a scenario that the user has not seen would only puzzle.
            return survey with { Errors = [.. wrong.Errors.Select(error => error.Place.Source == "scenario" ? error with { Place = new(file.FileName) } : error)] };
        }
    }

    private static SalesSurvey Previewed(ColumnProposal proposal)
    {
        var table = proposal.Table;
        int[] columns = [.. table.Columns.Take(MostColumns)];
        return new()
        {
            Sheets = proposal.Sheets,
            Headings = Array.ConvertAll(columns, column => Grid.OnOneLine(table.HeadingOf(column).Text)),
            Rows = [.. Enumerable.Range(0, Math.Min(RowsShown, table.RowCount)).Select(row => Array.ConvertAll(columns, column => table[row][column].Text))],
            RowCount = table.RowCount,
            Keys = TextsOf(proposal.Keys),
            PeriodsRunAcross = proposal.PeriodsRunAcross,
        };
    }

    private static Dictionary<string, string> TextsOf(Mapping keys) =>
        keys.Entries.ToDictionary(entry => entry.Key, entry => (entry.Value as Scalar)?.Text ?? DraftScenario.Yaml(entry.Value));
}
