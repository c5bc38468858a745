using System.Collections.Concurrent;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios.Reading;
using static SupplyChainAgents.Scenarios.Deals.DealTerms;

namespace SupplyChainAgents.Scenarios.Deals;

/// <summary>A set of terms for one agreement.</summary>
/// <param name="Values">By <see cref="Term.Key"/>, unit prices included.</param>
/// <param name="Fees">With the amount for one period.</param>
public sealed record Proposal(string Policy, IReadOnlyDictionary<string, double> Values, IReadOnlyList<Fee> Fees)
{
    /// <summary>To see what happens if this estimate is off by <see cref="Factor"/>.</summary>
    public Estimate? Stressed { get; init; }

    public double Factor { get; init; } = 1;

    public bool IsSignedBy(string party) => Values.GetValueOrDefault($"{party}.{Term.Signs}", 1) > 0;
}

/// <summary>The data on which terms are tried. No term is ever set on the second, so that a result there is no product of the search.</summary>
public enum Evidence
{
    Search,
    Fresh,
}

/// <summary>Turns a user's scenario into the ordinary scenarios that a search for terms plays.</summary>
public sealed class DealScenario
{
    /// <summary>The name of the term that is a party's price for a unit.</summary>
    public const string UnitPrice = DealTerms.UnitPrice;

    private const int ShortestSplitHistory = 8, FreshSeedOffset = 1_000_003;
    private const double SearchedShare = 0.6;

    private readonly Study _study;
    private readonly DealTerms _terms;
    private readonly Mapping _whole;
    private readonly Dictionary<Evidence, Mapping> _parts = [];
    private readonly ConcurrentDictionary<(string? Estimate, double Factor), bool> _validity = [];
    private readonly ConcurrentDictionary<string, Term[]> _termsByPolicy = [];
    private readonly object _searched;

    /// <exception cref="InputException">No search can be made on this scenario.</exception>
    public DealScenario(Study study)
    {
        _study = study;
        _terms = study.Format.Terms;
        Refuse(study.Sealed.Count > 0, "sealed", $"a search for terms uses every party's data, and {(study.Sealed is [var first, ..] ? first : "")} keeps its own sealed; "
            + "use the policy negotiated with sca run");
        Refuse(study.PointCount > 1, "sweep", $"terms are searched for one case, and this experiment has {study.PointCount:N0} points; remove sweep and variants");

        var (written, context) = study.AsRead();
        var instance = study.Instance(0);
        Mapping Cut(Func<Node, double[], Node?> series)
        {
            Node? Replacement(Node node) => context.TableLists!.TryGetValue(node, out var list)
                ? new Sequence(list.Place, [.. list.Items.Cast<Mapping>().Select(item => item.Rewritten(Replacement))])
                : context.Histories!.TryGetValue(node, out var history) ? series(node, history.Values) : null;
            return _terms.WithRoomForTerms(written.Rewritten(Replacement).Without(["fees"]), instance);
        }
        _whole = Cut((_, _) => null);
        WarmUp = context.WarmUp;
        var hasHistory = written["sales"] is not null || context.Histories!.Values.Any(history => history.Key.EndsWith("demand", StringComparison.Ordinal));
        if (hasHistory && study.Periods - WarmUp >= ShortestSplitHistory)
            SplitAfter = WarmUp + (int)Math.Round(SearchedShare * (study.Periods!.Value - WarmUp));
        _parts[Evidence.Search] = SplitAfter is { } end ? Earlier(Cut((node, values) => node is Sequence ? Listed(values[..end]) : null), end) : _whole;
        _parts[Evidence.Fresh] = SplitAfter is not { } start ? _whole
            : _terms.StartsAfresh ? Cut((_, values) => Listed(values[start..])).Without(["opening_stock", "warm_up"]).With("periods", Number(study.Periods!.Value - start))
            : _whole.With("warm_up", Number(start));
        _searched = SplitAfter is null ? instance : Study.Load(Source(Evidence.Search, [study.Format.Baseline], 1, [])).Instance(0);
        Effort = _terms.EffortFor(_searched);
    }

    public SearchEffort Effort { get; }

    public int WarmUp { get; }

    /// <summary>With a history: the last period that the search sees.</summary>
    public int? SplitAfter { get; }

    /// <summary>Of the scenario's policies, those that can be signed. A model that has none can still agree on its centralized plan.</summary>
    public IReadOnlyList<string> Agreements
    {
        get
        {
            bool IsSignable(string policy) => policy != _study.Format.Baseline && policy is not (Policies.Negotiated or "retuned") && !Policies.IsBenchmark(policy);
            return _study.Format.PolicyNames.Any(IsSignable) ? [.. _study.Policies.Where(IsSignable)] : [Policies.Centralized];
        }
    }

    public Estimate[] Estimates => Estimate.In(_parts[Evidence.Fresh]);

    public Term[] TermsOf(string policy) => _termsByPolicy.GetOrAdd(policy, _ => _terms.Of(policy, _searched));

    /// <summary>By party, today's price of a unit, where this agreement may move money by changing it.</summary>
    public Dictionary<string, double> UnitPricesOf(string policy) => _terms.UnitPrices(policy, _searched);

    /// <summary>For how many periods a fee is paid; a steady state has one, its year.</summary>
    public int PeriodsOf(Evidence evidence) =>
        _study.Periods is not { } all ? 1 : evidence == Evidence.Search ? (SplitAfter ?? all) - WarmUp : all - (SplitAfter ?? WarmUp);

    public int SeedOf(Evidence evidence) => evidence == Evidence.Search ? _study.Seed : (int)(((long)_study.Seed + FreshSeedOffset) % int.MaxValue);

    /// <summary>A scenario with a variant for each proposal, in their order.</summary>
    public ScenarioSource Source(Evidence evidence, IReadOnlyList<string> policies, int replications, IReadOnlyList<Proposal> proposals)
    {
        var scenario = Headed(_parts[evidence].Without([.. policies.SelectMany(_terms.ReplacedKeys)]), policies, SeedOf(evidence), replications);
        Mapping Variant(Proposal proposal) => Keys(Changes(proposal).Select(change => (change.Path, change.Value)));
        scenario = proposals is [var only]
            ? Changes(only).Aggregate(scenario, Overrides.Apply)
            : scenario.With("variants", Keys(proposals.Select((proposal, index) => ($"trial-{index + 1}", (Node)Variant(proposal)))));
        return new(_study.Source.FileName, YamlWriter.Write(scenario)) { Tables = _study.Source.Tables };
    }

    /// <summary>Whether the scenario is still one that may be run, with this proposal's estimate changed.</summary>
    public bool IsValid(Proposal proposal) => _validity.GetOrAdd((proposal.Stressed?.Name, proposal.Factor), _ =>
    {
        try
        {
            Study.Load(Source(Evidence.Fresh, [proposal.Policy], 1, [proposal]));
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    });

    /// <summary>The whole scenario with the terms filled in, and the tables that it names, which belong in a folder beside it.</summary>
    public (string Text, Dictionary<string, string> Tables) Signed(Proposal proposal, int replications)
    {
        var tables = new Dictionary<string, string>();
        Node? Relocated(Node node)
        {
            if (node is not Mapping table || table["file"] is not Scalar file)
                return null;
            var name = string.Concat(file.Text.Split('/', '\\')[^1].Select(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' ? letter : '_'));
            tables.TryAdd(file.Text, $"deal-table-{tables.Count + 1}-{name}");
            return table.With("file", new Scalar(default, tables[file.Text]));
        }
        var whole = _whole.Without(_terms.ReplacedKeys(proposal.Policy));
        var scenario = Changes(proposal).Aggregate(Headed(whole, [_study.Format.Baseline, proposal.Policy], SeedOf(Evidence.Fresh), replications), Overrides.Apply);
        return (YamlWriter.Write(scenario.Rewritten(Relocated)), tables.ToDictionary(table => table.Value, table => table.Key));
    }

    private static Sequence Listed(IEnumerable<double> values) => new(default, [.. values.Select(Number)]);

    private static Scalar Text(string text) => new(default, text, Quoted: text is "null" or "~");

    private static Mapping Earlier(Mapping scenario, int periods) => scenario.With("periods", Number(periods)).Rewritten(node =>
        node is Mapping owner && owner["breakdowns"] is Mapping breakdowns && breakdowns["periods"] is Sequence given
            ? owner.With("breakdowns", breakdowns.With("periods", new Sequence(default, [.. given.Items.Where(period => ((Scalar)period).Number <= periods)])))
            : null);

    private Mapping Headed(Mapping scenario, IReadOnlyList<string> policies, int seed, int replications) => Keys(
    [
        ("version", Number(1)),
        ("model", Text(_study.Format.Name)),
        .. _study.Name is { } name ? [("name", Text(name))] : Array.Empty<(string, Node)>(),
        ("policies", new Sequence(default, [.. policies.Select(Text)])),
        ("replications", Number(replications)),
        ("seed", Number(seed)),
        .. scenario.Entries.Where(entry => entry.Key != "seed").Select(entry => (entry.Key, entry.Value)),
    ]);

    private IEnumerable<Override> Changes(Proposal proposal)
    {
        Node Written(Fee fee) => Keys(("policy", Text(fee.Policy)), ("from", Text(fee.From)), ("to", Text(fee.To)), ("per_period", Number(fee.Amount)));
        Override[] fees = proposal.Fees.Count == 0 ? [] : [new("fees", new Sequence(default, [.. proposal.Fees.Select(Written)]))];
        return [.. proposal.Stressed?.Times(proposal.Factor) ?? [], .. _terms.Write(proposal.Policy, _searched, proposal.Values), .. fees];
    }

    private void Refuse(bool isWrong, string key, string message)
    {
        if (isWrong)
            throw new InputException(new(_study.Source.FileName), key, message);
    }
}
