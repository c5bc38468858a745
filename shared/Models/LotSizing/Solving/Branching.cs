namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>Chooses where to split a branch: at the choice whose fractional part is worth the most money.</summary>
internal sealed class Branching(Problem problem)
{
    // What whom to sign weighs in setups, and a delivery in its own charges. Both were set on made-up years of three buyers.
    private const double SigningWeight = 4, DeliveryWeight = 3;

    /// <summary>A buyer's deliveries can be split only once it is signed, so that counts as a little open even where it is not.</summary>
    private const double DoubtOfSigning = 0.01;

    private readonly record struct Choice(double Fraction, double Money, Func<Branch[]> Split);

    /// <summary>Null if all is decided.</summary>
    public Branch[]? Split(Branch branch, VolumeAlgorithm relaxed) => VendorChoices(branch, relaxed).Concat(BuyerChoices(branch, relaxed))
        .DefaultIfEmpty()
        .MaxBy(choice => (choice.Fraction + 1e-6) * choice.Money)
        .Split?.Invoke();

    private static double FractionOf(double share) => Math.Min(share, 1 - share);

    private IEnumerable<Choice> VendorChoices(Branch branch, VolumeAlgorithm relaxed)
    {
        var tariff = problem.Tariff;
        foreach (var t in Enumerable.Range(0, problem.Periods))
        {
            // With opening stock a period may draw on two sources, which a decided setup would wrongly forbid.
            if (branch.Setups[t] is null && problem.OpeningStock == 0)
                yield return new(FractionOf(relaxed.SetupShares[t]), problem.SetupCost[t], () => branch.SplitSetup(t));
            foreach (var lower in Enumerable.Range(branch.Lowest[t], branch.Highest[t] - branch.Lowest[t]))
            {
                var freightBreak = tariff.Segments[lower + 1].From;
                var jump = tariff.Charge(lower + 1, freightBreak) - (lower < 0 ? 0 : tariff.Charge(lower, freightBreak));
                var shareBelow = relaxed.SegmentShares[t][..(lower + 2)].Sum();
                yield return new(FractionOf(shareBelow), Math.Abs(jump) + problem.SetupCost[t] / 2, () => branch.SplitSegments(t, lower));
            }
        }
    }

    private IEnumerable<Choice> BuyerChoices(Branch branch, VolumeAlgorithm relaxed)
    {
        foreach (var (buyer, choices) in problem.Buyers.Index())
        {
            if (choices.StockPoint is not { } stockPoint || !branch.Signed.GetValueOrDefault(buyer, true))
                continue;
            if (choices.Menu.Count > 0 && !branch.Signed.ContainsKey(buyer))
            {
                yield return new(FractionOf(relaxed.SignedShares[buyer]) + DoubtOfSigning, SigningWeight * problem.SetupCost.Average(), () => branch.SplitSigning(buyer));
                continue;
            }
            var decided = branch.Deliveries.Where(delivery => delivery.Buyer == buyer).Select(delivery => delivery.Period);
            foreach (var t in Enumerable.Range(problem.Lead, problem.Periods - problem.Lead).Except(decided))
                yield return new(FractionOf(relaxed.DeliveryShares[buyer][t]), DeliveryWeight * stockPoint.Charge[t], () => branch.SplitDelivery(buyer, t));
        }
    }
}
