using System.Text.Json.Nodes;
using SupplyChainAgents.Coordinator.Results;
using SupplyChainAgents.Coordinator.Runs;
using SupplyChainAgents.Coordinator.Storage;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Coordinator.Settlements;

/// <summary>Stored outcomes as they are reported: the negotiated one with its side payments made.</summary>
internal static class Settlement
{
    public const string PaymentLine = "side_payment";

    public static IEnumerable<(int Instance, Dictionary<string, Outcome> ByPolicy)> Read(LoadedRun run, OutcomeStore store)
    {
        var (format, rule) = (run.Study.Format, run.Study.SidePayments);
        foreach (var (instance, outcomes) in store.Read(run.Row.Id))
        {
            if (outcomes.TryGetValue(Policies.Negotiated, out var negotiated) && outcomes.TryGetValue(format.Baseline, out var baseline))
                outcomes[Policies.Negotiated] = Pay(negotiated, baseline, rule, format.Goal);
            yield return (instance, outcomes);
        }
    }

    private static Outcome Pay(Outcome outcome, Outcome baseline, string rule, Goal goal)
    {
        double[] gains = [.. outcome.Accounts.Zip(baseline.Accounts, (account, before) => PairTally.Gain(goal, account.Total, before.Total))];
        string[] parties = [.. outcome.Accounts.Select(account => account.Party)];
        var shares = GainSharing.Shares(rule, baseline);
        // Payments go by what each party says that it gained. Only the books know better.
        double[] claimed = [.. gains.Select((gain, party) => gain - ((outcome.Overstated?[party] - baseline.Overstated?[party]) ?? 0))];
        var contributions = outcome.Terms[GainSharing.Contributions];
        var payments = contributions is null ? GainSharing.Payments(shares, claimed) : ByContribution(rule, contributions, parties, claimed);
        if ((contributions is not null || outcome.Overstated is not null) && gains.Sum() is var total && Math.Abs(total) > outcome.NoiseAgainst(baseline))
            shares = [.. gains.Zip(payments, (gain, payment) => (gain + payment) / total)];

        var terms = (JsonObject)outcome.Terms.DeepClone();
        terms["rule"] = rule;
        terms["payments"] = new JsonObject(parties.Zip(payments, (party, amount) => KeyValuePair.Create(party, (JsonNode?)Sample.Round(amount))));
        var notes = outcome.Notes.ToList();
        if (outcome.Overstated is not null)
            notes.Add("Some quotes were overstated. The payments follow the quotes, and the gains shown are the true ones.");
        if (baseline.Coalitions is { } coalitions)
        {
            var groups = GainSharing.BetterAlone(coalitions, [.. gains.Zip(payments, (gain, payment) => gain + payment)], outcome.NoiseAgainst(baseline)).ToList();
            terms["better_alone"] = new JsonArray([.. groups.Select(group => new JsonObject
            {
                ["parties"] = new JsonArray([.. group.Members.Select(member => JsonValue.Create(parties[member]))]),
                ["by"] = Math.Round(group.By, 2),
            })]);
            if (groups.Count > 0)
            {
                notes.Add($"The group {string.Join(" + ", groups[0].Members.Select(member => parties[member]))} would do better without the others than with these payments."
                    + (rule == GainSharing.Nucleolus ? "" : $" With honest quotes, side_payments: {GainSharing.Nucleolus} gives no group a reason to leave."));
            }
        }
        else
        {
            terms["better_alone"] = parties.Length == 2 ? new JsonArray() : null;
            if (parties.Length > 2)
                notes.Add("Whether a group of parties would do better alone was not checked: there are too many, or one is sealed.");
        }

        Account Paid(Account account, double payment) => account with { Lines = new(account.Lines) { [PaymentLine] = goal == Goal.Profit ? payment : -payment } };
        return outcome with { Accounts = [.. outcome.Accounts.Zip(payments, Paid)], Terms = terms, Notes = [.. notes], MidRun = Shared(outcome.MidRun, baseline.MidRun, shares) };
    }

    private static double[] ByContribution(string rule, JsonNode contributions, string[] parties, double[] claimed)
    {
        var due = GainSharing.GainsByContribution(rule, Array.ConvertAll(parties, party => contributions[party]?.GetValue<double>()), claimed.Sum());
        return [.. due.Zip(claimed, (gain, own) => gain - own)];
    }

    /// <summary>The payments give each party its share of the gain, in the middle of the run as in the whole.</summary>
    private static MidRun? Shared(MidRun? negotiated, MidRun? baseline, double[] shares)
    {
        if (negotiated?.Courses is not { } courses || baseline?.Courses is not { } before)
            return negotiated;
        double[] change = [.. courses[0].Select((_, step) => courses.Sum(course => course[step]) - before.Sum(course => course[step]))];
        double[] WithShare(double[] course, double share) => [.. course.Zip(change, (total, ofChain) => total + share * ofChain)];
        return negotiated with { Courses = [.. before.Zip(shares, WithShare)] };
    }
}
