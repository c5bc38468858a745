namespace SupplyChainAgents.Scenarios.Tables;

/// <summary>Tells the subtotals among chosen rows from rows that only have Total in a name: a subtotal adds up.</summary>
internal static class Subtotals
{
    /// <summary>Totals are often rounded on their own.</summary>
    private const double Rounding = 0.005;

    /// <param name="isAskedFor">Whether the scenario names this row's total itself.</param>
    /// <param name="hasPeriod">A row that has none and mentions a total is one.</param>
    /// <param name="sumsOf">By period. Null where the periods are only the order of the rows, so that nothing can be added up.</param>
    public static int[] Without(Table table, int[] rows, Func<int, bool> isAskedFor, Func<int, bool> hasPeriod, Func<IEnumerable<int>, double[]>? sumsOf)
    {
        if (table.TotalRows.Count == 0)
            return rows;
        TotalSign SignOf(int row) => !table.TotalRows.TryGetValue(row, out var total) || isAskedFor(row) ? TotalSign.None
            : hasPeriod(row) ? total.Sign
            : TotalSign.Certain;
        var proven = sumsOf is null ? [] : OfNamedGroups(table, rows.ToLookup(SignOf), sumsOf).ToHashSet();
        var bySign = rows.ToLookup(row => proven.Contains(row) ? TotalSign.Certain : SignOf(row));
        int[] Below(TotalSign sign) => [.. bySign.Where(group => group.Key < sign).SelectMany(group => group).Order()];

        if (Below(TotalSign.Likely).Length == 0)
            return [.. rows.Where(hasPeriod)];
        if (sumsOf is null)
            return Below(TotalSign.Likely);
        if (bySign[TotalSign.Faint].Any() && AddUp(sumsOf([.. bySign[TotalSign.Faint], .. bySign[TotalSign.Likely]]), sumsOf(bySign[TotalSign.None])))
            return Below(TotalSign.Faint);
        var totals = sumsOf(bySign[TotalSign.Likely]);
        var parts = sumsOf(Below(TotalSign.Likely));
        if (!bySign[TotalSign.Likely].Any() || AddUp(totals, parts))
            return Below(TotalSign.Likely);
        // Alone in their periods, they have nothing to be the total of.
        if (totals.Zip(parts).All(period => period.First == 0 || period.Second == 0))
            return Below(TotalSign.Certain);
        var doubtful = bySign[TotalSign.Likely].First();
        var cell = table[doubtful][table.TotalRows[doubtful].Column];
        throw table.Grid.Wrong(cell, $"{Grid.Quote(cell)} could be a name or a subtotal, and it is not the sum of the other rows; "
            + $"rename it, or list the values to read with where: {{{table.Column(cell.Column).Name}: [A, B]}}");
    }

    /// <summary>The rows such as North Total that are the sum of the rows of North. Not every group need have one.</summary>
    private static IEnumerable<int> OfNamedGroups(Table table, ILookup<TotalSign, int> bySign, Func<IEnumerable<int>, double[]> sumsOf)
    {
        foreach (var inColumn in bySign[TotalSign.Likely].GroupBy(row => table.TotalRows[row].Column))
        {
            var names = table.Names(inColumn.Key).Column;
            var members = bySign[TotalSign.None].Concat(bySign[TotalSign.Faint]).ToLookup(row => names.Codes[row]);
            foreach (var totals in inColumn.GroupBy(row => Totals.GroupOf(names.TextAt(row))).Where(totals => totals.Key != ""))
            {
                var addsUp = AddUp(sumsOf(totals), sumsOf(names.CodesOf(totals.Key).SelectMany(code => members[code])));
                foreach (var row in addsUp ? totals : Enumerable.Empty<int>())
                    yield return row;
            }
        }
    }

    /// <summary>Each level of subtotals counts every row once.</summary>
    private static bool AddUp(double[] totals, double[] parts)
    {
        var levels = Math.Round(totals.Sum(Math.Abs) / parts.Sum(Math.Abs));
        return (totals.All(total => total == 0) && parts.All(part => part == 0))
            || (levels is >= 1 and <= 4 && totals.Zip(parts).All(pair => Math.Abs(pair.First - levels * pair.Second) <= Rounding * Math.Abs(pair.First)));
    }
}
