namespace SupplyChainAgents.Optimization;

internal readonly record struct Term(int Column, double Coefficient);

/// <summary>Flattens expressions into runs of terms, one run after another, with each variable at most once in a run.</summary>
internal sealed class TermCollector
{
    private int[] _positions = new int[128];
    private int _runStart;

    public List<Term> Terms { get; } = new(256);

    public double Constant { get; private set; }

    public void StartRun()
    {
        _runStart = Terms.Count;
        Constant = 0;
    }

    public void AddConstant(double value) => Constant += value;

    public void Add(int column, double coefficient)
    {
        if (column >= _positions.Length)
            Array.Resize(ref _positions, 2 * column);
        var position = _positions[column];
        if (position >= _runStart && position < Terms.Count && Terms[position].Column == column)
        {
            Terms[position] = new(column, Terms[position].Coefficient + coefficient);
            return;
        }
        _positions[column] = Terms.Count;
        Terms.Add(new(column, coefficient));
    }
}
