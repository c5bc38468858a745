using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Replenishment.Levels;
using SupplyChainAgents.Models.Replenishment.Optima;

namespace SupplyChainAgents.Models.Replenishment.Parties;

/// <summary>
/// Decides a party's order with the best means that apply: the rule that it was given, the optimal rule where demand's distribution is known
/// and theory has one, and else the general planner.
/// </summary>
internal sealed class Purchaser
{
    private readonly Exposures _exposures;
    private readonly OrderPlanner _planner;
    private readonly (Aim Aim, Rule Rule)[] _given, _optimal;
    private readonly bool _allowsForDelay;

    /// <param name="followsRules">Whether the rules that the party was given are in force.</param>
    /// <param name="chainRules">By product, the rules of the chain's optimum, if there is one.</param>
    public Purchaser(PartyData party, Aims aims, Exposures exposures, Habits habits, bool followsRules = false, Rule[]? chainRules = null)
    {
        _exposures = exposures;
        Rule? RuleOf(Aim aim) => followsRules ? party.Items[aim.Product].Rule : null;
        _given = [.. aims.Products.Where(aim => RuleOf(aim) is not null).Select(aim => (aim, RuleOf(aim)!))];
        Aims = aims with { Products = [.. aims.Products.Where(aim => RuleOf(aim) is null)] };
        var optimal = chainRules is not null ? Array.ConvertAll(Aims.Products, aim => chainRules[aim.Product])
            : _given.Length > 0 && aims.HasFixedCost ? null
            : BestRules.OfShop(party, Aims);
        _optimal = optimal is null ? [] : [.. Aims.Products.Zip(optimal)];
        _allowsForDelay = chainRules is null;
        Aims = optimal is null ? Aims : Aims with { Products = [] };
        _planner = new(Aims, exposures, habits);
        Low = new double[party.Items.Length];
        High = new double[party.Items.Length];
    }

    /// <summary>Of the products that the general planner decides.</summary>
    public Aims Aims { get; }

    /// <summary>By product, the stock that the last plan meant to have left before a delivery.</summary>
    public double[] Low { get; }

    /// <summary>By product, the stock that it meant to have after one.</summary>
    public double[] High { get; }

    /// <inheritdoc cref="OrderPlanner.Plan"/>
    public bool Plan(double[] positions, double[]? heldBack, bool isDue, double[] order)
    {
        foreach (var (aim, rule) in _given)
        {
            var p = aim.Product;
            order[p] = IsReached(rule.ReorderPoint, positions[p]) ? aim.Lots.Up(Quantities.Less(rule.UpTo, positions[p])) : 0;
            isDue |= order[p] > 0;
            NoteBand(p, rule.ReorderPoint - _exposures[p][1].Mean, rule.UpTo);
        }
        var isPressing = false;
        foreach (var (aim, rule) in _optimal)
        {
            var p = aim.Product;
            var margin = MarginForDelay(aim);
            order[p] = aim.Lots.Up(Math.Min(rule.Cap ?? double.MaxValue, Quantities.Less(rule.UpTo + margin, positions[p])));
            isDue |= !Aims.HasFixedCost || IsReached(rule.ReorderPoint + margin, positions[p]);
            isPressing |= heldBack?[p] > 0 && IsReached(rule.ReorderPoint + margin, positions[p] - heldBack[p]);
            NoteBand(p, rule.ReorderPoint + margin - _exposures[p][1].Mean, rule.UpTo + margin);
        }
        if (Aims.Products.Length == 0)
            return isDue || (isPressing && HeldBack.IsToppedUp(Aims, heldBack!, order)) || HeldBack.Deliver(Aims, heldBack, isPressing, order);

        isDue = _planner.Plan(positions, heldBack, band: null, isDue, order);
        for (var i = 0; i < Aims.Products.Length; i++)
        {
            var p = Aims.Products[i].Product;
            NoteBand(p, _planner.Levels[i] - _exposures[p][_planner.Cycle].Mean, _planner.Levels[i]);
        }
        return isDue;
    }

    private static bool IsReached(double point, double position) => Quantities.Less(position, point) <= 0;

    private void NoteBand(int product, double low, double level)
    {
        Low[product] = Math.Max(0, low);
        High[product] = Math.Max(Low[product], level - _exposures[product][0].Mean);
    }

    /// <summary>An optimal rule takes the supplier to be on time. If it is not, the levels rise as a newsvendor's would.</summary>
    private double MarginForDelay(Aim aim)
    {
        var exposure = _exposures[aim.Product];
        if (!_allowsForDelay || exposure[1].Mean == exposure.WithoutDelay.Mean)
            return 0;
        var chance = aim.Holding / (aim.Holding + aim.Shortage);
        return Math.Max(0, Lots.Written(exposure[1].Quantile(chance), exposure, 1) - Lots.Written(exposure.WithoutDelay.Quantile(chance), exposure, 1));
    }
}
