namespace SupplyChainAgents.Scenarios.Reading;

internal static class WarmUpKey
{
    /// <summary>Reads <c>warm_up</c>, which must leave a period to count. Read it after the parties, to know whether one is sealed.</summary>
    public static int WarmUp(this Section root)
    {
        var warmUp = root.Whole("warm_up", 0, Limits.Periods, 0);
        if (warmUp >= root.Context.Periods)
            root.Error("warm_up", $"{warmUp} leaves none of the {root.Context.Periods} periods to count; lower it, or raise periods");
        else if (warmUp > 0 && root.Context.Sealed is [var party, ..])
            root.Error("warm_up", $"{party} is sealed and reports one amount for the whole run, so no periods can be left out; remove warm_up");
        root.Context.WarmUp = warmUp;
        return warmUp;
    }
}
