namespace SupplyChainAgents.Models.LotSizing;

/// <summary>Arithmetic on quantities by period.</summary>
internal static class Flows
{
    /// <summary>A quantity this small beside the whole flow is rounding, and must not set off a delivery or a setup.</summary>
    public const double Rounding = 1e-11;

    public static double[] Cumulative(double[] flow)
    {
        var total = 0.0;
        return Array.ConvertAll(flow, quantity => total += quantity);
    }

    /// <summary>For each period, what it costs to hold a unit from then to the end.</summary>
    public static double[] ToEnd(double[] holding)
    {
        var rest = new double[holding.Length + 1];
        for (var t = holding.Length - 1; t >= 0; t--)
            rest[t] = rest[t + 1] + holding[t];
        return rest;
    }

    public static double[] Stock(double[] inflow, double[] outflow, double opening = 0)
    {
        var stock = opening;
        var rounding = Rounding * (opening + inflow.Sum());
        var closing = new double[inflow.Length];
        for (var t = 0; t < closing.Length; t++)
        {
            stock += inflow[t] - outflow[t];
            if (Math.Abs(stock) <= rounding)
                stock = 0;
            closing[t] = stock;
        }
        return closing;
    }

    /// <summary>The stock after each period if it cannot fall below 0, and the demand that it left short.</summary>
    public static (double[] Stock, double[] Short) Served(double[] inflow, double[] demand, double opening)
    {
        var stock = new double[inflow.Length];
        var unmet = new double[inflow.Length];
        var dust = Rounding * (opening + inflow.Sum());
        for (var t = 0; t < inflow.Length; t++)
        {
            var left = (t == 0 ? opening : stock[t - 1]) + (inflow[t] - demand[t]);
            stock[t] = left > dust ? left : 0;
            // A solver's rounding must not set off a rush delivery.
            unmet[t] = left < -100 * dust ? -left : 0;
        }
        return (stock, unmet);
    }

    /// <summary>The demand that the opening stock does not cover, and what is left of that stock after each period.</summary>
    public static (double[] Net, double[] Held) Net(double[] demand, double opening)
    {
        var (net, held) = (new double[demand.Length], new double[demand.Length]);
        var rounding = opening > 0 ? 100 * Rounding * (opening + demand.Sum()) : 0;
        for (var t = 0; t < demand.Length; t++)
        {
            var left = opening - demand[t];
            (net[t], held[t]) = Math.Abs(left) <= rounding ? (0, 0) : (Math.Max(0, -left), Math.Max(0, left));
            opening = held[t];
        }
        return (net, held);
    }

    public static double Dot(double[] left, double[] right)
    {
        var total = 0.0;
        for (var t = 0; t < left.Length; t++)
            total += left[t] * right[t];
        return total;
    }

    /// <summary>The charges of the periods with a positive quantity.</summary>
    public static double Charges(double[] quantities, Func<int, double> charge) => quantities.Select((quantity, t) => quantity > 0 ? charge(t) : 0).Sum();

    public static double[] Plus(double[] series, double amount) => Array.ConvertAll(series, value => value + amount);

    public static double[] Total(IEnumerable<double[]> flows, int periods)
    {
        var total = new double[periods];
        foreach (var flow in flows)
        {
            for (var t = 0; t < periods; t++)
                total[t] += flow[t];
        }
        return total;
    }
}
