using MathNet.Numerics.LinearAlgebra;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.Books;

/// <summary>
/// The nucleolus (Schmeidler, 1969). A group's surplus is what its members get, less what it could gain alone. Each linear program raises
/// the least surplus as far as it goes, and fixes the groups that hold it down, until one division is left.
/// </summary>
internal static class NucleolusSolver
{
    private const double Rounding = 1e-9;

    /// <summary>By party, its share of the gain of all together.</summary>
    public static double[] Of(Coalitions coalitions)
    {
        var parties = coalitions.Spokes + 1;
        var whole = coalitions.Gains[^1];
        if (whole <= 0)
            return new double[parties];
        Group Containing(IEnumerable<int> members, double gain) => new([.. Enumerable.Range(0, parties).Select(party => members.Contains(party) ? 1.0 : 0)], gain / whole);

        // A group without the hub gains nothing, so it is content once each member is.
        List<Group> open =
        [
            .. coalitions.Gains.Select((gain, set) => Containing(coalitions.SpokesIn(set).Select(coalitions.PartyOf).Append(coalitions.Hub), gain)),
            .. Enumerable.Range(0, coalitions.Spokes).Select(spoke => Containing([coalitions.PartyOf(spoke)], 0)),
        ];
        List<Group> settled = [Containing(Enumerable.Range(0, parties), whole)];
        while (settled.Count < parties)
        {
            open.RemoveAll(group => FollowsFrom(settled, group));
            foreach (var group in LeastContent(open, settled, parties))
            {
                if (!FollowsFrom(settled, group))
                    settled.Add(group);
            }
        }
        var shares = Matrix<double>.Build.DenseOfRowArrays(settled.Select(group => group.Members))
            .Solve(Vector<double>.Build.DenseOfEnumerable(settled.Select(group => group.Share)));
        return [.. shares.Select(share => share < Rounding ? 0 : share)];
    }

    private static bool FollowsFrom(List<Group> settled, Group group) =>
        Matrix<double>.Build.DenseOfRowArrays(settled.Append(group).Select(one => one.Members)).Svd(computeVectors: false).S.Count(size => size > 1e-7) == settled.Count;

    /// <summary>The groups whose surplus is the least in every best division, each with the share that it then gets.</summary>
    private static List<Group> LeastContent(List<Group> open, List<Group> settled, int parties)
    {
        var model = new LinearModel("The nucleolus");
        var shares = model.PerPeriod("share", parties, lower: _ => double.NegativeInfinity);
        var least = model.Continuous("least surplus", lower: double.NegativeInfinity);
        Expr ShareOf(Group group) => Expr.Sum(parties, party => group.Members[party] * shares[party]);

        foreach (var group in settled)
            model.Require("a settled group keeps its share", ShareOf(group) == group.Share);
        var rules = open.ConvertAll(group => model.Require("no group's surplus is below the least", ShareOf(group) - least >= group.Share));
        model.Maximize(least);

        var solution = LinearSolver.Solve(model, CancellationToken.None);
        return [.. open.Where((_, index) => Math.Abs(solution.Dual(rules[index])) > Rounding).Select(group => group with { Share = group.Share + solution[least] })];
    }

    /// <param name="Members">By party, 1 or 0.</param>
    /// <param name="Share">What it could gain alone; once it is settled, what it gets.</param>
    private sealed record Group(double[] Members, double Share);
}
