using SupplyChainAgents.Contracts.LotSizing;

namespace SupplyChainAgents.Models.LotSizing;

/// <summary>
/// When each period's deliveries are decided. With frozen periods a plan is made that many periods before the first one that it can still
/// change, on what is known then.
/// </summary>
/// <param name="Horizon">Null to plan all periods at once.</param>
/// <param name="KnownPeriods">Null if every buyer knows its whole window.</param>
public sealed record PlanningCalendar(int Periods, int? Horizon, int? KnownPeriods, int FrozenPeriods)
{
    /// <summary>Whether a delivery can be fixed before the demand that it must meet is known.</summary>
    public bool MayFallShort => KnownPeriods <= FrozenPeriods;

    public static PlanningCalendar Of(BriefBuyer brief) => new(brief.Buyer.Demand.Length, brief.Horizon, brief.Buyer.Sight?.KnownPeriods, brief.FrozenPeriods);

    public static PlanningCalendar Of(BriefVendor brief) => new(brief.Vendor.SetupCost.Length, brief.Horizon, brief.KnownPeriods, brief.FrozenPeriods);

    /// <summary>The period, counted from 0, in which the plan is made that follows so many decided periods.</summary>
    public int Today(int decided) => Math.Max(0, decided - FrozenPeriods);

    /// <summary>The periods that are open after those decided, and how many of them the plan fixes.</summary>
    public (Window Window, int Firm) Next(int decided)
    {
        var today = Today(decided);
        var end = Math.Min(Periods, today + (Horizon ?? Periods));
        var window = new Window(decided, end - decided);
        // Once all demand to the end is known, nothing new can be learned, so the plan stands.
        var isFinal = end == Periods && !(today + KnownPeriods < Periods);
        return (window, isFinal ? window.Length : Math.Min(window.Length, today + FrozenPeriods + 1 - decided));
    }
}
