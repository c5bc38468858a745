namespace SupplyChainAgents.Models.Replenishment.Parties;

/// <summary>How badly a buyer needs each product.</summary>
/// <param name="Surplus">What it has and has on the way, less the demand that it expects until the next delivery could arrive.</param>
/// <param name="Deviation">The standard deviation of that demand.</param>
internal sealed record Need(double[] Surplus, double[] Deviation);

/// <summary>Cuts the buyers' claims on one product down to the stock that there is.</summary>
internal static class Rationing
{
    private const int Halvings = 20;

    public static void InProportion(Span<double> claims, double share)
    {
        foreach (ref var claim in claims)
            claim *= share;
    }

    /// <summary>A buyer whose need is not known gets its share of its claim, as it would with no agreement. The others divide the rest by need.</summary>
    public static void ByNeedWhereKnown(Span<double> claims, double share, Need?[] needs, int product)
    {
        var known = new double[claims.Length];
        for (var b = 0; b < claims.Length; b++)
            known[b] = needs[b] is null ? 0 : claims[b];
        if (known.Sum() is > 0 and var claimed)
            ByNeed(known, share * claimed, needs, product);
        for (var b = 0; b < claims.Length; b++)
            claims[b] = needs[b] is null ? share * claims[b] : known[b];
    }

    /// <summary>
    /// Leaves all buyers equally likely to run out, as far as their claims allow: each is raised to the same number z of standard deviations above
    /// its expected demand (Eppen and Schrage, 1981). What that takes rises with z, so bisection finds the z that uses up the stock.
    /// </summary>
    public static void ByNeed(Span<double> claims, double stock, Need?[] needs, int product)
    {
        List<(int Buyer, double Claim, double Surplus, double Deviation)> claimants = [];
        for (var b = 0; b < claims.Length; b++)
        {
            if (claims[b] > 0)
                claimants.Add((b, claims[b], needs[b]!.Surplus[product], Math.Max(needs[b]!.Deviation[product], claims[b] / 100)));
        }
        double ShareAt(int i, double z) => Math.Clamp(z * claimants[i].Deviation - claimants[i].Surplus, 0, claimants[i].Claim);
        double TotalAt(double z)
        {
            var total = 0.0;
            for (var i = 0; i < claimants.Count; i++)
                total += ShareAt(i, z);
            return total;
        }

        var low = claimants.Min(claimant => claimant.Surplus / claimant.Deviation) - 1;
        var high = claimants.Max(claimant => (claimant.Surplus + claimant.Claim) / claimant.Deviation) + 1;
        for (var i = 0; i < Halvings; i++)
        {
            var middle = (low + high) / 2;
            if (TotalAt(middle) <= stock)
                low = middle;
            else
                high = middle;
        }
        var below = TotalAt(low);
        var part = (stock - below) / (TotalAt(high) - below);
        for (var i = 0; i < claimants.Count; i++)
            claims[claimants[i].Buyer] = ShareAt(i, low) + part * (ShareAt(i, high) - ShareAt(i, low));
    }
}
