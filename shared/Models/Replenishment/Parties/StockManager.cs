using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Replenishment.Levels;
using SupplyChainAgents.Models.Replenishment.Outlooks;

namespace SupplyChainAgents.Models.Replenishment.Parties;

/// <summary>What a supplier remembers of one buyer whose stock it manages.</summary>
internal sealed record ManagedBuyer([property: Fixed] MandateGiven Mandate, DemandOutlook Outlook, Habits Habits);

/// <summary>A supplier's side of VMI with one buyer: it forecasts that buyer's market, and plans the delivery for its own cost inside the band.</summary>
internal sealed class StockManager
{
    private readonly ManagedBuyer _memory;
    private readonly Exposures _exposures;
    private readonly OrderPlanner _planner;

    public StockManager(Assignment own, Customer buyer, ManagedBuyer memory)
    {
        _memory = memory;
        _exposures = new(own.Setting.Products.Length, buyer.LeadTime + (buyer.IsShop ? 1 : 0), memory.Outlook, delay: null);
        _planner = new(Interests.OfManager(own, buyer, memory.Mandate), _exposures, memory.Habits);
    }

    /// <summary>What it orders in the buyer's name, and the buyer's need; null if it makes no delivery today.</summary>
    /// <param name="owed">What it had planned for earlier deliveries and could not ship.</param>
    public (double[] Order, Need Need)? Plan(StockReported report, double[] owed)
    {
        if (report.Period > 1)
            _memory.Outlook.Observe(report.Market.Demand);
        if (report.Band is not { } band)
            return null;
        _exposures.Renew(_memory.Habits.Cycle + 1);
        var unaided = report.Position ?? report.Market.Stock;
        double[] positions = [.. unaided];
        Quantities.Add(positions, owed);
        var order = new double[owed.Length];
        if (!_planner.Plan(positions, owed, band, isDue: false, order))
            return null;

        var need = new Need(new double[owed.Length], new double[owed.Length]);
        for (var p = 0; p < owed.Length; p++)
        {
            need.Surplus[p] = unaided[p] - _exposures[p][1].Mean;
            need.Deviation[p] = _exposures[p][1].Deviation;
        }
        return (order, need);
    }
}
