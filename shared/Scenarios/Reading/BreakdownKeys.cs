namespace SupplyChainAgents.Scenarios.Reading;

/// <summary>The key <c>breakdowns</c>: at given periods, or at random.</summary>
internal static class BreakdownKeys
{
    private static readonly Allowed Length = new(1, Limits.Periods, "1 or more periods");

    /// <summary>By period, the share of capacity or supply that is left; null without the key.</summary>
    public static double[]? Breakdowns(this Section owner)
    {
        if (owner.OptionalChild("breakdowns") is not { } keys)
            return null;
        var periods = owner.Context.Periods ?? 1;
        var given = GivenPeriods(keys, periods);
        var chance = keys.OptionalNumber("chance", Allowed.Share);
        var meanLength = keys.OptionalNumber("mean_length", Length);
        var left = keys.Number("share_left", Allowed.Share, 0);
        if ((given is null) == (chance is null))
            keys.Error("chance", "give either periods, such as [12, 13], or a chance that a breakdown starts in a period");
        else if (given is not null && meanLength is not null)
            keys.Error("mean_length", "it belongs to chance; with periods, list each period of the breakdown");

        var down = given ?? (chance > 0 ? Draw(RandomStream.For(keys), periods, chance.Value, meanLength ?? 1) : []);
        return [.. Enumerable.Range(0, periods).Select(t => down.Contains(t) ? left : 1)];
    }

    private static HashSet<int>? GivenPeriods(Section keys, int periods)
    {
        keys.Context.Probe?.Add(keys, "periods", Schema.SchemaProbe.Of("array"));
        if (keys.Find("periods") is not { } node)
            return null;
        var down = new HashSet<int>();
        foreach (var item in node is Sequence list ? list.Items : [node])
        {
            if (item is Scalar { Number: { } period } && double.IsInteger(period) && period >= 1 && period <= periods)
                down.Add((int)period - 1);
            else if (keys.Context.Periods is not null)
                keys.Error("periods", $"found {item.Shown}; each must be a whole number from 1 to {periods}");
        }
        return down;
    }

    /// <summary>
    /// A breakdown ends after each period with the same chance, so its length is geometric. Every period takes two draws, whatever its
    /// state, so that a sweep over the chance or the length meets the same luck.
    /// </summary>
    private static HashSet<int> Draw(RandomStream draws, int periods, double chance, double meanLength)
    {
        var down = new HashSet<int>();
        for (var t = 0; t < periods; t++)
        {
            var starts = draws.Uniform() < chance;
            var lasts = draws.Uniform() >= 1 / meanLength;
            if (down.Contains(t - 1) ? lasts : starts)
                down.Add(t);
        }
        return down;
    }
}
