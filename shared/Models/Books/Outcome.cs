using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace SupplyChainAgents.Models.Books;

/// <summary>What a model's totals are.</summary>
public enum Goal
{
    Profit,
    Cost,
}

/// <summary>What one policy came to in one replication. Stored as JSON, so a field may be added but never renamed.</summary>
public sealed record Outcome(Account[] Accounts)
{
    /// <summary>What was carried out. Stored apart, and only for the replications that keep their detail.</summary>
    [JsonIgnore]
    public PlanLine[] Plan { get; init; } = [];

    /// <summary>The largest relative gap that a solve left unproven.</summary>
    public double Gap { get; init; }

    /// <summary>The same doubt in money: how much better the solves' objectives might have been.</summary>
    public double Slack { get; init; }

    /// <summary>On a rolling window: how far other plans within the gaps might have moved the total, by meeting surprises differently.</summary>
    public double ChanceSlack { get; init; }

    /// <summary>What the warm-up came to. No account includes it.</summary>
    public double WarmUpTotal { get; init; }

    /// <summary>On a centralized rolling outcome that met surprises: its total had it seen the truth in its window.</summary>
    public double? TotalIfForeseen { get; init; }

    /// <summary>Null in a steady state, and with a sealed party.</summary>
    public MidRun? MidRun { get; init; }

    /// <summary>Null if the decider has no equally good plan that changes anything for the others, or none is known.</summary>
    public TieRange? Ties { get; init; }

    /// <summary>Groups of parties that have the same data and yet different results.</summary>
    public string[][] UnequalTwins { get; init; } = [];

    /// <summary>A policy that misses one of these, on average over the replications, is not called best.</summary>
    public Target[] Targets { get; init; } = [];

    /// <summary>Other ways to split the total than by who pays: for each, such as <c>products</c>, the amounts by name. Null in most models.</summary>
    public Dictionary<string, Dictionary<string, double>>? Sources { get; init; }

    public bool StoppedByClock { get; init; }

    /// <summary>On a centralized outcome: another policy may truly do better in this scenario.</summary>
    public bool IsNoBound { get; init; }

    /// <summary>What was agreed. Keys are in snake case.</summary>
    public JsonObject Terms { get; init; } = [];

    /// <summary>Plain sentences that the reader of the result must see.</summary>
    public string[] Notes { get; init; } = [];

    /// <summary>By account, how much more it claims this plan to cost than it does. Null if all are honest.</summary>
    public double[]? Overstated { get; init; }

    /// <summary>On a baseline outcome, where side payments need it.</summary>
    public Coalitions? Coalitions { get; init; }

    [JsonIgnore]
    public bool HasSealedParty => Array.Exists(Accounts, account => account.IsSealed);

    /// <summary>With a sealed party this is masked, and only its difference to another policy's total has a meaning.</summary>
    [JsonIgnore]
    public double Total => Accounts.Sum(account => account.Total);

    /// <summary>All money that moved. Rounding errors are in proportion to this, not to the total.</summary>
    [JsonIgnore]
    public double Turnover => Accounts.Where(account => !account.IsSealed).Sum(account => account.Lines.Values.Sum(Math.Abs));

    /// <summary>The largest difference to another outcome that is only rounding. Quantities carry ten digits, and a sealed party's mask leaves fewer.</summary>
    public double NoiseAgainst(Outcome other) => 2e-9 * (Turnover + other.Turnover) + 1e-6 + 2e-3 * Accounts.Count(account => account.IsSealed);
}

/// <summary>The results in the middle of the run, away from the effects of how it starts and stops.</summary>
/// <param name="After">The periods that come before the middle, which is the warm-up that would leave the start out.</param>
/// <param name="Courses">
/// By account, its running total through the middle in equal steps, scaled to the length of the counted periods; null if the run is too
/// short to have a middle.
/// </param>
public sealed record MidRun(int After, double[][]? Courses)
{
    /// <summary>A period's costs serve several periods and nothing carries them forward, so a stretch of the run shows its pace only roughly.</summary>
    public bool ComesInLots { get; init; }
}

/// <summary>How much worse and better off the plans that are equally good for the decider can leave the chain and each account. No amount is negative.</summary>
public sealed record TieRange(double Worse, double Better, double[] PartiesWorse, double[] PartiesBetter);

/// <summary>The least that a party wants one of its indicators to be.</summary>
public sealed record Target(string Party, string Indicator, double Least);

/// <param name="Lines">Amounts that add up to the party's profit or cost.</param>
/// <param name="Indicators">Other figures, such as a fill rate.</param>
public sealed record Account(string Party, Dictionary<string, double> Lines, Dictionary<string, double> Indicators)
{
    /// <summary>The party added a secret amount to its total, the same under every policy, so only its gains are known.</summary>
    public bool IsSealed { get; init; }

    [JsonIgnore]
    public double Total => Lines.Values.Sum();
}

/// <summary>One measure of one party, with a value for each period.</summary>
/// <param name="Item">The product, machine or other party that it concerns; empty if none.</param>
public sealed record PlanLine(string Party, string Item, string Measure, double[] Values);
