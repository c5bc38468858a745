namespace SupplyChainAgents.Optimization;

/// <summary>The values that a solve gave to the variables of a model.</summary>
public class Solution
{
    private readonly double[] _values;

    internal Solution(double[] values, double objective)
    {
        _values = values;
        Objective = objective;
    }

    /// <summary>For comparing plans and bounds. Reported results come from a ledger, never from here.</summary>
    public double Objective { get; }

    public double this[Variable variable] => _values[variable.Column];

    public double[] this[Variable[] variables] => Array.ConvertAll(variables, variable => _values[variable.Column]);

    public double ValueOf(Expr expression) => expression.ValueAt(_values);
}

/// <summary>An optimum of a linear program, with its prices.</summary>
public sealed class LinearSolution : Solution
{
    private readonly double[] _duals;
    private readonly double[] _reducedCosts;

    internal LinearSolution(double[] values, double objective, double[] duals, double[] reducedCosts)
        : base(values, objective)
    {
        _duals = duals;
        _reducedCosts = reducedCosts;
    }

    /// <summary>The change in the objective for one more unit on the rule's right-hand side.</summary>
    public double Dual(Rule rule) => _duals[rule.Row];

    /// <summary>The change in the objective for one more unit of a variable that stands at a bound.</summary>
    public double ReducedCost(Variable variable) => _reducedCosts[variable.Column];
}

/// <summary>The best plan that an integer solve found, and what it proved.</summary>
public sealed class IntegerSolution : Solution
{
    internal IntegerSolution(double[] values, double objective, double bound, bool stoppedByClock)
        : base(values, objective)
    {
        Bound = bound;
        StoppedByClock = stoppedByClock;
    }

    /// <summary>No plan has a better objective. Infinite if the solve stopped before proving anything.</summary>
    public double Bound { get; }

    /// <summary>The time limit ended the solve, so another machine could return another plan.</summary>
    public bool StoppedByClock { get; }

    public bool IsOn(Variable binary) => this[binary] > 0.5;
}
