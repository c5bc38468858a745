using SupplyChainAgents.Scenarios.Deals;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables;
using static SupplyChainAgents.Scenarios.SalesFiles.ColumnProposal;

namespace SupplyChainAgents.Scenarios.SalesFiles;

/// <summary>The sales in a file, and the fewest keys that it takes to read them.</summary>
/// <param name="Remarks">What was decided for the user, beyond the columns.</param>
internal sealed record SalesReading(ColumnProposal Proposal, Mapping Keys, SalesSeries[] Series, SeriesCalendar Calendar, IReadOnlyList<DateOnly>? Starts, string[] Remarks)
{
    private const int FewestWeeks = 16, FewestPeriods = 8;

    /// <summary>Each with what the user is told if it is needed.</summary>
    private static readonly (string Key, string Value, string Remark)[] Allowances =
    [
        ("repeated", "sum", "Rows of the same shop, product and period are added up. If they are duplicates, remove them from the file."),
        ("missing", "zero", "A period without a row counts as no sales."),
        ("negative", "carry", "Where returns exceed a period's sales, the rest is taken off the next periods."),
    ];

    public string[] Shops => [.. Series.Select(series => series.Buyer).OfType<string>().Distinct()];

    /// <summary>The last period was cut off, so the scenario must say how many there are.</summary>
    public bool IsCutShort { get; private init; }

    /// <exception cref="InputException">The file cannot be read with these columns.</exception>
    public static SalesReading Of(TableLibrary tables, ColumnProposal proposal)
    {
        var attempts = new Attempts(tables, proposal);
        var keys = attempts.WithAllowances(WithPeriodLength(attempts, proposal));
        var whole = attempts.Read(keys, periods: null);
        List<string> remarks = [.. Allowances.Where(allowance => keys[allowance.Key] is not null && !proposal.IsGiven(allowance.Key)).Select(allowance => allowance.Remark)];

        // A part of a week would pass for a bad week.
        bool IsPartial(string end) => whole[0].Report is { Starts.Count: > 3 } report
            && report.Warnings.Any(warning => warning.Contains($"the {end} {report.Calendar.Step} is only partly covered", StringComparison.Ordinal));
        var skipsFirst = IsPartial("first") && keys["from"] is null;
        var skipsLast = IsPartial("last");
        if (skipsFirst)
            keys = keys.With("from", Text($"{whole[0].Report.Starts![1]:yyyy-MM-dd}"));
        if (skipsFirst || skipsLast)
            remarks.Add($"The file covers only part of its {(skipsFirst ? "first" : "")}{(skipsFirst && skipsLast ? " and its " : "")}{(skipsLast ? "last" : "")} {whole[0].Report.Calendar.Step}, so that is left out.");
        var read = attempts.Read(keys, skipsLast ? whole[0].Report.Calendar.Periods - (skipsFirst ? 2 : 1) : null);

        var report = read[0].Report;
        if (report.Calendar.Periods < FewestPeriods)
            throw proposal.Table.Grid.Wrong($"it has {report.Calendar.Periods} periods, and a comparison needs at least {FewestPeriods}; choose shorter periods, or export more history");
        if (report.Calendar.PeriodsInYear is null)
            remarks.Add("The file does not show how long a period is, so it is taken for a week.");
        var series = proposal.ShopColumns.Length == 0 ? read[0].Sales.Series : read.Zip(proposal.ShopColumns, (one, shop) => one.Sales.Series[0] with { Buyer = shop });
        return new(proposal, keys, [.. series], report.Calendar, report.Starts, [.. remarks]) { IsCutShort = skipsLast };
    }

    /// <summary>Weeks and longer periods stay as they are. Days and order lines become weeks, unless those would be too few.</summary>
    private static Mapping WithPeriodLength(Attempts attempts, ColumnProposal proposal)
    {
        var keys = proposal.Keys;
        if (proposal.IsGiven("per") || attempts.TryRead(attempts.WithAllowances(keys)) is { PeriodsInYear: null or < 53 })
            return keys;
        var weekly = keys.With("per", Text("week"));
        return attempts.TryRead(attempts.WithAllowances(weekly)) switch
        {
            { Periods: < FewestWeeks } => keys.With("per", Text("day")),
            null when keys["date_column"] is null => keys,
            _ => weekly,
        };
    }

    private sealed class Attempts(TableLibrary tables, ColumnProposal proposal)
    {
        /// <summary>One selection, or one for each shop that has its own column.</summary>
        public SalesTable.Selected[] Read(Mapping keys, int? periods)
        {
            var context = new ReadingContext(tables, replication: 1) { Periods = periods };
            Mapping[] forms = proposal.ShopColumns.Length == 0 ? [keys] : Array.ConvertAll(proposal.ShopColumns, shop => keys.With("column", Text(shop)));
            var read = Array.ConvertAll(forms, form => SalesTable.ReadUnannounced(new(form, "sales", context)));
            context.Sections.ForEach(section => section.Finish());
            return context.Errors.Count == 0 ? [.. read.OfType<SalesTable.Selected>()] : throw new InputException([.. context.Errors.Take(1)]);
        }

        public SeriesCalendar? TryRead(Mapping keys)
        {
            try
            {
                return Read(keys, periods: null)[0].Report.Calendar;
            }
            catch (InputException)
            {
                return null;
            }
        }

        /// <summary>With those that the file needs. If all together do not help either, the error that is left is the one to show.</summary>
        public Mapping WithAllowances(Mapping keys)
        {
            if (TryRead(keys) is not null)
                return keys;
            var open = Allowances.Where(allowance => !proposal.IsGiven(allowance.Key) && (keys["per"] is null || allowance.Key == "negative")).ToArray();
            var lenient = open.Aggregate(keys, (all, allowance) => all.With(allowance.Key, Text(allowance.Value)));
            if (TryRead(lenient) is null)
                return keys["date_column"] is null ? keys : lenient;
            return open.Aggregate(lenient, (needed, allowance) => needed.Without([allowance.Key]) is var fewer && TryRead(fewer) is not null ? fewer : needed);
        }
    }
}
