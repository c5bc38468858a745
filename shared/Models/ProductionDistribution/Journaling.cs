namespace SupplyChainAgents.Models.ProductionDistribution;

/// <summary>
/// A day's planning looks at whole histories, but an agent must not store them anew each day. So between its turns it keeps its state
/// compacted, with all that can no longer change in journals, and it expands the state for each turn.
/// </summary>
public static class Journaling
{
    /// <summary>Of what is due, it keeps only the periods from today up to the last delivery.</summary>
    public static BuyerState Compacted(this BuyerState state)
    {
        Extend(state.Journal, state.Past);
        var today = state.Past.Length;
        var lastDelivery = Array.FindLastIndex(state.Due, arriving => arriving.AsSpan().ContainsAnyExcept(0));
        return state with { Past = [], Due = state.Due[today..Math.Max(today, lastDelivery + 1)] };
    }

    public static BuyerState Expanded(this BuyerState state)
    {
        var due = new double[state.Brief.Calendar.Periods][];
        Array.Fill(due, new double[state.Brief.Buyer.Products.Length]);
        state.Due.CopyTo(due, state.Journal.Count);
        return state with { Past = [.. state.Journal.AsSpan(), .. state.Past], Due = due };
    }

    public static VendorState Compacted(this VendorState state)
    {
        Extend(state.Journal, state.Past);
        return state with { Past = [], Files = Array.ConvertAll(state.Files, file => Compacted(file, today: state.Past.Length)) };
    }

    public static VendorState Expanded(this VendorState state) => state with
    {
        Past = [.. state.Journal.AsSpan(), .. state.Past],
        Files = Array.ConvertAll(state.Files, file => file with
        {
            Ordered = Joined(file.OrderJournals, file.Ordered),
            Withdrawn = Joined(file.WithdrawalJournals, file.Withdrawn),
        }),
    };

    /// <summary>A new order plan may still replace the orders from today on.</summary>
    private static CustomerFile Compacted(CustomerFile file, int today)
    {
        var orders = file.OrderJournals ?? Array.ConvertAll(file.Ordered, _ => new Journal<double>());
        var withdrawals = file.WithdrawalJournals ?? Array.ConvertAll(file.Withdrawn, _ => new Journal<double>());
        for (var j = 0; j < orders.Length; j++)
        {
            Extend(orders[j], file.Ordered[j].AsSpan(0, Math.Min(today, file.Ordered[j].Length)));
            Extend(withdrawals[j], file.Withdrawn[j]);
        }
        return file with
        {
            OrderJournals = orders,
            WithdrawalJournals = withdrawals,
            Ordered = [.. file.Ordered.Select((row, j) => row[orders[j].Count..])],
            Withdrawn = Array.ConvertAll(file.Withdrawn, _ => Array.Empty<double>()),
        };
    }

    private static void Extend<T>(Journal<T> journal, ReadOnlySpan<T> whole) => journal.AddRange(whole[journal.Count..]);

    private static double[][] Joined(Journal<double>[]? journals, double[][] rest) =>
        journals is null ? rest : [.. journals.Zip(rest, (journal, row) => (double[])[.. journal.AsSpan(), .. row])];
}
