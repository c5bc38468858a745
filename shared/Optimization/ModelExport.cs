namespace SupplyChainAgents.Optimization;

public enum ModelFileFormat
{
    Lp,
    Mps,
}

/// <summary>Writes models as files that other solvers read.</summary>
public static class ModelExport
{
    private static readonly AsyncLocal<Action<LinearModel>?> CurrentWatcher = new();

    /// <summary>Is shown each model that the current flow of control hands to a solver.</summary>
    public static Action<LinearModel>? Watcher
    {
        get => CurrentWatcher.Value;
        set => CurrentWatcher.Value = value;
    }

    /// <summary>The file always minimises, because not every MPS reader knows how to maximise. Tie rules are left out.</summary>
    public static string Write(LinearModel model, ModelFileFormat format)
    {
        using var native = new NativeModel(NativeModel.Scip, model, keepIntegers: true, keepNames: true);
        var title = string.Concat(model.Name.Select(letter => letter is >= ' ' and <= '~' ? letter : '?'))
            + (model.Objective.Sign < 0 ? ". The objective is the negative of what is maximised." : "");
        return format == ModelFileFormat.Lp
            ? $"\\ {title}\n{native.Solver.ExportModelAsLpFormat(false)}"
            : $"* {title}\n{native.Solver.ExportModelAsMpsFormat(false, false)}";
    }
}
