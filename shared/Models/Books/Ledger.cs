namespace SupplyChainAgents.Models.Books;

/// <summary>What was reported as carried out does not add up. No result may be given.</summary>
public sealed class BooksException(string message) : Exception($"The books do not balance: {message}.");

/// <summary>The books of one play, kept from the quantities that were carried out and never from a solver's objective.</summary>
/// <param name="parties">In the order in which results list them.</param>
/// <param name="tolerance">The largest difference in a quantity that counts as rounding.</param>
public sealed class Ledger(Goal goal, IEnumerable<string> parties, double tolerance)
{
    private readonly OrderedDictionary<string, Account> _accounts = new(parties.Select(party => KeyValuePair.Create(party, new Account(party, [], []))));
    private readonly List<PlanLine> _plan = [];
    private readonly Dictionary<string, double[]> _byPeriod = [];
    private double _paid, _received, _warmUpTotal;

    /// <summary>Given in a model over time, whose amounts are then entered period by period.</summary>
    public RunLength? Length { get; init; }

    /// <summary>Money from outside the chain. In a model over time, an amount that is spread evenly over the counted periods.</summary>
    public void Earn(string party, string line, double amount)
    {
        Enter(party, line, amount);
        for (var t = Length?.WarmUp ?? 0; t < Length?.Periods; t++)
            AmountsOf(party)[t] += InTermsOfGoal(amount) / Length.CountedPeriods;
    }

    /// <summary>Money from outside the chain, for every period. That of the warm-up is not counted.</summary>
    public void Earn(string party, string line, ReadOnlySpan<double> byPeriod) => Enter(party, line, byPeriod, sign: 1);

    /// <summary>Money that leaves the chain, for every period.</summary>
    public void Spend(string party, string line, ReadOnlySpan<double> byPeriod) => Enter(party, line, byPeriod, sign: -1);

    /// <summary>Money from another party in every period, by the receiver's own count.</summary>
    public void Receive(string party, string line, ReadOnlySpan<double> byPeriod) => _received += Enter(party, line, byPeriod, sign: 1);

    /// <summary>Money to another party in every period, by the payer's own count.</summary>
    public void Pay(string party, string line, ReadOnlySpan<double> byPeriod) => _paid -= Enter(party, line, byPeriod, sign: -1);

    /// <summary>Money that leaves the chain.</summary>
    public void Spend(string party, string line, double amount) => Earn(party, line, -amount);

    /// <summary>Money from another party, by the receiver's own count.</summary>
    public void Receive(string party, string line, double amount)
    {
        _received += amount;
        Earn(party, line, amount);
    }

    /// <summary>Money to another party, by the payer's own count.</summary>
    public void Pay(string party, string line, double amount)
    {
        _paid += amount;
        Spend(party, line, amount);
    }

    /// <summary>The values of the periods after the warm-up, from which indicators are made.</summary>
    public T[] Counted<T>(T[] byPeriod) => Length is null ? byPeriod : Length.Counted(byPeriod);

    /// <summary>Adds a figure that is not money. One that is undefined, such as a ratio to zero, is left out.</summary>
    public void Indicate(string party, string name, double value)
    {
        if (double.IsFinite(value))
            _accounts[party].Indicators[name] = value;
    }

    /// <summary>Adds a quantity to the plan. It may not be negative.</summary>
    public void Record(string party, string item, string measure, double[] values)
    {
        for (var t = 0; t < values.Length; t++)
        {
            if (!double.IsFinite(values[t]) || values[t] < -tolerance)
                throw new BooksException($"{party}'s {measure} in period {t + 1} is {values[t]}");
        }
        _plan.Add(new(party, item, measure, values));
    }

    /// <param name="t">The period, counted from 0.</param>
    public void RequireEqual(string party, int t, string rule, double left, double right)
    {
        if (!(Math.Abs(left - right) <= tolerance))
            throw Broken(party, t, rule, left, right);
    }

    /// <param name="t">The period, counted from 0.</param>
    public void RequireAtMost(string party, int t, string rule, double value, double limit)
    {
        if (!(value <= limit + tolerance))
            throw Broken(party, t, rule, value, limit);
    }

    /// <summary>For the books of a single party, whose payments have their other side elsewhere.</summary>
    public Outcome CloseOneSide() => new([.. _accounts.Values])
    {
        Plan = [.. _plan],
        WarmUpTotal = _warmUpTotal,
        MidRun = Length?.MiddleOf(_accounts.Keys.Select(AmountsOf)),
    };

    public Outcome Close() => Math.Abs(_paid - _received) <= 1e-7 * Math.Max(1, Math.Abs(_paid))
        ? CloseOneSide()
        : throw new BooksException($"the parties paid each other {_paid} but received {_received}");

    /// <summary>Returns the money earned in the counted periods.</summary>
    private double Enter(string party, string line, ReadOnlySpan<double> byPeriod, int sign)
    {
        var length = Length ?? throw new InvalidOperationException("Amounts by period need the ledger's Length.");
        if (byPeriod.Length != length.Periods)
            throw new BooksException($"{party}'s {line} has {byPeriod.Length} amounts for {length.Periods} periods");
        var amounts = AmountsOf(party);
        var counted = 0.0;
        for (var t = 0; t < byPeriod.Length; t++)
        {
            var earned = sign * byPeriod[t];
            amounts[t] += InTermsOfGoal(earned);
            if (t < length.WarmUp)
                _warmUpTotal += InTermsOfGoal(earned);
            else
                counted += earned;
        }
        Enter(party, line, counted);
        return counted;
    }

    private void Enter(string party, string line, double earned)
    {
        if (!double.IsFinite(earned))
            throw new BooksException($"{party}'s {line} is {earned}");
        var lines = _accounts[party].Lines;
        lines[line] = lines.GetValueOrDefault(line) + InTermsOfGoal(earned);
    }

    private double[] AmountsOf(string party) => _byPeriod.TryGetValue(party, out var amounts) ? amounts : _byPeriod[party] = new double[Length!.Periods];

    private double InTermsOfGoal(double earned) => goal == Goal.Profit ? earned : -earned;

    private static BooksException Broken(string party, int t, string rule, double left, double right) =>
        new($"{party} in period {t + 1} breaks the rule that {rule} ({left} against {right})");
}
