namespace SupplyChainAgents.Optimization;

public static class ScipSettings
{
    private static readonly string[] CostlyHeuristics =
    [
        "actconsdiving", "adaptivediving", "alns", "clique", "coefdiving", "conflictdiving", "crossover", "distributiondiving", "farkasdiving",
        "feaspump", "fracdiving", "gins", "guideddiving", "intshifting", "linesearchdiving", "locks", "lpface", "objpscostdiving", "pscostdiving",
        "randrounding", "rens", "rins", "rootsoldiving", "shiftandpropagate", "shifting", "vbounds", "veclendiving", "zirounding",
    ];

    /// <summary>For a solve that is given a good start. OR-Tools cannot set SCIP's emphasis, so each heuristic is switched off by name.</summary>
    public static string NoCostlyHeuristics { get; } = string.Join('\n', CostlyHeuristics.Select(name => $"heuristics/{name}/freq = -1"));
}
