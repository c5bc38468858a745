using SupplyChainAgents.Coordinator.Plays;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios;
using SupplyChainAgents.Scenarios.Deals;

namespace SupplyChainAgents.Coordinator.Deals;

/// <summary>One agreement's terms, and how they did on fresh data; null there if the search found nothing to gain.</summary>
internal sealed record JudgedTerms(FoundTerms Found, RunResults? Evidence)
{
    public PairedDifference? Gain => Evidence?.Points[0].Differences.Single();

    /// <summary>The gain is there on fresh data, beyond chance, and payments within the user's bounds can spread it.</summary>
    public bool IsWorthwhile => Found.Score > 0 && Gain?.Chain is { } chain && chain.Mean > (chain.Ci95 ?? 0)
        && Evidence!.Points[0].Policies[1].Verdict != Verdicts.Inefficient;
}

/// <summary>The whole search for a deal. It asks for ordinary runs, and given the same results it always asks for the same ones.</summary>
internal sealed class DealSearch
{
    private const int MostTrials = 10_000;

    private readonly Study _study;
    private readonly TermLimits _limits;
    private readonly string _hub;
    private readonly int _trials;

    /// <exception cref="InputException">No search can be made with this scenario and these options.</exception>
    public DealSearch(Study study, DealOptions options)
    {
        _study = study;
        Scenario = new(study);
        if (Scenario.Agreements.Count == 0)
            throw new InputException(new(study.Source.FileName), "policies", "none of these is an agreement with terms to search; name one, or leave policies out");
        if (options.Trials is < 1 or > MostTrials)
            throw new InputException(new("--trials"), "", $"{options.Trials} is not allowed; give a number from 1 to {MostTrials:N0}");
        var first = study.Instance(0);
        _hub = ModelRunner.For(first).Brief(first, study.Format.Baseline).Hub.Party;
        _trials = options.Trials ?? Scenario.Effort.Trials;
        IEnumerable<string> KeysOf(string policy) =>
            Scenario.TermsOf(policy).Select(term => term.Key).Concat(Scenario.UnitPricesOf(policy).Keys.Select(AgreementSearch.PriceKey));
        var fees = study.Parties.Where(party => party != _hub).Select(AgreementSearch.FeeKey);
        _limits = new(options.Terms, [.. Scenario.Agreements.SelectMany(KeysOf).Distinct(), .. fees]);
        foreach (var policy in Scenario.Agreements)
            _limits.AppliedTo(Scenario.TermsOf(policy));
    }

    public DealScenario Scenario { get; }

    /// <summary>A guess, for showing progress.</summary>
    public int ExpectedPlays
    {
        get
        {
            int Draws(int wanted) => _study.IsRandomAt(0) ? wanted : 1;
            var trials = Scenario.Agreements.Sum(policy => Scenario.TermsOf(policy).Length > 0 ? _trials : 1);
            return trials * Draws(Scenario.Effort.SearchDraws) + 2 * Scenario.Agreements.Count * Draws(FreshDraws)
                + 6 * Scenario.Estimates.Length * Draws(Scenario.Effort.StressDraws);
        }
    }

    private int FreshDraws => _study is { ReplicatesUntilClear: false, Replications: > 1 } ? _study.Replications : Scenario.Effort.FreshDraws;

    public async Task<FinishedDeal> Run(string id, string? name, Func<TrialRun, Task<RunResults?>> play)
    {
        var trials = new Trials(_study, Scenario, play);
        var baseline = (await trials.Play(Evidence.Search, trials.Baseline, trials.Draws(Scenario.Effort.SearchDraws), []))[0].Policies[0];
        var found = new List<FoundTerms>();
        foreach (var policy in Scenario.Agreements)
            found.Add(await new AgreementSearch(trials, _limits, policy, _hub, baseline, _trials).Run());

        var draws = trials.Draws(FreshDraws);
        var judged = new List<JudgedTerms>();
        foreach (var terms in found.OrderByDescending(terms => Sample.Round(terms.Score)))
            judged.Add(new(terms, terms.Score > 0 || judged.Count == 0 ? await trials.Judge(terms.Proposal, draws) : null));
        judged = [.. judged.OrderByDescending(terms => terms.IsWorthwhile)];

        var stress = judged[0].IsWorthwhile ? await Stress(trials, judged) : [];
        var (text, tables) = Scenario.Signed(judged[0].Found.Proposal, draws);
        var wording = new DealWording(trials, _hub, draws);
        var results = new DealResults(1, id, _study.Format.Name, _study.Format.Goal == Goal.Profit ? "profit" : "cost", trials.Baseline, judged.ConvertAll(wording.Described))
        {
            Name = name,
            Release = Product.Version,
            Labels = _study.Labels,
            Assumed = _study.Assumed,
            Deal = judged[0].IsWorthwhile ? judged[0].Found.Proposal.Policy : null,
            Answer = wording.Answer(judged),
            Span = wording.Span,
            Stress = stress ?? [],
            StressAnswer = judged[0].IsWorthwhile ? DealWording.StressAnswer(stress) : null,
            Disclosures = [.. judged[0].Evidence!.Disclosures.Where(told => told.Policy != trials.Baseline && _study.Parties.Contains(told.Party) && _study.Parties.Contains(told.From))],
            Assumptions = [.. wording.Assumptions()],
            Tables = [.. tables.Keys],
            EvidenceRun = judged[0].Evidence!.Run,
        };
        var heading = results.Deal is null ? "No deal is worth making. These are the best terms that were found." : $"The terms of a deal on {results.Deal}.";
        return new(results, new($"# {heading}\n{text}", tables));
    }

    /// <summary>Null where there is no margin to lose, or a changed scenario cannot be satisfied.</summary>
    private static async Task<List<Sensitivity>?> Stress(Trials trials, List<JudgedTerms> judged)
    {
        var deal = judged[0];
        if (deal.Evidence!.Points[0].Policies[1].Verdict != Verdicts.Efficient)
            return null;
        var margins = deal.Gain!.Parties.ToDictionary(party => party.Key, party => party.Value.Mean);
        var rival = judged.Skip(1).Where(other => other.IsWorthwhile && other.Gain!.Chain.Mean < deal.Gain.Chain.Mean - 1e-4).MaxBy(other => other.Gain!.Chain.Mean);
        if (rival is not null)
            margins[StressTest.Lead] = deal.Gain.Chain.Mean - rival.Gain!.Chain.Mean;
        return await new StressTest(trials, deal.Found.Proposal, rival?.Found.Proposal, margins).Run();
    }
}

/// <summary>The contents of <c>deal.yaml</c>. It is stored as JSON.</summary>
/// <param name="Tables">By the name that it gives a table, the path in the user's scenario.</param>
internal sealed record SignedScenario(string Text, Dictionary<string, string> Tables);

internal sealed record FinishedDeal(DealResults Results, SignedScenario Scenario);
