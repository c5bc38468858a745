using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Replenishment.Levels;
using SupplyChainAgents.Models.Replenishment.Optima;

namespace SupplyChainAgents.Models.Replenishment.Parties;

/// <summary>
/// What CPFR adds: the terms that let each party order for the chain's cost, and the price of a supplier's delay.
/// <para>
/// Buyers cover their supplier's mean delay at no cost, by ordering earlier. What costs them is its variance v: a buyer with holding cost h,
/// demand rate r and a standard deviation σ of demand at risk pays about (h·r²/σ)·v more in each period. One more unit at the supplier, when it is
/// not short, costs its holding cost H and takes 2B/R² off v, with B its mean backlog and R its rate. So the chain does best at B = H·R² / Σ(2h·r²/σ).
/// This is the induced backorder cost of Andersson, Axsäter and Marklund (1998), with a simpler price.
/// </para>
/// </summary>
internal static class JointPlanning
{
    /// <summary>Delays are skewed and buyers learn them slowly, so the supplier allows itself a little less.</summary>
    private const double Caution = 0.8;

    /// <summary>
    /// A buyer can wait for the last part of a batch, so this share of the buyers' cycle stock may be owed at little cost. It is smaller where
    /// products share deliveries, since one that is cut must wait for the others.
    /// </summary>
    private const double ShareOfOwnBatch = 0.25, ShareOfJointBatch = 0.1;

    /// <summary>Enough for a forecast, and it keeps messages short.</summary>
    private const int Digits = 3;

    /// <summary>A party as it shows itself to the others: everything but what is yet to happen.</summary>
    public static Member Disclosed(Assignment own) =>
        new(own.Party with { Items = [.. own.Party.Items.Select(item => item with { Demand = null })], Supply = null }, own.Supplier, Aims.NoRoute)
        {
            SuppliesOutsiders = own.SuppliesOutsiders(),
        };

    /// <param name="members">All who plan together, the highest first.</param>
    public static JointTerms[] Agree(Setting setting, Member[] members)
    {
        var network = new Network(members);
        var isWholeChain = members[0].Supplier is null && !Array.Exists(members, member => member.SuppliesOutsiders);
        var optima = isWholeChain ? BestRules.OfChain(setting, members, network) : null;
        var terms = new JointTerms[members.Length];
        foreach (var i in network.Downward)
        {
            var supplier = network.Suppliers[i];
            var stage = Array.IndexOf(network.Upward, i);
            double[] shortageCosts = [.. members[i].Party.Items.Select(item => item.ShortageCost)];
            Quantities.Add(shortageCosts, supplier < 0 ? null : terms[supplier].ShortageCosts);
            Rule[]? rules = optima is null ? null : [.. optima.Select(optimum => optimum.Rules[stage])];
            terms[i] = new(members[i].Party.Name, shortageCosts, members[i].Route, supplier < 0 ? 0 : members[supplier].Party.LeadTime, rules);
        }
        return terms;
    }

    /// <param name="delayCostsBelow">Summed over its own buyers; null for a shop.</param>
    public static JointForecast Forecast(PartyData party, JointTerms terms, Exposures exposures, double[] positions, double[]? delayCostsBelow)
    {
        var later = Math.Max(1, terms.SupplierLeadTime);
        exposures.Cover(1 + later);
        var products = positions.Length;
        var forecast = new JointForecast(new double[products], new double[products], new double[products], new double[products]);
        for (var p = 0; p < products; p++)
        {
            var atRisk = exposures[p][1];
            var ahead = exposures[p][1 + later].Mean - atRisk.Mean;
            var rate = ahead / later;
            var scale = Math.Max(rate, atRisk.Deviation);
            var cost = rate > 0 ? 2 * Interests.FullHolding(party.Items[p]) * rate * rate / Math.Max(atRisk.Deviation, rate / 100) : 0;
            forecast.Surplus[p] = Quantities.Round(positions[p] - atRisk.Mean, Digits, scale);
            forecast.Deviation[p] = Quantities.Round(atRisk.Deviation, Digits);
            forecast.Later[p] = Quantities.Round(ahead, Digits + 1);
            // A supplier can always pass a delay on.
            forecast.DelayCost[p] = Quantities.Round(delayCostsBelow is null ? cost : Math.Min(cost, delayCostsBelow[p]), Digits - 1);
        }
        return forecast;
    }

    /// <summary>The mean backlog at a supplier that costs the chain least; null if delays cost nothing.</summary>
    public static double? BestBacklog(Aim aim, double rate, double delayCost, double cycleStock, bool isOnlyProduct)
    {
        if (delayCost <= 0)
            return null;
        var forDelay = Caution * Math.Max(aim.Holding * rate * rate / delayCost, rate * 1e-5);
        return double.Hypot(forDelay, cycleStock * (isOnlyProduct ? ShareOfOwnBatch : ShareOfJointBatch));
    }
}
