namespace SupplyChainAgents.Coordinator.Deals;

/// <summary>The money that must pass between the hub and each other party so that none loses.</summary>
/// <param name="gains">By party, before any of it.</param>
/// <param name="allowed">The least and the most that a party may receive in all.</param>
/// <param name="signs">Whether a party signs. One that does not pays nothing and takes no share, but is compensated if the agreement harms it.</param>
internal sealed class Transfers(
    IReadOnlyDictionary<string, double> gains, string hub, Func<string, (double Least, double Most)> allowed, Func<string, bool> signs)
{
    /// <summary>An outsider's loss is estimated from few draws, so it is made up with this margin.</summary>
    private const double Compensation = 2;

    private readonly double _chain = gains.Values.Sum();

    /// <summary>A party that the agreement does not touch takes no share.</summary>
    private readonly string[] _spokes = [.. gains.Keys.Where(party => party != hub && Math.Abs(gains[party]) > 1e-9 * gains.Values.Sum(Math.Abs) + 1e-5)];

    /// <summary>The losses that remain whatever is paid.</summary>
    public double Deficit => _spokes.Sum(party => Math.Max(0, -gains[party] - JustEnough(party))) + Math.Max(0, -HubAfter(JustEnough));

    public double EqualShare => _chain / (_spokes.Count(signs) + 1);

    /// <summary>By party, what it receives. Nothing, if each has half an equal share anyway; otherwise all come as near to equal shares as is allowed.</summary>
    public Dictionary<string, double> Fair()
    {
        var isFairAlready = _spokes.Where(signs).Append(hub).All(party => gains[party] >= EqualShare / 2);
        double Wanted(string party) => !signs(party) ? Within(party, -Compensation * gains[party])
            : Within(party, isFairAlready || _chain <= 0 ? 0 : EqualShare - gains[party]);

        // Where bounds keep some party from paying its part, the others' shares shrink rather than leave the hub with a loss.
        var surplus = HubAfter(JustEnough);
        var part = HubAfter(Wanted) >= 0 || surplus <= 0 ? 1 : surplus / 2 / (surplus - HubAfter(Wanted));
        return gains.Keys.Where(party => party != hub).ToDictionary(
            party => party, party => _spokes.Contains(party) ? JustEnough(party) + part * (Wanted(party) - JustEnough(party)) : Within(party, 0));
    }

    /// <summary>The roundest number that is no further off than the tolerance.</summary>
    public static double Rounded(double value, double tolerance)
    {
        if (tolerance <= 0)
            return value;
        var step = Math.Pow(10, Math.Floor(Math.Log10(2 * tolerance)));
        return Math.Round(Math.Round(value / step) * step, 12) + 0.0;
    }

    private double JustEnough(string party) => Within(party, -gains[party]);

    private double Within(string party, double amount) =>
        Math.Clamp(signs(party) ? amount : Math.Max(0, amount), allowed(party).Least, allowed(party).Most);

    private double HubAfter(Func<string, double> received) => gains[hub] - _spokes.Sum(received);
}
