namespace SupplyChainAgents.Models.ProductionDistribution.Overload;

/// <summary>
/// Divides the machines among the families period by period, and keeps the beginnings with the lowest bounds: a beam search. Every schedule
/// is completed, cut off, outdone or left out for lack of room, so the least bound of those left out holds for all.
/// </summary>
/// <param name="divisions">Each with a share for every family.</param>
internal sealed class DivisionSearch(FamilyPaths[] families, int[][] divisions, MachineRents rents)
{
    /// <summary>Of beginnings with one bound, those that have made more come first.</summary>
    private const double WeightOfOutput = 1e-4;

    private static readonly EqualityComparer<int[]> SameNodes = EqualityComparer<int[]>.Create(
        (left, right) => left.AsSpan().SequenceEqual(right), nodes => nodes.Aggregate(0, (hash, node) => 1009 * hash + node));

    /// <param name="Nodes">By family, like <paramref name="Losses"/>.</param>
    private sealed record Beginning(Beginning? Earlier, int[] Division, int[] Nodes, Loss[] Losses)
    {
        public double TotalLoss => Losses.Sum(loss => loss.Total);
    }

    private readonly record struct Step(int From, int Division, double Bound);

    /// <summary>The divisions by period of the best schedule found, or null if none loses less than the cut-off; and a loss that no schedule is below.</summary>
    /// <param name="width">How many beginnings are kept.</param>
    public (int[][]? Divisions, double Loss, double Bound) Run(int width, double cutOff, CancellationToken cancellation)
    {
        List<Beginning> kept = [new(null, [], new int[families.Length], new Loss[families.Length])];
        var bound = cutOff;
        for (var t = 0; t < rents.ByShare.Length; t++)
        {
            cancellation.ThrowIfCancellationRequested();
            var steps = StepsFrom(kept, t, cutOff);
            var earlier = kept;
            var byNodes = new Dictionary<int[], List<Loss[]>>(SameNodes);
            kept = [];
            foreach (var step in steps)
            {
                if (kept.Count == width)
                    bound = Math.Min(bound, step.Bound);
                else if (Extended(earlier[step.From], t, divisions[step.Division]) is var beginning && !IsOutdone(beginning, byNodes))
                    kept.Add(beginning);
            }
        }
        if (kept.MinBy(schedule => schedule.TotalLoss) is not { } best)
            return (null, cutOff, bound);
        var chosen = new Stack<int[]>();
        for (var part = best; part.Earlier is not null; part = part.Earlier)
            chosen.Push(part.Division);
        return ([.. chosen], best.TotalLoss, Math.Min(bound, best.TotalLoss));
    }

    /// <summary>Whether one at the same nodes has lost no more in any family. If not, it is noted for those that follow.</summary>
    private static bool IsOutdone(Beginning beginning, Dictionary<int[], List<Loss[]>> byNodes)
    {
        if (!byNodes.TryGetValue(beginning.Nodes, out var rivals))
            byNodes[beginning.Nodes] = rivals = [];
        foreach (var rival in rivals)
        {
            var f = 0;
            while (f < rival.Length && rival[f].IsAtMost(beginning.Losses[f]))
                f++;
            if (f == rival.Length)
                return true;
        }
        rivals.Add(beginning.Losses);
        return false;
    }

    /// <summary>The most promising first.</summary>
    private Step[] StepsFrom(List<Beginning> kept, int t, double cutOff)
    {
        var laterRent = rents.TotalFrom(t + 1);
        var steps = new List<Step>();
        var ranks = new List<double>();
        var options = Array.ConvertAll(families, _ => new (double Cost, double Made)[rents.ByShare[t].Length]);
        for (var from = 0; from < kept.Count; from++)
        {
            for (var f = 0; f < families.Length; f++)
                PriceShares(families[f], t, kept[from].Nodes[f], kept[from].Losses[f], options[f]);
            for (var division = 0; division < divisions.Length; division++)
            {
                var bound = -laterRent;
                var made = 0.0;
                for (var f = 0; f < families.Length; f++)
                {
                    bound += options[f][divisions[division][f]].Cost;
                    made += options[f][divisions[division][f]].Made;
                }
                if (bound >= cutOff)
                    continue;
                steps.Add(new(from, division, bound));
                ranks.Add(bound - WeightOfOutput * made);
            }
        }
        Step[] sorted = [.. steps];
        Array.Sort([.. ranks], sorted);
        return sorted;
    }

    private static void PriceShares(FamilyPaths family, int t, int node, Loss loss, (double Cost, double Made)[] options)
    {
        for (var share = 0; share < options.Length; share++)
        {
            var next = family[t, node].Next[share];
            options[share] = next < 0
                ? (double.PositiveInfinity, 0)
                : (family.LeastCost(t + 1, next, loss.With(family[t + 1, next].Loss).Total), family[t + 1, next].Made);
        }
    }

    private Beginning Extended(Beginning earlier, int t, int[] division)
    {
        var nodes = new int[families.Length];
        var losses = new Loss[families.Length];
        for (var f = 0; f < families.Length; f++)
        {
            nodes[f] = families[f][t, earlier.Nodes[f]].Next[division[f]];
            losses[f] = earlier.Losses[f].With(families[f][t + 1, nodes[f]].Loss);
        }
        return new(earlier, division, nodes, losses);
    }
}
