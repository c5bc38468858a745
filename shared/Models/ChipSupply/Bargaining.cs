using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>What the paper mill has learned from one sawmill in this window.</summary>
/// <param name="Quotes">Oldest first. Empty if the sawmill declines to quote.</param>
/// <param name="MostByEnd">The most that it can have shipped by the end of each period, as far as its quotes have shown.</param>
/// <param name="Offer">If it declines to quote: the chips that it will have anyway.</param>
public sealed record Dealings(Quote[] Quotes, double[] MostByEnd, double[]? Offer)
{
    internal double[] LatestQuantities => Offer ?? Quotes[^1].Quantities;

    public static Dealings Opening(Quote[] quotes) => new(quotes, Unlimited(quotes[0].Quantities), null);

    public static Dealings Declined(ChipsOffered offer) => new([], Unlimited(offer.Quantities), offer.Quantities);

    public Dealings With(Quote[] quotes, double[] proposal)
    {
        var (quote, most, total) = (quotes[^1], MostByEnd.ToArray(), 0.0);
        for (var t = 0; t < most.Length; t++)
        {
            total += quote.Quantities[t];
            if (quote.Quantities[t] < proposal[t])
                most[t] = Math.Min(most[t], total);
        }
        return new([.. Quotes, .. quotes], most, null);
    }

    private static double[] Unlimited(double[] periods) => Array.ConvertAll(periods, _ => double.PositiveInfinity);
}

/// <summary>
/// The paper mill's side of one window's negotiation, which is Benders' method. A sawmill's cost is convex in the quantities, so
/// each quote is a plane that lies below it everywhere. Planning against all planes bounds the gain from trade and gives the next
/// proposal; the latest quotes, taken at their word, are a plan that everyone can carry out.
/// </summary>
/// <param name="Best">By sawmill, the quantities of the best plan so far.</param>
/// <param name="BestGain">The mill's profit from that plan before payments, less the quoted costs.</param>
/// <param name="Proposals">By sawmill, what to ask next; null where the latest quote already covers it.</param>
public sealed record Bargaining(int Round, Dealings[] Sawmills, double[][] Best, double BestGain, double Bound, double[]?[] Proposals)
{
    private const double Rounding = 1e-7;

    /// <summary>How far from the bound towards the best plan a proposal may fall, to stay close to that plan.</summary>
    private const double Level = 0.3;

    /// <summary>The gain if the sawmills' own offers were simply taken.</summary>
    public double OpeningGain { get; init; }

    /// <summary>The first periods of the window, whose quantities are those of the offers and not open to proposals.</summary>
    public int Frozen { get; init; }

    /// <summary>By sawmill, the quote for its own offer; null for one that declines. Kept only where contributions are measured.</summary>
    public Quote?[]? Offers { get; init; }

    public double Slack() => Bound - BestGain > Rounding * Math.Max(1, Math.Abs(Bound)) ? Bound - BestGain : 0;

    public double Gap() => Slack() == 0 ? 0 : Slack() / Math.Max(Math.Abs(Bound), Math.Abs(BestGain));

    public static Bargaining Open(Dealings[] sawmills) => new(0, sawmills, [], double.NegativeInfinity, double.PositiveInfinity, []);

    /// <summary>The same window anew, with this sawmill only offering what it has anyway. The others' quotes still hold.</summary>
    public Bargaining Without(int sawmill) =>
        Open([.. Sawmills.Select((dealings, i) => i == sawmill ? Dealings.Declined(new(0, Offers![i]!.Quantities)) : dealings)]) with { Frozen = Frozen };

    /// <summary>Weighs the latest quotes and, unless the gap is down to <paramref name="goal"/>, prepares the next proposals.</summary>
    public Bargaining Weigh(PaperMillData mill, Supplier[] suppliers, Window window, PaperMillReport past, double goal, CancellationToken cancellation)
    {
        var latest = Array.ConvertAll(Sawmills, sawmill => sawmill.LatestQuantities);
        var gain = ProfitFrom(latest, mill, suppliers, window, past, cancellation) - Sawmills.Sum(sawmill => sawmill.Quotes.LastOrDefault()?.Cost ?? 0);
        var weighed = this with { Best = gain > BestGain ? latest : Best, BestGain = Math.Max(gain, BestGain), Proposals = new double[]?[Sawmills.Length] };
        if (Round == 0)
            weighed = weighed with { OpeningGain = gain };
        return Round > 0 && weighed.Reaches(goal) ? weighed : weighed.Replan(mill, suppliers, window, past, goal, cancellation);
    }

    // Where the offers are nearly right already, what is left within the gap could outweigh all that negotiating adds.
    private bool Reaches(double goal) => Gap() <= goal / 10 || (Gap() <= goal && Slack() <= (Bound - OpeningGain) / 10);

    private static bool Differ(double[] left, double[] right) => left.Zip(right).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-9 * Math.Max(1, pair.First));

    private static double ProfitFrom(double[][] chips, PaperMillData mill, Supplier[] suppliers, Window window, PaperMillReport past, CancellationToken cancellation)
    {
        var model = new LinearModel($"{mill.Name}'s value of the quotes in period {window.Period}");
        var received = Array.ConvertAll(chips, quantities => model.PerPeriod("chips received", window.Length, t => quantities[t], t => quantities[t]));
        model.Maximize(new PaperMillBlock(model, mill, suppliers, window, past, received).Profit);
        return RankedSolver.Solve(model, cancellation).Objective;
    }

    private Bargaining Replan(PaperMillData mill, Supplier[] suppliers, Window window, PaperMillReport past, double goal, CancellationToken cancellation)
    {
        var model = new LinearModel($"{mill.Name}'s plan against the quotes in period {window.Period}");
        var chips = Array.ConvertAll(Sawmills, sawmill => model.PerPeriod("chips proposed", window.Length, t => sawmill.Offer?[t] ?? double.PositiveInfinity));
        var givenUp = Array.ConvertAll(Sawmills, _ => model.PerPeriod("chips given up from the best plan", window.Length));
        var costs = Array.ConvertAll(Sawmills, _ => model.Continuous("sawmill's cost"));
        var gain = model.Continuous("gain from trade", lower: double.NegativeInfinity);
        var block = new PaperMillBlock(model, mill, suppliers, window, past, chips);
        // Money is counted in a unit that puts the paper price near 200, because the solver's tolerances are absolute.
        var unit = window.Of(mill.PaperPrice).Max() is > 1e-12 and var price ? Math.ScaleB(1, Math.ILogB(price) - 7) : 1;

        model.Require("the gain is the mill's profit less the sawmills' costs", gain == block.Profit / unit - Expr.Sum(costs));
        for (var i = 0; i < Sawmills.Length; i++)
        {
            var proposed = chips[i];
            foreach (var quote in Sawmills[i].Quotes.Where(quote => quote.Cost > 0 || quote.MarginalPrices.Max() > 0))
            {
                var plane = quote.Cost + Expr.Sum(window.Length, t => quote.MarginalPrices[t] * (proposed[t] - quote.Quantities[t]));
                model.Require("no cost lies below a quote", costs[i] >= plane / unit);
            }
            for (var t = 0; t < window.Length; t++)
            {
                if (t < Frozen)
                    model.SetBounds(proposed[t], Best[i][t], Best[i][t]);
                model.Require("what is not proposed again is given up", proposed[t] + givenUp[i][t] >= Best[i][t]);
                if (double.IsFinite(Sawmills[i].MostByEnd[t]))
                    model.Require("nothing is proposed that was cut back before", Expr.Sum(proposed[..(t + 1)]) <= Sawmills[i].MostByEnd[t]);
            }
        }

        model.Maximize(gain);
        using var session = new LinearSession(model);
        var bounded = this with { Bound = Math.Min(Bound, unit * session.Solve(cancellation).Objective) };
        if (bounded.Reaches(goal))
            return bounded;

        // The optimum itself leans on whatever the quotes underprice. A plan nearly as good and close to the best so far
        // (the level method of Lemaréchal, Nemirovskii and Nesterov, 1995) settles in far fewer rounds.
        model.SetBounds(gain, (bounded.Bound - Level * bounded.Slack()) / unit, double.PositiveInfinity);
        model.Minimize(Expr.Sum(givenUp, chipsGivenUp => Expr.Sum(chipsGivenUp)) - 1e-4 * gain);
        var nearby = session.Solve(cancellation);
        var wanted = Array.ConvertAll(chips, proposed => Array.ConvertAll(nearby[proposed], quantity => Math.Max(0, Math.Round(quantity, 9))));
        return bounded with { Proposals = [.. Sawmills.Select((sawmill, i) => sawmill.Offer is null && Differ(wanted[i], sawmill.LatestQuantities) ? wanted[i] : null)] };
    }
}
