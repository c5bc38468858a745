namespace SupplyChainAgents.Models.LotSizing;

/// <summary>The cheapest lots for one party's demand (Wagner and Whitin, 1958). Of equally cheap plans, the one with the latest lots.</summary>
internal static class WagnerWhitin
{
    /// <returns>The lots, and their cost including that of holding the opening stock.</returns>
    public static (double[] Lots, double Cost) Plan(double[] demand, double[] charge, double[] holding, double opening = 0)
    {
        var heldCost = 0.0;
        if (opening > 0)
        {
            (demand, var held) = Flows.Net(demand, opening);
            heldCost = Flows.Dot(held, holding);
        }
        var periods = demand.Length;
        Span<double> costBefore = stackalloc double[periods + 1];
        Span<int> lastLot = stackalloc int[periods + 1];
        for (var end = 1; end <= periods; end++)
        {
            double best = double.PositiveInfinity, quantity = 0, holdingCost = 0;
            for (var lot = end - 1; lot >= 0 && (holdingCost += holding[lot] * quantity) < best; lot--)
            {
                quantity += demand[lot];
                var cost = costBefore[lot] + (quantity > 0 ? charge[lot] + holdingCost : 0);
                if (cost < best * (1 - 1e-12))
                {
                    best = cost;
                    lastLot[end] = lot;
                }
            }
            costBefore[end] = best;
        }

        var lots = new double[periods];
        for (var end = periods; end > 0; end = lastLot[end])
        {
            for (var t = lastLot[end]; t < end; t++)
                lots[lastLot[end]] += demand[t];
        }
        return (lots, costBefore[periods] + heldCost);
    }
}
