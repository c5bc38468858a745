using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Replenishment.Levels;
using SupplyChainAgents.Models.Replenishment.Outlooks;
using static SupplyChainAgents.Models.Replenishment.ReplenishmentPolicies;

namespace SupplyChainAgents.Models.Replenishment.Parties;

/// <summary>All that changes at a party. Apart from its diary, none of it grows with the run.</summary>
/// <param name="Demand">Only at a shop.</param>
/// <param name="Orders">Only at a supplier.</param>
/// <param name="Delay">Null for a vendor whose source is never late.</param>
internal sealed record PartyMemory(StockPoint Goods, DemandOutlook? Demand, OrderOutlook? Orders, SupplyDelay? Delay, ServiceControl[] Targets, Diary Diary)
{
    /// <summary>Counted from 0.</summary>
    public int Period { get; set; }

    public bool AwaitsTerms { get; set; }

    public Habits Habits { get; set; } = new();

    /// <summary>Under VMI, of the planner that sets the band's floor.</summary>
    public Habits? FloorHabits { get; set; }

    /// <summary>Under VMI, what its own supplier pays for a delivery.</summary>
    public Route? Route { get; set; }

    /// <summary>Under VMI, by buyer; null for one that does not sign.</summary>
    public ManagedBuyer?[]? Managed { get; set; }

    /// <summary>Under CPFR, by buyer: that buyer and those below it, until the terms are agreed.</summary>
    public Member[][]? Below { get; set; }

    [Fixed]
    public JointTerms? Terms { get; set; }

    /// <summary>Today's order; null if it placed none, or wants no delivery.</summary>
    public double[]? Order { get; set; }

    /// <summary>What its buyers ordered today, in all.</summary>
    public double[]? Asked { get; set; }

    /// <summary>Under VMI and CPFR, by buyer; null for one that gets no delivery today, or does not sign.</summary>
    public Need?[]? Needs { get; set; }

    /// <summary>Under VMI, what it ordered today in each buyer's name.</summary>
    public double[]?[]? Planned { get; set; }

    public static PartyMemory Of(Assignment own)
    {
        var party = own.Party;
        var products = party.Items.Length;
        var isShop = own.Buyers.Length == 0;
        var hearsMarket = SharesDemand(own.Policy) && own.HasSigningBuyers();
        var sources = !hearsMarket ? 1 : own.Policy == Cpfr && !own.SuppliesOutsiders() ? 3 : 2;
        var toMarket = isShop ? 0 : (int)Math.Round(own.Buyers.Average(buyer => buyer.Declines ? 0 : buyer.PeriodsToMarket));
        double[] opening = [.. party.Items.Select(item => item.OpeningStock)];
        double[] guesses = [.. opening.Select(stock => OpeningDemand.RateBehind(stock, party.LeadTime + (isShop ? 1 : 0)))];
        return new(
            StockPoint.Holding(opening, party.LeadTime, own.Buyers.Length),
            isShop ? DemandOutlook.Of(party.Forecast, [.. party.Items.Select(item => item.Distribution)], guesses) : null,
            isShop ? null : OrderOutlook.Of(party.Forecast, party.LeadTime, toMarket, own.Buyers.Length, guesses, sources),
            own.Supplier is null && party.Supply is null ? null : SupplyDelay.For(products),
            ServiceControl.For(party.Items),
            Diary.For(products, own.Setting.Periods))
        {
            AwaitsTerms = own.Policy == Cpfr || IsVendorManaged(own.Policy),
            FloorHabits = IsVendorManaged(own.Policy) ? new() : null,
        };
    }
}
