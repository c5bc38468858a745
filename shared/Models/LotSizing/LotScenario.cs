using SupplyChainAgents.Contracts.LotSizing;

namespace SupplyChainAgents.Models.LotSizing;

public static class LotPolicies
{
    public const string Independent = "independent";
    public const string Vmi = "vmi";
    public const string Consignment = "consignment";
    public const string ConsignmentVmi = "consignment-vmi";

    /// <summary>The vendor may sign buyers, and then decides their deliveries and bears their ordering cost.</summary>
    public static bool LetsVendorManage(string policy) => policy is Vmi or ConsignmentVmi;

    public static bool VendorBearsCapital(string policy, bool managed) => policy == Consignment || (policy == ConsignmentVmi && managed);
}

public static class LotMethods
{
    public const string Exact = "exact";
    public const string Lagrangian = "lagrangian";

    /// <summary>Production, replenishment and transport, with a hyphen where they are solved apart.</summary>
    public static IReadOnlyList<string> TwoPart { get; } = ["p-r-t", "p-rt", "pr-t", "prt"];

    /// <summary>Each method belongs to one policy; the others are solved exactly.</summary>
    public static string For(string policy, string method) =>
        (policy == LotPolicies.Vmi && TwoPart.Contains(method)) || (policy == LotPolicies.ConsignmentVmi && method == Lagrangian) ? method : Exact;
}

/// <summary>One replication, with everybody's data. Only the coordinator holds one.</summary>
/// <param name="Horizon">Null to plan all periods at once.</param>
/// <param name="Quoting">By buyer, whether it gives quotes in a negotiation.</param>
public sealed record LotScenario(
    int Periods, int? Horizon, string Method, int MaxRounds, VendorData Vendor, BuyerData[] Buyers, Customer[] Customers, bool[] Quoting)
{
    /// <summary>By party, the share by which it inflates its quotes. Honest ones are left out.</summary>
    public IReadOnlyDictionary<string, double> Overstates { get; init; } = new Dictionary<string, double>();

    /// <summary>The side payments need to know what each partner adds.</summary>
    public bool MeasuresContributions { get; init; }

    /// <summary>This many first periods are played but not counted.</summary>
    public int WarmUp { get; init; }

    /// <summary>Null if every buyer knows its whole window.</summary>
    public int? KnownPeriods { get; init; }

    /// <summary>See <see cref="BriefVendor.FrozenPeriods"/>.</summary>
    public int FrozenPeriods { get; init; }

    public PlanningCalendar Calendar => new(Periods, Horizon, KnownPeriods, FrozenPeriods);

    /// <summary>The same chain, with every buyer seeing its true demand as far as it looks.</summary>
    public LotScenario Foreseen() => this with { KnownPeriods = null, Buyers = Array.ConvertAll(Buyers, buyer => buyer with { Sight = null }) };

    /// <summary>The window that follows <paramref name="done"/> periods, and how many of its periods are carried out.</summary>
    public static (Window Window, int Firm) NextWindow(int done, int? horizon, int periods) =>
        new PlanningCalendar(periods, horizon, KnownPeriods: null, FrozenPeriods: 0).Next(done);
}
