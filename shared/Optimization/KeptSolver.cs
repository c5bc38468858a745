namespace SupplyChainAgents.Optimization;

/// <summary>Finds the ranked optimum of any model with one given matrix, starting from its last.</summary>
internal abstract class KeptSolver(LinearModel shape) : IDisposable
{
    /// <summary>About the memory that it holds.</summary>
    public abstract long Bytes { get; }

    protected LinearModel Shape { get; } = shape;

    public static KeptSolver For(LinearModel model) => Reoptimizer.Suits(model) ? new Reoptimizer(model) : new StagedSolver(model);

    public bool Fits(LinearModel model)
    {
        var isSameSize = model.Columns.Count == Shape.Columns.Count && model.Rows.Count == Shape.Rows.Count && model.TieRules.Count == Shape.TieRules.Count;
        if (!isSameSize || !model.Terms.SequenceEqual(Shape.Terms))
            return false;
        for (var row = 0; row < model.Rows.Count; row++)
        {
            if (model.Rows[row].FirstTerm != Shape.Rows[row].FirstTerm)
                return false;
        }
        return true;
    }

    /// <summary>The variables' values; null if it found no optimum, and is then of no further use.</summary>
    public abstract double[]? Solve(LinearModel model, CancellationToken cancellation);

    public virtual void Dispose()
    {
    }
}
