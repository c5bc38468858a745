using SupplyChainAgents.Contracts.Pricing;

namespace SupplyChainAgents.Models.Pricing;

/// <summary>Expected yearly demand against the retail price, with demand cut off at 0 for every slope.</summary>
public abstract class DemandCurve
{
    private DemandCurve()
    {
    }

    /// <summary>From this price on nothing sells.</summary>
    public abstract double ChokePrice { get; }

    public static DemandCurve Of(Market market) => market.SampledSlopes is { } slopes ? new Sampled(market.Intercept, slopes) : new Uniform(market);

    public abstract double At(double price);

    /// <summary>The price with the highest (price − unit cost) × demand − lot cost × √demand, and that profit. If no price gains, the profit is 0.</summary>
    internal abstract (double Price, double Profit) Best(double unitCost, double lotCost);

    private (double Price, double Profit) BestOnLine(double intercept, double slope, double unitCost, double lotCost)
    {
        var demandAtCost = intercept - slope * unitCost;
        // In x = √demand the profit is stationary where 4x³ − 2·demandAtCost·x + slope·lotCost = 0, and the largest root is the maximum.
        if (demandAtCost <= 0 || slope * lotCost >= 4.0 / 3 * demandAtCost * Math.Sqrt(demandAtCost / 6))
            return (ChokePrice, 0);
        var demand = demandAtCost / 2;
        if (lotCost > 0)
        {
            // Newton's steps from the right fall towards the root, and stop falling at the last bit.
            double NewtonStep(double x) => x - ((4 * x * x - 2 * demandAtCost) * x + slope * lotCost) / (12 * x * x - 2 * demandAtCost);
            var root = Math.Sqrt(demand);
            for (var next = NewtonStep(root); next < root; next = NewtonStep(root))
                root = next;
            demand = root * root;
        }
        var price = (intercept - demand) / slope;
        var profit = (price - unitCost) * demand - lotCost * Math.Sqrt(demand);
        return profit > 0 ? (price, profit) : (ChokePrice, 0);
    }

    private sealed class Uniform(Market market) : DemandCurve
    {
        private readonly double _flattest = market.Slope * (1 - market.SlopeSpread);
        private readonly double _steepest = market.Slope * (1 + market.SlopeSpread);

        public override double ChokePrice => market.Intercept / _flattest;

        /// <summary>Up to this price no slope drives demand below 0, so the mean slope serves.</summary>
        private double CutOffPrice => market.Intercept / _steepest;

        public override double At(double price) =>
            price >= ChokePrice ? 0
            : price <= CutOffPrice ? market.Intercept - market.Slope * price
            : Math.Pow(market.Intercept - _flattest * price, 2) / (2 * price * (_steepest - _flattest));

        internal override (double Price, double Profit) Best(double unitCost, double lotCost)
        {
            var line = BestOnLine(market.Intercept, market.Slope, unitCost, lotCost);
            if (_flattest == _steepest || unitCost >= ChokePrice)
                return line;
            // Beyond the cut-off, demand is a parabola over the price. Without lot costs the best price there solves a quadratic.
            double Profit(double price) => (price - unitCost) * At(price) - lotCost * Math.Sqrt(At(price));
            var beyond = lotCost == 0
                ? Math.Max(CutOffPrice, (unitCost + Math.Sqrt(unitCost * (unitCost + 8 * ChokePrice))) / 4)
                : LineSearch.ArgMax(Profit, Math.Max(unitCost, CutOffPrice), ChokePrice);
            return Profit(beyond) > line.Profit ? (beyond, Profit(beyond)) : line;
        }
    }

    /// <summary>The sample average is the highest of the lines made by the j flattest slopes, so the best of their optima is the global one.</summary>
    private sealed class Sampled(double intercept, double[] slopes) : DemandCurve
    {
        public override double ChokePrice => intercept / slopes[0];

        public override double At(double price)
        {
            var sum = 0.0;
            foreach (var slope in slopes)
                sum += Math.Max(0, intercept - slope * price);
            return sum / slopes.Length;
        }

        internal override (double Price, double Profit) Best(double unitCost, double lotCost)
        {
            var best = (Price: ChokePrice, Profit: 0.0);
            var sum = 0.0;
            for (var count = 1; count <= slopes.Length; count++)
            {
                sum += slopes[count - 1];
                var line = BestOnLine(intercept * count / slopes.Length, sum / slopes.Length, unitCost, lotCost);
                if (line.Profit > best.Profit)
                    best = line;
            }
            return best;
        }
    }
}
