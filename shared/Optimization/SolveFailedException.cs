using Google.OrTools.LinearSolver;

namespace SupplyChainAgents.Optimization;

/// <summary>A solve gave no plan. The message names the model, which says whose it is and when, and the likely cause.</summary>
public sealed class SolveFailedException : Exception
{
    internal SolveFailedException(LinearModel model, Solver.ResultStatus status)
        : base($"{model.Name} {Describe(model, status)}")
    {
        Model = model;
        IsInfeasible = status == Solver.ResultStatus.INFEASIBLE;
    }

    public LinearModel Model { get; }

    public bool IsInfeasible { get; }

    private static string Describe(LinearModel model, Solver.ResultStatus status) => status switch
    {
        Solver.ResultStatus.INFEASIBLE => $"has no feasible solution. Likely cause: {model.LikelyCause ?? "limits that contradict each other"}.",
        Solver.ResultStatus.UNBOUNDED => "has no finite optimum. Likely cause: something earns money and has no limit.",
        Solver.ResultStatus.NOT_SOLVED => "was not solved within its limits. Likely cause: a time limit too short for a model of this size.",
        _ => "could not be solved accurately. Likely cause: numbers of very different sizes; try larger units for the largest ones.",
    };
}
