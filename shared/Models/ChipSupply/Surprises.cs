using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Models.Forecasting;

namespace SupplyChainAgents.Models.ChipSupply;

/// <summary>What the parties believe of their window, and what comes of a plan when they were wrong.</summary>
public static class Surprises
{
    /// <summary>A smaller shortfall is a solver's rounding, not a cut.</summary>
    private const double Rounding = 1e-9;

    /// <summary>What the sawmill can truly saw in each period.</summary>
    public static double[] TrueCapacity(this SawmillData sawmill) =>
        sawmill.Availability is { } left ? [.. sawmill.Capacity.Zip(left, (capacity, share) => capacity * share)] : sawmill.Capacity;

    /// <summary>The same chain with no surprise: each party sees its true demand and breakdowns as far as it looks.</summary>
    public static ChipScenario Foreseen(this ChipScenario scenario) => scenario with
    {
        Sawmills = Array.ConvertAll(scenario.Sawmills, sawmill => sawmill with { Capacity = sawmill.TrueCapacity(), Availability = null, Sight = null }),
        PaperMill = scenario.PaperMill with { Sight = null },
    };

    public static bool HasSurprises(this ChipScenario scenario) =>
        scenario.PaperMill.Sight is not null || Array.Exists(scenario.Sawmills, sawmill => sawmill.Availability is not null);

    /// <summary>The orders, cut wherever the sawmill could not deliver them even by chipping all its wood.</summary>
    public static double[] Deliverable(this SawmillData sawmill, double[] orders, Window window, SawmillReport past)
    {
        var capacity = sawmill.CapacityIn(window);
        var available = past.ChipsStock.Closing(sawmill.OpeningChips);
        var deliverable = new double[orders.Length];
        for (var t = 0; t < orders.Length; t++)
        {
            available += capacity[t];
            deliverable[t] = CutFrom(orders[t], available) > 0 ? Math.Max(0, available) : orders[t];
            available -= deliverable[t];
        }
        return deliverable;
    }

    public static double CutFrom(double order, double delivered) => order - delivered > Rounding * Math.Max(1, order) ? order - delivered : 0;

    /// <summary>The first period of a plan, with its true demand met from the lumber at hand.</summary>
    public static SawmillReport CarriedOut(this SawmillReport plan, SawmillData sawmill, Window window)
    {
        var day = plan.FirstPeriod();
        if (sawmill.Sight is not { KnownPeriods: 0 })
            return day;
        var atHand = day.LumberSold[0] + day.LumberStock[0];
        var sold = Math.Min(atHand, sawmill.LumberDemand[window.Start]);
        return day with { LumberSold = [sold], LumberStock = [atHand - sold] };
    }

    /// <summary>The first period of a plan, with its true demand met from the paper at hand.</summary>
    public static PaperMillReport CarriedOut(this PaperMillReport plan, PaperMillData mill, Window window)
    {
        var day = plan.FirstPeriod();
        if (mill.Sight is not { KnownPeriods: 0 })
            return day;
        var atHand = day.PaperSold[0] + day.PaperStock[0];
        var sold = Math.Min(atHand, mill.PaperDemand[window.Start]);
        return day with { PaperSold = [sold], PaperStock = [atHand - sold] };
    }

    /// <summary>A sawmill sees today's breakdown, and expects it to be over tomorrow.</summary>
    internal static double[] CapacityIn(this SawmillData sawmill, Window window)
    {
        var capacity = window.Of(sawmill.Capacity);
        capacity[0] *= sawmill.Availability?[window.Start] ?? 1;
        return capacity;
    }

    /// <summary>With the mean demand that it believes in, on which a contract is designed.</summary>
    public static SawmillData Believing(this SawmillData sawmill, int horizon) => sawmill.Sight is { } sight
        ? sawmill with { Means = sawmill.Means with { LumberDemand = sight.ExpectedMean(horizon, sawmill.LumberDemand) } }
        : sawmill;

    /// <inheritdoc cref="Believing(SawmillData, int)"/>
    public static PaperMillData Believing(this PaperMillData mill, int horizon) => mill.Sight is { } sight
        ? mill with { Means = mill.Means with { PaperDemand = sight.ExpectedMean(horizon, mill.PaperDemand) } }
        : mill;
}
