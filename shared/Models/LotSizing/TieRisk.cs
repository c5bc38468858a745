using System.Text.Json.Nodes;
using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.LotSizing.Solving;
using SupplyChainAgents.Optimization;

namespace SupplyChainAgents.Models.LotSizing;

/// <summary>
/// What the vendor's freedom under VMI can cost its buyers. With everybody's data, it looks for the schedules that are dearest and cheapest
/// for them among those that cost the vendor no more. Each figure belongs to a real plan, so the true range is at least this wide.
/// A rolling run is examined in hindsight, as one window, for the buyers that were signed throughout; one on forecasts is not.
/// </summary>
public sealed class TieRisk
{
    /// <summary>With more signed buyers, each one's risk is taken from the plan that is worst for all together.</summary>
    private const int MostExaminedAlone = 5;

    private readonly LotScenario _scenario;
    private readonly TieWeights[] _weights;
    private readonly BuyerPlanner[] _planners;
    private readonly Problem _problem;
    private readonly Plan _plan;
    private readonly SolveLimits _limits;

    private TieRisk(LotScenario scenario, string policy, BuyerReport[] reports, SolveLimits limits)
    {
        _scenario = scenario;
        _limits = limits;
        var whole = new Window(0, scenario.Periods);
        var bearsCapital = LotPolicies.VendorBearsCapital(policy, managed: true);
        _weights = Array.ConvertAll(scenario.Buyers, buyer => new TieWeights(buyer.ReceivingCost, Flows.Plus(buyer.StorageCost, bearsCapital ? 0 : buyer.CapitalCost)));
        _planners = Array.ConvertAll(scenario.Buyers, buyer => new BuyerPlanner(buyer, policy, whole, []));

        var vendor = new VendorPlanner(scenario.Vendor, scenario.Customers, whole, VendorPlanner.NoHistory(scenario.Buyers.Length));
        _problem = vendor.ProblemOf([.. scenario.Buyers.Zip(reports, (buyer, report) => AsAgreed(buyer, report, bearsCapital))], []);
        _plan = _problem.Complete([.. _problem.Buyers.Zip(reports, CarriedOut)]);
        // In hindsight the vendor could often have done better, and that is no tie.
        if (scenario.Horizon is not null)
            _plan = new TiedPlans(_problem, _plan, limits).WithLeastStock();
    }

    /// <summary>The outcome with its range, if it has one, and each buyer's risk among its terms.</summary>
    public static Outcome AddedTo(Outcome outcome, LotScenario scenario, string policy, BuyerReport[] reports, SolveLimits limits)
    {
        if (!LotPolicies.LetsVendorManage(policy) || LotMethods.For(policy, scenario.Method) != LotMethods.Exact || scenario.KnownPeriods is not null)
            return outcome;
        if (new TieRisk(scenario, policy, reports, limits).Range(outcome.NoiseAgainst(outcome)) is not { } range)
            return outcome;
        var risks = scenario.Buyers.Zip(range.PartiesWorse[1..]).Where(risk => risk.Second > 0).ToList();
        if (risks.Count == 0)
            return outcome with { Ties = range };
        var terms = (JsonObject)outcome.Terms.DeepClone();
        terms["tie_risk"] = new JsonObject(risks.Select(risk => KeyValuePair.Create(risk.First.Name, (JsonNode?)Math.Round(risk.Second, 6))));
        const string Note = "Of equally cheap plans the vendor takes the one that leaves its buyers least stock. "
            + "With another, a buyer can pay more, by its tie_risk at least.";
        return outcome with { Ties = range, Terms = terms, Notes = [.. outcome.Notes, Note] };
    }

    private static Schedule CarriedOut(BuyerChoices buyer, BuyerReport report) => report.Managed.Contains(0) ? buyer.Menu[0] : buyer.StockPoint!.Price(report.Received);

    private static AgreementOffered AsAgreed(BuyerData buyer, BuyerReport report, bool bearsCapital)
    {
        // On a rolling window a new limit can be below stock that is already there.
        double[] limit = [.. report.MaxStock.Zip(Flows.Stock(report.Received, buyer.Demand, buyer.OpeningStock), Math.Max)];
        return new(1, report.Received, buyer.Demand, buyer.OpeningStock, limit, buyer.OrderCost, bearsCapital ? buyer.CapitalCost : 0);
    }

    private TieRange? Range(double noise)
    {
        List<double[]> extremes = [.. new[] { Extreme(i => _weights[i].Negated()), Extreme(i => _weights[i]) }.OfType<double[]>()];
        int[] signed = [.. Enumerable.Range(0, _weights.Length).Where(i => _plan.Schedules[i].Managed)];
        var isFree = extremes.Count < 2 || extremes.Exists(extra => extra.Any(amount => Math.Abs(amount) > noise));
        if (isFree && signed.Length is > 1 and <= MostExaminedAlone)
            extremes.AddRange(signed.Select(buyer => Extreme(i => i == buyer ? _weights[i].Negated() : null)).OfType<double[]>());

        double Largest(Func<double[], double> amount) => extremes.Select(amount).Where(found => found > noise).DefaultIfEmpty().Max();
        double[] ByAccount(int sign) => [0, .. _weights.Select((_, i) => Largest(extra => sign * extra[i]))];
        var range = new TieRange(Largest(extra => extra.Sum()), Largest(extra => -extra.Sum()), ByAccount(1), ByAccount(-1));
        return range.PartiesWorse.Concat(range.PartiesBetter).Any(amount => amount > 0) ? range : null;
    }

    /// <summary>By buyer, what the tied plan with the least weights costs it more; null if a buyer would refuse that plan.</summary>
    private double[]? Extreme(Func<int, TieWeights?> weights)
    {
        var other = new TiedPlans(_problem, _plan, _limits).Least(weights).Schedules;
        var changed = other.Index().Where(buyer => !buyer.Item.Quantities.SequenceEqual(_plan.Schedules[buyer.Index].Quantities));
        return changed.All(buyer => _planners[buyer.Index].Accepts(buyer.Item.Quantities))
            ? [.. other.Select((schedule, i) => CountedCost(i, schedule) - CountedCost(i, _plan.Schedules[i]))]
            : null;
    }

    private double CountedCost(int buyer, Schedule schedule)
    {
        var stock = Flows.Stock(schedule.Quantities, _scenario.Buyers[buyer].Demand, _scenario.Buyers[buyer].OpeningStock);
        var receiving = schedule.Quantities.Occasions().At(_weights[buyer].PerDelivery);
        return receiving.Zip(stock.At(_weights[buyer].PerUnitHeld), (one, other) => one + other).Skip(_scenario.WarmUp).Sum();
    }
}
