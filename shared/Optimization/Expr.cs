namespace SupplyChainAgents.Optimization;

/// <summary>A linear expression. Comparing two gives a <see cref="Relation"/>, so that a model reads like its algebra.</summary>
public abstract class Expr
{
    private protected Expr()
    {
    }

    public static Expr Sum(IEnumerable<Expr> terms) => new Total([.. terms]);

    public static Expr Sum<T>(IEnumerable<T> items, Func<T, Expr> term) => new Total([.. items.Select(term)]);

    /// <summary>The sum of <paramref name="term"/> over the indices from 0 up to <paramref name="count"/>, exclusive.</summary>
    public static Expr Sum(int count, Func<int, Expr> term)
    {
        var terms = new Expr[count];
        for (var index = 0; index < count; index++)
            terms[index] = term(index);
        return new Total(terms);
    }

    public static implicit operator Expr(double value) => new Constant(value);

    public static Expr operator +(Expr left, Expr right) => new Pair(left, 1, right);

    public static Expr operator -(Expr left, Expr right) => new Pair(left, -1, right);

    public static Expr operator -(Expr term) => new Scaled(-1, term);

    public static Expr operator *(double factor, Expr term) => new Scaled(factor, term);

    public static Expr operator *(Expr term, double factor) => new Scaled(factor, term);

    public static Expr operator /(Expr term, double divisor) => new Scaled(1 / divisor, term);

    public static Relation operator <=(Expr left, Expr right) => new(left, right, double.NegativeInfinity, 0);

    public static Relation operator >=(Expr left, Expr right) => new(left, right, 0, double.PositiveInfinity);

    public static Relation operator ==(Expr left, Expr right) => new(left, right, 0, 0);

    [Obsolete("A linear model cannot require two expressions to differ.", error: true)]
    public static Relation operator !=(Expr left, Expr right) => throw new NotSupportedException();

    public sealed override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public sealed override int GetHashCode() => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(this);

    internal abstract void AddTo(TermCollector terms, double factor);

    /// <param name="values">By variable.</param>
    internal abstract double ValueAt(double[] values);

    private sealed class Constant(double value) : Expr
    {
        internal override void AddTo(TermCollector terms, double factor) => terms.AddConstant(factor * value);

        internal override double ValueAt(double[] values) => value;
    }

    private sealed class Scaled(double scale, Expr term) : Expr
    {
        internal override void AddTo(TermCollector terms, double factor) => term.AddTo(terms, factor * scale);

        internal override double ValueAt(double[] values) => scale * term.ValueAt(values);
    }

    private sealed class Pair(Expr left, double sign, Expr right) : Expr
    {
        private readonly Expr _left = left;
        private readonly double _sign = sign;
        private readonly Expr _right = right;

        // A loop of `total += term` nests to the left, deep enough to overflow the stack if it were walked by recursion.
        internal override void AddTo(TermCollector terms, double factor)
        {
            Expr rest = this;
            for (; rest is Pair pair; rest = pair._left)
                pair._right.AddTo(terms, factor * pair._sign);
            rest.AddTo(terms, factor);
        }

        internal override double ValueAt(double[] values)
        {
            var total = 0.0;
            Expr rest = this;
            for (; rest is Pair pair; rest = pair._left)
                total += pair._sign * pair._right.ValueAt(values);
            return total + rest.ValueAt(values);
        }
    }

    private sealed class Total(Expr[] parts) : Expr
    {
        internal override void AddTo(TermCollector terms, double factor)
        {
            foreach (var part in parts)
                part.AddTo(terms, factor);
        }

        internal override double ValueAt(double[] values)
        {
            var total = 0.0;
            foreach (var part in parts)
                total += part.ValueAt(values);
            return total;
        }
    }
}

/// <summary>A decision variable of one <see cref="LinearModel"/>.</summary>
public sealed class Variable : Expr
{
    internal Variable(int column) => Column = column;

    internal int Column { get; }

    internal override void AddTo(TermCollector terms, double factor) => terms.Add(Column, factor);

    internal override double ValueAt(double[] values) => values[Column];
}

/// <summary>A comparison of two expressions: their difference lies within the bounds.</summary>
public readonly record struct Relation(Expr Left, Expr Right, double Lower, double Upper);

/// <summary>A relation that a model requires. Its dual value is read from a <see cref="LinearSolution"/>.</summary>
public readonly record struct Rule(int Row);
