using SupplyChainAgents.Scenarios.Deals;

namespace SupplyChainAgents.Coordinator.Deals;

/// <summary>
/// Finds the round values of some terms with the highest score, by the pattern search of Hooke and Jeeves (1961). It moves each term up
/// and down, tries all moves that helped together, and halves the steps of the terms that did not help. Every round's trials are
/// independent, so they are played at once. It ends at a point that no single move improves, which need not be the best of all;
/// where the budget allows, it tries every combination instead.
/// </summary>
/// <param name="score">Scores several sets of values, each in the order of the terms.</param>
internal sealed class PatternSearch(Term[] terms, int budget, Func<double[][], Task<double[]>> score)
{
    private const int LongestScan = 10, RidgeStep = 2;

    private readonly Dictionary<string, double> _scores = [];
    private double[] _best = [];
    private double _bestScore = double.NegativeInfinity;

    public int Trials => _scores.Count;

    public async Task<double[]> Run()
    {
        var start = Ordered([.. terms.Select(term => term.Rounded(term.Start))], moved: -1);
        if (Everything() is { } all)
        {
            await Try([start, .. all]);
            return _best;
        }
        await Try([start]);
        do
        {
            var steps = Array.ConvertAll(terms, term => term.FirstStep);
            var goesOn = true;
            while (goesOn && Trials < budget)
                goesOn = await Round(steps);
            await FollowRidge();
        }
        while (await Scan());
        return _best;
    }

    private static string KeyOf(double[] values) => string.Join(' ', values);

    /// <summary>False once there is nothing left to try.</summary>
    private async Task<bool> Round(double[] steps)
    {
        var (centre, centreScore) = (_best, _bestScore);
        double[] Moved(double[] from, int i, int direction, int times = 1) => With(from, i, centre[i] + direction * times * Math.Max(steps[i], terms[i].Spacing(centre[i])));
        var moves = Enumerable.Range(0, terms.Length).SelectMany(i => new[] { (Term: i, Direction: 1), (Term: i, Direction: -1) }).ToList();
        await Try([.. moves.Select(move => Moved(centre, move.Term, move.Direction))]);

        double ScoreOf((int Term, int Direction) move) => _scores[KeyOf(Moved(centre, move.Term, move.Direction))];
        var helpful = moves.Where(move => Beats(ScoreOf(move), centreScore)).OrderByDescending(ScoreOf).DistinctBy(move => move.Term).ToList();
        double[] Together(int count, int times) => helpful.Take(count).Aggregate(centre, (values, move) => Moved(values, move.Term, move.Direction, times));
        await Try([Together(helpful.Count, 1), Together(2, 1), Together(helpful.Count, 2), Together(1, 2)]);

        var canRefine = false;
        foreach (var i in Enumerable.Range(0, terms.Length).Except(helpful.Select(move => move.Term)))
        {
            canRefine |= steps[i] > terms[i].Spacing(centre[i]);
            steps[i] /= 2;
        }
        return helpful.Count > 0 || canRefine;
    }

    /// <summary>The parts of a blend make a ridge, on which no single move helps. So it moves them in pairs.</summary>
    private async Task FollowRidge()
    {
        int[] directions = [1, -1];
        for (var isBetter = true; isBetter && Trials < budget;)
        {
            var centre = _best;
            double[] Moved(double[] from, int i, int direction) => With(from, i, centre[i] + direction * RidgeStep * terms[i].Spacing(centre[i]));
            var pairs = from i in Enumerable.Range(0, terms.Length)
                        from j in Enumerable.Range(0, i)
                        where terms[i].IsPartOfBlend && terms[j].IsPartOfBlend && terms[i].Party != terms[j].Party
                        from first in directions
                        from second in directions
                        select Moved(Moved(centre, i, first), j, second);
            await Try([.. pairs.Take(budget - Trials)]);
            var found = _best;
            double[] Beyond(int times) => Enumerable.Range(0, terms.Length).Aggregate(found, (values, i) => With(values, i, found[i] + times * (found[i] - centre[i])));
            await Try([Beyond(1), Beyond(2), Beyond(4)]);
            isBetter = _best != centre;
        }
    }

    /// <summary>Lots make plateaus, on which no small move helps. So what is left of the budget looks along each term's whole range.</summary>
    /// <returns>Whether it found better values.</returns>
    private async Task<bool> Scan()
    {
        var before = _best;
        var count = Math.Min(LongestScan, (budget - Trials) / terms.Length);
        // The points crowd at the low end, since a range reaches far beyond what is usual.
        double[] Along(int i, int point) => With(before, i, terms[i].Least + (terms[i].Most - terms[i].Least) * Math.Pow((double)point / count, 2));
        await Try([.. Enumerable.Range(0, terms.Length).SelectMany(i => Enumerable.Range(1, Math.Max(0, count)).Select(point => Along(i, point)))]);
        return _best != before;
    }

    private static bool Beats(double score, double other) => double.IsNegativeInfinity(other) || score > other + 1e-9 * Math.Abs(other) + 1e-6;

    /// <summary>Of equal scores the earlier stands, so no term moves without a reason.</summary>
    private async Task Try(double[][] candidates)
    {
        double[][] untried = [.. candidates.DistinctBy(KeyOf).Where(values => !_scores.ContainsKey(KeyOf(values)))];
        if (untried.Length == 0)
            return;
        foreach (var (values, found) in untried.Zip(await score(untried)))
        {
            _scores[KeyOf(values)] = found;
            if (Beats(found, _bestScore))
                (_best, _bestScore) = (values, found);
        }
    }

    private double[] With(double[] values, int i, double value) => Ordered([.. values[..i], terms[i].Rounded(value), .. values[(i + 1)..]], moved: i);

    /// <summary>A minimum that is moved above its maximum pushes that along as far as it may go, and the other way round.</summary>
    private double[] Ordered(double[] values, int moved)
    {
        for (var low = 0; low < terms.Length; low++)
        {
            var high = terms[low].NotAbove is { } name ? Array.FindIndex(terms, term => term.Key == $"{terms[low].Party}.{name}") : -1;
            if (high < 0 || values[low] <= values[high] || (terms[high].IsOptional && values[high] == 0))
                continue;
            var meeting = moved == high ? Math.Max(values[high], terms[low].Least) : Math.Min(values[low], terms[high].Most);
            values[low] = meeting;
            values[high] = meeting;
        }
        return values;
    }

    /// <summary>Null if there are more combinations than the budget.</summary>
    private List<double[]>? Everything()
    {
        List<double[]> combinations = [[]];
        foreach (var term in terms)
        {
            List<double> values = [term.Least];
            while (values[^1] < term.Most && values.Count <= budget)
                values.Add(term.Rounded(values[^1] + term.Spacing(values[^1])));
            if ((long)combinations.Count * values.Count > budget)
                return null;
            combinations = [.. combinations.SelectMany(earlier => values.Select(value => (double[])[.. earlier, value]))];
        }
        return combinations.ConvertAll(values => Ordered(values, moved: -1));
    }
}
