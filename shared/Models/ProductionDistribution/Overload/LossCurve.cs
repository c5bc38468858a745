namespace SupplyChainAgents.Models.ProductionDistribution.Overload;

/// <summary>A loss of margin in two layers: up to the margin of the cheap sales on each unit, and the rest.</summary>
/// <remarks>
/// A family that is short in two periods loses the larger of the two losses, if it can drop the same sales for both. Where cheap sales come only
/// later, it drops dear ones early and cheap ones late, and loses more than either. The larger of each layer, taken apart, allows for that.
/// </remarks>
internal readonly record struct Loss(double Lower, double Upper)
{
    public double Total => Lower + Upper;

    public Loss With(Loss other) => new(double.MaxNative(Lower, other.Lower), double.MaxNative(Upper, other.Upper));

    public bool IsAtMost(Loss other) => Lower <= other.Lower && Upper <= other.Upper;
}

/// <summary>The least margin that one family loses if the machines can have made only so much of it by the end of a period.</summary>
internal sealed class LossCurve
{
    private const double Rounding = 1e-7;

    /// <summary>Of the family's mean margin. An order that is only expected counts for half.</summary>
    private const double CheapShare = 0.6;

    /// <summary>By period, all that may be done without by then, the cheapest first.</summary>
    private readonly (double Margin, double Quantity)[][] _dispensable;

    /// <summary>By period, what the obligations alone need up to its end.</summary>
    private readonly double[] _obliged;

    private readonly double _cheapMargin;

    /// <param name="shortfall">The most that may be missed of the obligations. Each family is allowed all of it.</param>
    public LossCurve(MillBlock mill, int f, double shortfall)
    {
        Needed = new double[mill.Window.Length];
        _obliged = new double[Needed.Length];
        _dispensable = new (double, double)[Needed.Length][];
        var obligations = Enumerable.Range(0, Needed.Length).SelectMany(t => mill.ClaimsOn(f, t)).Where(claim => claim.IsObligation);
        List<(double Margin, double Quantity)> soFar = [(obligations.Select(mill.MarginOf).DefaultIfEmpty(0).Min(), shortfall)];
        // Safety stock is missed at the risk of the period in which it is missing, which may be lower than where it was first wanted.
        var safety = (Margin: double.PositiveInfinity, Quantity: 0.0);
        for (var t = 0; t < Needed.Length; t++)
        {
            Needed[t] = mill.Loads[f].Needed[t] + (t == 0 ? 0 : Needed[t - 1]);
            _obliged[t] = mill.Loads[f].Obliged[t] + (t == 0 ? -shortfall : _obliged[t - 1]);
            foreach (var claim in mill.ClaimsOn(f, t).Where(claim => !claim.IsObligation))
            {
                if (claim.IsSafetyStock)
                    safety = (Math.Min(safety.Margin, mill.MarginOf(claim)), safety.Quantity + claim.Quantity);
                else
                    soFar.Add((mill.MarginOf(claim), claim.MostExcused));
            }
            soFar = [.. soFar.GroupBy(claim => claim.Margin, (margin, claims) => (margin, claims.Sum(claim => claim.Quantity))).Order()];
            _dispensable[t] = safety.Quantity > 0 ? [.. soFar.Append(safety).Order()] : [.. soFar];
        }
        _cheapMargin = soFar.FindLast(claim => claim.Margin <= CheapShare * mill.Loads[f].Margin).Margin;
    }

    /// <summary>By period, the units needed up to its end.</summary>
    public double[] Needed { get; }

    /// <summary>Infinite if the obligations cannot be met.</summary>
    public Loss At(int t, double made)
    {
        var missing = Needed[t] * (1 - Rounding) - made - Rounding;
        var loss = default(Loss);
        foreach (var (margin, quantity) in _dispensable[t])
        {
            if (missing <= 0)
                break;
            var dropped = Math.Min(missing, quantity);
            loss = new(loss.Lower + Math.Min(margin, _cheapMargin) * dropped, loss.Upper + Math.Max(0, margin - _cheapMargin) * dropped);
            missing -= quantity;
        }
        return missing > 0 || made < _obliged[t] * (1 - Rounding) - Rounding ? new(0, double.PositiveInfinity) : loss;
    }

    /// <param name="hours">By period, those of its machines.</param>
    public double Along(double[] hours, double unitsPerHour)
    {
        var made = 0.0;
        var loss = default(Loss);
        for (var t = 0; t < hours.Length; t++)
        {
            made += unitsPerHour * hours[t];
            if (made < Needed[t])
                loss = loss.With(At(t, made));
        }
        return loss.Total;
    }

    /// <summary>With less than this made, the loss is larger.</summary>
    public double LeastMade(int t, double loss)
    {
        var made = Needed[t] * (1 - Rounding) - Rounding;
        foreach (var (margin, quantity) in _dispensable[t])
        {
            var dropped = margin == 0 ? quantity : Math.Min(quantity, loss / margin);
            made -= dropped;
            loss -= margin == 0 ? 0 : margin * dropped;
        }
        return Math.Max(0, made);
    }
}
