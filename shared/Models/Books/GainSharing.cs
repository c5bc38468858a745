namespace SupplyChainAgents.Models.Books;

/// <summary>What groups of parties could gain by planning together while the others keep what the baseline gives them.</summary>
/// <param name="Hub">The position, among the accounts, of the party that all others trade with. No group gains without it.</param>
/// <param name="Gains">For the hub with each set of the others; bit <c>i</c> of the index stands for the <c>i</c>th of them.</param>
public sealed record Coalitions(int Hub, double[] Gains)
{
    internal int Spokes => int.Log2(Gains.Length);

    internal int PartyOf(int spoke) => spoke < Hub ? spoke : spoke + 1;

    internal IEnumerable<int> SpokesIn(int set) => Enumerable.Range(0, Spokes).Where(spoke => (set >> spoke & 1) == 1);
}

/// <summary>The rules by which side payments divide the chain's gain over the baseline.</summary>
public static class GainSharing
{
    public const string Equal = "equal";
    public const string Proportional = "proportional";
    public const string Shapley = "shapley";
    public const string Nucleolus = "nucleolus";
    public const string Vcg = "vcg";
    public const string Threshold = "threshold";

    /// <summary>The term that holds, by party, what the negotiation showed it to add to the chain's gain.</summary>
    public const string Contributions = "contributions";

    /// <summary>Every group is a solve of its own, so their number doubles with each party.</summary>
    public const int MostPartiesForShapley = 9, MostPartiesChecked = 5;

    public static IReadOnlyList<string> Rules { get; } = [Equal, Proportional, Shapley, Nucleolus, Vcg, Threshold];

    /// <summary>These rules need the worth of every group.</summary>
    public static bool NeedsGroups(string rule) => rule is Shapley or Nucleolus;

    /// <summary>These rules need <see cref="Contributions"/>, and so exist only where there are quotes.</summary>
    public static bool NeedsContributions(string rule) => rule is Vcg or Threshold;

    /// <summary>What each party is to gain under a rule that <see cref="NeedsContributions"/>. They add up to the total.</summary>
    /// <param name="contributions">By party; null for the hub.</param>
    public static double[] GainsByContribution(string rule, double?[] contributions, double total)
    {
        if (rule == Vcg)
            return Array.ConvertAll(contributions, own => own ?? total - contributions.Sum(other => other ?? 0));
        // Nothing is gained without the hub, so it adds the whole. All claims are cut by the same amount until they fit.
        var claims = Array.ConvertAll(contributions, own => own ?? total);
        if (total <= 0)
            return Array.ConvertAll(claims, _ => total / claims.Length);
        double[] largestFirst = [.. claims.OrderDescending()];
        var cut = Enumerable.Range(1, claims.Length).Max(count => (largestFirst[..count].Sum() - total) / count);
        return Array.ConvertAll(claims, claim => Math.Max(0, claim - cut));
    }

    /// <summary>Each party's share of the gain. None is negative, and they add up to 1.</summary>
    public static double[] Shares(string rule, Outcome baseline)
    {
        var weights = rule switch
        {
            Proportional => Array.ConvertAll(baseline.Accounts, account => Math.Abs(account.Total)),
            Shapley when baseline.Coalitions is { } coalitions => ShapleyValues(coalitions),
            Nucleolus when baseline.Coalitions is { } coalitions => NucleolusSolver.Of(coalitions),
            // Where an agreement needs every party, both come to the equal share.
            _ => new double[baseline.Accounts.Length],
        };
        var total = weights.Sum();
        return Array.ConvertAll(weights, weight => total > 0 ? weight / total : 1.0 / weights.Length);
    }

    /// <summary>What each party receives, or pays if negative, to end with its share. They add up to 0.</summary>
    public static double[] Payments(double[] shares, double[] gains)
    {
        var total = gains.Sum();
        return [.. shares.Zip(gains, (share, gain) => share * total - gain)];
    }

    /// <summary>The groups that could gain more by themselves than they are given, the most tempted first.</summary>
    public static IEnumerable<(int[] Members, double By)> BetterAlone(Coalitions coalitions, double[] gains, double noise)
    {
        // A group's gain is an optimum and the agreement may fall short of its own, which is no fault of the payments.
        var tolerance = noise + Math.Max(0, coalitions.Gains[^1] - gains.Sum());
        return Enumerable.Range(1, coalitions.Gains.Length - 2)
            .Select(set => (Set: set, Members: coalitions.SpokesIn(set).Select(coalitions.PartyOf).Append(coalitions.Hub).Order().ToArray()))
            .Select(group => (group.Members, By: coalitions.Gains[group.Set] - group.Members.Sum(member => gains[member])))
            .Where(group => group.By > tolerance)
            .OrderByDescending(group => group.By);
    }

    private static double[] ShapleyValues(Coalitions coalitions)
    {
        var parties = coalitions.Spokes + 1;
        static double Factorial(int count) => count <= 1 ? 1 : count * Factorial(count - 1);
        double Chance(int before) => Factorial(before) * Factorial(parties - 1 - before) / Factorial(parties);

        var values = new double[parties];
        for (var set = 0; set < coalitions.Gains.Length; set++)
        {
            var size = int.PopCount(set);
            values[coalitions.Hub] += Chance(size) * coalitions.Gains[set];
            foreach (var spoke in coalitions.SpokesIn(set))
                values[coalitions.PartyOf(spoke)] += Chance(size) * (coalitions.Gains[set] - coalitions.Gains[set & ~(1 << spoke)]);
        }
        return values;
    }
}
