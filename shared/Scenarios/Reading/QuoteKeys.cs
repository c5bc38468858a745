namespace SupplyChainAgents.Scenarios.Reading;

internal static class QuoteKeys
{
    private const string Key = "overstates";

    private static readonly Allowed Share = new(0, 10, "between 0 and 10, such as 0.3 for quotes that are 30% too high");

    /// <summary>By party, for those that do. Read it after all parties.</summary>
    public static Dictionary<string, double> Overstatements(this Section[] parties)
    {
        var shares = new Dictionary<string, double>();
        foreach (var party in parties)
        {
            if (party.Number(Key, Share, 0) is not (> 0 and var share))
                continue;
            shares[party.Text("name")] = share;
            if (party.Context.Sealed is [var unseen, ..])
                party.Error(Key, $"what a lie wins is measured on true books, and {unseen} keeps its own sealed; remove {Key}");
        }
        return shares;
    }
}
