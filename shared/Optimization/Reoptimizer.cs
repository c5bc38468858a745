namespace SupplyChainAgents.Optimization;

/// <summary>
/// Moves a small model from its last ranked optimum to the next by a few steps of the lexicographic dual simplex method. A rolling plan needs
/// about ten, and a call to GLOP for each tie rule costs many times that before it has taken one.
/// </summary>
/// <remarks>
/// Every nonbasic variable stands at the bound that its first price other than 0 calls for, so the plan is the best of all that keep the
/// nonbasic bounds. Each step brings one basic variable within its bounds and keeps that true. The answer is then proven against the model
/// itself. Whatever is infeasible, unbounded, nearly tied or inexact is left to GLOP.
/// </remarks>
internal sealed class Reoptimizer : KeptSolver
{
    private const int MostEntries = 1_500_000, MostRounds = 5;
    private const double SmallestPivot = 1e-9;

    /// <summary>Relative to the largest value: what the steps leave of a violated bound at first, and in the end.</summary>
    private const double Rough = 1e-11, Exact = 1e-14;

    /// <summary>A price between these could be a tie to one solver and not to another.</summary>
    private const double SurelyTied = Ranking.TieTolerance / 100, SurelyPriced = Ranking.TieTolerance * 100;

    /// <summary>A missing bound is stood in for by this many times the largest.</summary>
    private const double Far = 1e6;

    private readonly Tableau _tableau;
    private readonly double[] _basicValues, _nonbasicValues;

    /// <summary>By column, the way in which its variable can move: 1 from its lower bound, −1 from its upper, 0 if it is fixed.</summary>
    private readonly int[] _directions;

    /// <summary>By stage, the costs as the last model gave them, and scaled.</summary>
    private readonly (double[] Given, double[] Scaled)[] _costs;

    /// <summary>By variable, its value; later its price in one stage.</summary>
    private readonly double[] _byVariable;

    public Reoptimizer(LinearModel shape)
        : base(shape)
    {
        _tableau = new(shape, shape.StageCount());
        _basicValues = new double[shape.Rows.Count];
        _nonbasicValues = new double[shape.Columns.Count];
        _directions = new int[shape.Columns.Count];
        _costs = [.. Enumerable.Repeat<(double[], double[])>(([], []), shape.StageCount())];
        _byVariable = new double[shape.Columns.Count + shape.Rows.Count];
    }

    public override long Bytes => sizeof(double) * (_basicValues.Length + 20L) * (_nonbasicValues.Length + 20);

    public static bool Suits(LinearModel model) => (long)model.Rows.Count * model.Columns.Count <= MostEntries;

    public override double[]? Solve(LinearModel model, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var bounds = Bounds.Of(model);
        SetObjectives(model);
        if (!PlaceNonbasic(bounds))
            return null;
        for (var round = 0; round < MostRounds; round++)
        {
            if (!MeetBounds(bounds, (round == 0 ? Rough : Exact) * LargestValue()))
                return null;
            if (!RemoveDrift() || MostViolatedRow(bounds, Exact * LargestValue()) >= 0)
                continue;
            var values = _byVariable[..model.Columns.Count];
            return IsClearOptimum(bounds) && PricesAreTrue() ? values : null;
        }
        return null;
    }

    /// <summary>The first price that is no tie, or 0.</summary>
    private static double Leading(ReadOnlySpan<double> prices, double tolerance)
    {
        foreach (var price in prices)
        {
            if (Math.Abs(price) > tolerance)
                return price;
        }
        return 0;
    }

    private void SetObjectives(LinearModel model)
    {
        for (var stage = 0; stage < _costs.Length; stage++)
        {
            var objective = model.Stage(stage);
            if (objective.Costs.AsSpan().SequenceEqual(_costs[stage].Given))
                continue;
            var factor = objective.Normalizer();
            _costs[stage] = (objective.Costs, Array.ConvertAll(objective.Costs, cost => factor * cost));
            _tableau.SetObjective(stage, _costs[stage].Scaled);
        }
    }

    /// <summary>False if some bounds leave no room.</summary>
    private bool PlaceNonbasic(Bounds bounds)
    {
        var largest = 1.0;
        for (var variable = 0; variable < _byVariable.Length; variable++)
        {
            var (lower, upper) = (bounds.Lower[variable], bounds.Upper[variable]);
            if (!(lower <= upper))
                return false;
            largest = double.MaxNative(largest, double.IsFinite(upper) ? Math.Abs(upper) : double.IsFinite(lower) ? Math.Abs(lower) : 0);
        }
        for (var column = 0; column < _directions.Length; column++)
        {
            var (lower, upper) = (bounds.Lower[_tableau.Nonbasic[column]], bounds.Upper[_tableau.Nonbasic[column]]);
            _directions[column] = lower == upper ? 0 : Leading(_tableau.Prices(column), Ranking.TieTolerance) < 0 ? -1 : 1;
            var bound = _directions[column] < 0 ? upper : lower;
            var value = double.IsFinite(bound) ? bound : Math.CopySign(Far * largest, bound);
            if (value != _nonbasicValues[column])
                _tableau.Move(_basicValues, column, value - _nonbasicValues[column]);
            _nonbasicValues[column] = value;
        }
        return true;
    }

    private double LargestValue()
    {
        var largest = 1.0;
        foreach (var value in _basicValues)
            largest = double.MaxNative(largest, Math.Abs(value));
        foreach (var value in _nonbasicValues)
            largest = double.MaxNative(largest, Math.Abs(value));
        return largest;
    }

    private bool MeetBounds(Bounds bounds, double tolerance)
    {
        for (var step = 0; step < 100 + 10 * _basicValues.Length; step++)
        {
            var row = MostViolatedRow(bounds, tolerance);
            if (row < 0)
                return true;
            var (lower, upper) = (bounds.Lower[_tableau.Basic[row]], bounds.Upper[_tableau.Basic[row]]);
            var direction = _basicValues[row] < lower ? 1 : -1;
            var candidates = _tableau.ColumnsIn(row);
            var column = CheapestColumn(candidates, row, direction);
            if (column < 0)
                return false;

            var bound = direction > 0 ? lower : upper;
            var change = (bound - _basicValues[row]) / _tableau[row, column];
            _tableau.Move(_basicValues, column, change);
            _basicValues[row] = _nonbasicValues[column] + change;
            _nonbasicValues[column] = bound;
            _directions[column] = lower == upper ? 0 : direction;
            _tableau.Pivot(row, column, candidates);
        }
        return false;
    }

    /// <summary>−1 if there is none.</summary>
    private int MostViolatedRow(Bounds bounds, double tolerance)
    {
        var worst = (Row: -1, Violation: tolerance);
        for (var row = 0; row < _basicValues.Length; row++)
        {
            var variable = _tableau.Basic[row];
            var violation = double.MaxNative(bounds.Lower[variable] - _basicValues[row], _basicValues[row] - bounds.Upper[variable]);
            if (violation > worst.Violation)
                worst = (row, violation);
        }
        return worst.Row;
    }

    /// <summary>The column that moves the row's variable in this direction at the least cost, stage by stage; −1 if none moves it.</summary>
    private int CheapestColumn(ReadOnlySpan<int> candidates, int row, int direction)
    {
        var cheapest = (Column: -1, Rate: 0.0);
        foreach (var column in candidates)
        {
            var rate = direction * _tableau[row, column];
            if (rate * _directions[column] > SmallestPivot && (cheapest.Column < 0 || IsCheaper(column, rate, cheapest.Column, cheapest.Rate)))
                cheapest = (column, rate);
        }
        return cheapest.Column;
    }

    private bool IsCheaper(int column, double rate, int rival, double rivalRate)
    {
        var prices = _tableau.Prices(column);
        var rivalPrices = _tableau.Prices(rival);
        for (var stage = 0; stage < prices.Length; stage++)
        {
            var difference = prices[stage] / rate - rivalPrices[stage] / rivalRate;
            if (Math.Abs(difference) > Ranking.TieTolerance / 10)
                return difference < 0;
        }
        return false;
    }

    /// <summary>Corrects the values until they meet the model's own rows, and leaves them by variable. False if they do not come to that.</summary>
    private bool RemoveDrift()
    {
        var variables = _nonbasicValues.Length;
        for (var round = 0; round < MostRounds; round++)
        {
            for (var column = 0; column < variables; column++)
                _byVariable[_tableau.Nonbasic[column]] = _nonbasicValues[column];
            for (var row = 0; row < _basicValues.Length; row++)
                _byVariable[_tableau.Basic[row]] = _basicValues[row];
            var tolerance = Exact / 10 * LargestValue();
            for (var row = 0; row < _basicValues.Length; row++)
            {
                if (_tableau.Basic[row] >= variables)
                    _basicValues[row] = RowValue(_tableau.Basic[row] - variables);
            }
            var hasDrifted = false;
            for (var column = 0; column < variables; column++)
            {
                var drift = _tableau.Nonbasic[column] < variables ? 0 : RowValue(_tableau.Nonbasic[column] - variables) - _nonbasicValues[column];
                if (Math.Abs(drift) <= tolerance)
                    continue;
                _tableau.Move(_basicValues, column, -drift);
                hasDrifted = true;
            }
            if (!hasDrifted)
                return true;
        }
        return false;
    }

    private double RowValue(int row)
    {
        var total = 0.0;
        foreach (var term in Shape.TermsOf(Shape.Rows[row]))
            total += term.Coefficient * _byVariable[term.Column];
        return total;
    }

    /// <summary>Whether every nonbasic variable stands at a real bound, and is clearly priced to stay there.</summary>
    private bool IsClearOptimum(Bounds bounds)
    {
        for (var column = 0; column < _directions.Length; column++)
        {
            var direction = _directions[column];
            var bound = (direction < 0 ? bounds.Upper : bounds.Lower)[_tableau.Nonbasic[column]];
            if (!double.IsFinite(bound) || (direction != 0 && !(direction * Leading(_tableau.Prices(column), SurelyTied) > SurelyPriced)))
                return false;
        }
        return true;
    }

    /// <summary>Whether each variable's cost is its price plus those of the rows that it is in, which is what makes the prices a proof.</summary>
    private bool PricesAreTrue()
    {
        var variables = _nonbasicValues.Length;
        var prices = _byVariable;
        for (var stage = 0; stage < _costs.Length; stage++)
        {
            Array.Clear(prices);
            for (var column = 0; column < variables; column++)
                prices[_tableau.Nonbasic[column]] = _tableau.Prices(column)[stage];
            for (var row = 0; row < _basicValues.Length; row++)
            {
                if (prices[variables + row] == 0)
                    continue;
                foreach (var term in Shape.TermsOf(Shape.Rows[row]))
                    prices[term.Column] += term.Coefficient * prices[variables + row];
            }
            var costs = _costs[stage].Scaled;
            for (var variable = 0; variable < variables; variable++)
            {
                if (!(Math.Abs(prices[variable] - (variable < costs.Length ? costs[variable] : 0)) <= SurelyTied))
                    return false;
            }
        }
        return true;
    }
}
