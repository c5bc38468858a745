namespace SupplyChainAgents.Optimization;

/// <summary>The objectives by which a model's plans are ranked: its own, then its tie rules, then weights under which no two plans tie.</summary>
internal static class Ranking
{
    /// <summary>A price below this, relative to the largest cost, is a tie.</summary>
    public const double TieTolerance = 1e-9;

    public static int StageCount(this LinearModel model) => model.TieRules.Count + 2;

    public static Objective Stage(this LinearModel model, int stage) =>
        stage == 0 ? model.Objective : stage <= model.TieRules.Count ? model.TieRules[stage - 1] : LastResort(model);

    /// <summary>A power of two, so that scaling loses no digit and the tolerances become relative to the largest cost.</summary>
    public static double Normalizer(this Objective objective)
    {
        var largest = 0.0;
        foreach (var cost in objective.Costs)
            largest = Math.Max(largest, Math.Abs(cost));
        return largest < 1e-300 ? 1 : Math.ScaleB(1, -Math.ILogB(largest));
    }

    /// <summary>Fixed and irregular. They decide only what the stated rules leave open.</summary>
    private static Objective LastResort(LinearModel model)
    {
        var weights = new double[model.Columns.Count];
        for (var column = 0; column < weights.Length; column++)
        {
            var root = Math.Sqrt(2.5 + 7919.0 * column);
            weights[column] = double.IsFinite(model.Columns[column].Lower) ? 1 + (root - Math.Floor(root)) : 0;
        }
        return new(weights, 0, 1);
    }
}
