namespace SupplyChainAgents.Models.Replenishment.Parties;

/// <summary>The goods of one party. Every list is by product.</summary>
/// <param name="Unshipped">What it has ordered and its supplier still owes.</param>
/// <param name="InTransit">A ring over the lead time of what is on its way; null where nothing is.</param>
/// <param name="Debts">What it owes in all: to its buyers, or to waiting customers.</param>
/// <param name="Owed">By buyer.</param>
internal sealed record StockPoint(double[] Stock, double[] Unshipped, double[]?[] InTransit, double[] Debts, double[][] Owed)
{
    public static StockPoint Holding(double[] stock, int leadTime, int buyers) => new(
        stock,
        new double[stock.Length],
        new double[leadTime][],
        new double[stock.Length],
        [.. Enumerable.Range(0, buyers).Select(_ => new double[stock.Length])]);

    /// <summary>In stock or on the way here.</summary>
    public double[] Goods()
    {
        double[] goods = [.. Stock];
        foreach (var shipment in InTransit)
            Quantities.Add(goods, shipment);
        return goods;
    }

    /// <summary>Stock, plus all that it has ordered and not received, less all that it owes.</summary>
    public double[] Positions()
    {
        var positions = Goods();
        for (var p = 0; p < positions.Length; p++)
            positions[p] = Quantities.Less(positions[p] + Unshipped[p], Debts[p]);
        return positions;
    }

    public void TakeOrder(int buyer, double[]? order)
    {
        Quantities.Add(Owed[buyer], order);
        Quantities.Add(Debts, order);
    }

    /// <summary>Notes what the supplier shipped today, and takes in what arrives.</summary>
    public void Receive(int period, double[]? shipped)
    {
        for (var p = 0; p < shipped?.Length; p++)
            Unshipped[p] = Math.Max(0, Quantities.Less(Unshipped[p], shipped[p]));
        if (InTransit.Length == 0)
        {
            Quantities.Add(Stock, shipped);
            return;
        }
        Quantities.Add(Stock, InTransit[period % InTransit.Length]);
        InTransit[period % InTransit.Length] = shipped;
    }

    /// <summary>Serves waiting customers and then today's. Returns what was lost or is waiting.</summary>
    public double[] Serve(double[] demand, bool backorders)
    {
        var shortage = backorders ? Debts : new double[demand.Length];
        for (var p = 0; p < demand.Length; p++)
        {
            var left = Quantities.Less(Stock[p], Debts[p] + demand[p]);
            Stock[p] = Math.Max(0, left);
            shortage[p] = Math.Max(0, -left);
        }
        return shortage;
    }

    /// <summary>Ships what it owes, as far as stock goes. Returns the shipments by buyer, with null for none.</summary>
    /// <param name="needs">By buyer, with null for one that gets no delivery today; null to ship to all, each the same share of what it is owed.</param>
    /// <param name="outsiders">By buyer, whether it does not sign, and so is shipped to in every period; null if all sign.</param>
    public double[]?[] Ship(Need?[]? needs, bool[]? outsiders = null)
    {
        var shipments = new double[]?[Owed.Length];
        Span<double> claims = Owed.Length <= 64 ? stackalloc double[Owed.Length] : new double[Owed.Length];
        for (var p = 0; p < Stock.Length; p++)
        {
            if (Debts[p] == 0 || Stock[p] == 0)
                continue;
            var claimed = 0.0;
            for (var b = 0; b < Owed.Length; b++)
            {
                claims[b] = needs is null || needs[b] is not null || outsiders?[b] == true ? Owed[b][p] : 0;
                claimed += claims[b];
            }
            var left = Quantities.Less(Stock[p], claimed);
            if (left < 0 && needs is null)
                Rationing.InProportion(claims, Stock[p] / claimed);
            else if (left < 0 && outsiders is null)
                Rationing.ByNeed(claims, Stock[p], needs!, p);
            else if (left < 0)
                Rationing.ByNeedWhereKnown(claims, Stock[p] / claimed, needs!, p);
            Stock[p] = Math.Max(0, left);
            Debts[p] = 0;
            for (var b = 0; b < Owed.Length; b++)
            {
                if (claims[b] > 0)
                    (shipments[b] ??= new double[Stock.Length])[p] = claims[b];
                Owed[b][p] = Math.Max(0, Quantities.Less(Owed[b][p], claims[b]));
                Debts[p] += Owed[b][p];
            }
        }
        return shipments;
    }
}
