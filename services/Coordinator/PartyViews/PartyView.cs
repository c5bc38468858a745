using System.Text.Json;
using System.Text.Json.Nodes;
using SupplyChainAgents.Coordinator.Deals;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Models;
using SupplyChainAgents.Scenarios.Deals;

namespace SupplyChainAgents.Coordinator.PartyViews;

/// <summary>Chooses what of a finished run one party may see.</summary>
/// <param name="Played">The run that holds the plans and messages, which for a search is its evidence run.</param>
internal sealed record PartyView(PartyResults Results, RunRow Played)
{
    /// <summary>Terms that both sides of an agreement know. Any other stays out.</summary>
    private static readonly string[] CommonTerms = ["shipment_size", "transfer_price", "basic_period", "cycle", "shipments", "rule"];

    private static readonly string[] TermsByParty = ["minimum", "maximum", "max_stock", "payments", "multipliers", "offsets", "signed"];

    /// <summary>It is a supplier's indicator, but a figure of its buyers.</summary>
    private const string OthersIndicator = "customer_fill_rate";

    /// <summary>Null if the run is not done, or has no such party.</summary>
    public static PartyView? Of(RunStore store, RunRow row, string party)
    {
        if (Read(store, row, party) is not var (deal, played, all))
            return null;

        var parties = all.Points.SelectMany(point => point.Policies[0].Parties.Keys).ToHashSet();
        Disclosure[] own = [.. all.Disclosures.Where(told => (told.Party == party || told.From == party) && parties.Contains(told.Party) && parties.Contains(told.From))];
        // Only one who trades with all the others is a party to all their terms.
        var isHub = parties.All(other => other == party || Array.Exists(own, told => told.Party == other || told.From == other));
        bool Concerns(string other) => isHub || other == party;
        var results = new PartyResults(1, row.Id, all.Model, all.Objective, all.Baseline, party, [.. all.Points.Select(point => PointFor(party, point, all.Baseline, Concerns))])
        {
            Name = row.Name,
            Replications = all.Replications,
            Labels = all.Labels,
            RestsOnAssumptions = all.Assumed is not null,
            Deal = deal is null ? [] : [.. DealFor(deal, Concerns)],
            Disclosures = own,
        };
        return new(results, played);
    }

    public static bool Exists(RunStore store, RunRow row, string party) => Read(store, row, party) is not null;

    /// <summary>A benchmark is solved on everybody's data and agreed by nobody.</summary>
    public static bool Shows(string policy) => !Policies.IsBenchmark(policy);

    private static (DealResults? Deal, RunRow Played, RunResults Results)? Read(RunStore store, RunRow row, string party)
    {
        if (row.Status != RunStatus.Done)
            return null;
        var deal = row.IsDeal ? Stored<DealResults>(store, row) : null;
        var played = deal is null ? row : store.Find(deal.EvidenceRun)!;
        var all = Stored<RunResults>(store, played);
        return all.Points.Any(point => point.Policies[0].Parties.ContainsKey(party)) ? (deal, played, all) : null;
    }

    private static T Stored<T>(RunStore store, RunRow row) => JsonSerializer.Deserialize<T>(store.Document(row.Id, DocumentRow.Results)!, RunResults.Json)!;

    private static PartyPoint PointFor(string party, PointResult point, string baseline, Func<string, bool> concerns) => new(
        [
            .. from policy in point.Policies
               where Shows(policy.Policy) && policy.Parties.ContainsKey(party)
               select new PartyPolicy(
                   policy.Policy,
                   policy.Parties[party],
                   policy.PartiesCi95?.GetValueOrDefault(party),
                   point.Differences.FirstOrDefault(pair => pair.Policy == policy.Policy && pair.Against == baseline)?.Parties[party],
                   policy.Breakdown.GetValueOrDefault(party) ?? new Dictionary<string, double>(),
                   policy.Indicators.GetValueOrDefault(party)?.Where(indicator => indicator.Key != OthersIndicator).ToDictionary() ?? [],
                   TermsFor(policy.Terms, concerns)),
        ],
        [.. point.Doubts.Select(doubt => doubt.Cause).Distinct()]);

    private static JsonObject TermsFor(JsonObject terms, Func<string, bool> concerns)
    {
        var own = new JsonObject();
        foreach (var (key, value) in terms)
        {
            if (CommonTerms.Contains(key))
                own[key] = value?.DeepClone();
            else if (TermsByParty.Contains(key) && value is JsonObject byParty)
                own[key] = new JsonObject(byParty.Where(entry => concerns(entry.Key)).Select(entry => KeyValuePair.Create(entry.Key, entry.Value?.DeepClone())));
            else if (TermsByParty.Contains(key) && value is JsonArray names)
                own[key] = new JsonArray([.. names.Where(name => concerns($"{name}")).Select(name => name!.DeepClone())]);
        }
        return own;
    }

    /// <summary>A payment's range is left out, because its far end is what the other side gains.</summary>
    private static IEnumerable<string> DealFor(DealResults deal, Func<string, bool> concerns)
    {
        var best = deal.Agreements[0];
        yield return deal.Deal is null ? $"No deal is worth making. The best terms found, for {best.Policy}, are these." : $"A deal on {deal.Deal}, with gains {deal.Span}.";
        foreach (var term in best.Terms.Where(term => term.Party == Term.Everyone || concerns(term.Party)))
            yield return term.Text;
        var period = deal.Span == DealWording.Year ? "year" : "period";
        foreach (var payment in best.Payments.Where(payment => concerns(payment.Party)))
        {
            yield return payment.Kind == "fee"
                ? $"{payment.Party} {(payment.Amount < 0 ? "pays" : "receives")} a fee of {Math.Abs(payment.Amount):#,0.######} for each {period}"
                : $"{payment.Party}: {payment.Kind.Replace('_', ' ')} {payment.Amount:#,0.######}";
        }
    }
}
