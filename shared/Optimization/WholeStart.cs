namespace SupplyChainAgents.Optimization;

public static class WholeStart
{
    /// <summary>Every variable with its value. SCIP takes a whole start as it is, whereas it must search to complete a partial one.</summary>
    public static (Variable Variable, double Value)[] AsStartOf(this Solution solution, LinearModel model) =>
        [.. Enumerable.Range(0, model.Columns.Count).Select(column => new Variable(column)).Select(variable => (variable, solution[variable]))];

    public static int VariableCount(this LinearModel model) => model.Columns.Count;
}
