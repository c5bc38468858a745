using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Replenishment.Levels;

namespace SupplyChainAgents.Models.Replenishment.Parties;

/// <summary>
/// A buyer's side of VMI: it turns its band into the least and the most that the supplier may add today. <c>min_stock</c> is the stock expected
/// at the end of the period in which today's delivery arrives, and <c>max_stock</c> that expected as it arrives. Where the scenario gives no
/// limit, a delivery is due when the buyer would have ordered, and brings at least what it would have ordered.
/// </summary>
internal sealed class BandSetter
{
    private readonly Item[] _items;
    private readonly Aim[] _limited;
    private readonly Exposures _exposures;

    /// <summary>The buyer's own orders of the products that have no minimum; and orders of all products that heed the supplier's trucks too.</summary>
    private readonly Purchaser _floor, _ceiling;

    private readonly bool _hasMinimum;

    public BandSetter(Assignment own, Route route, Exposures exposures, Habits floorHabits, Habits ceilingHabits)
    {
        _items = own.Party.Items;
        _exposures = exposures;
        var wide = Interests.OfBand(own, route);
        _limited = [.. wide.Products.Where(aim => _items[aim.Product] is not { MinStock: null, MaxStock: null })];
        _hasMinimum = _limited.Any(aim => _items[aim.Product].MinStock is not null);
        _ceiling = new(own.Party, wide, exposures, ceilingHabits);
        var alone = wide with { Route = Aims.NoRoute, Products = [.. wide.Products.Where(aim => _items[aim.Product].MinStock is null)] };
        _floor = _hasMinimum || wide.Route.Cost > 0 ? new(own.Party, alone, exposures, floorHabits) : _ceiling;
    }

    /// <inheritdoc cref="Purchaser.Low"/>
    public double[] Low => _ceiling.Low;

    /// <inheritdoc cref="Purchaser.High"/>
    public double[] High => _ceiling.High;

    /// <summary>The aims that follow the buyer's fill-rate targets.</summary>
    public Aims Aims => _ceiling.Aims;

    /// <param name="heldBack">The part of the positions that comes only with a delivery.</param>
    public Band? Set(double[] positions, double[] heldBack)
    {
        var most = new double[positions.Length];
        var least = new double[positions.Length];
        var isDue = _ceiling.Plan(positions, heldBack, isDue: _hasMinimum, most);
        if (_hasMinimum)
            isDue = _floor.Plan(positions, heldBack, isDue: false, least);
        else if (isDue && _floor != _ceiling && Quantities.Any(most))
            _floor.Plan(positions, heldBack, isDue: true, least);
        else if (isDue)
            most.CopyTo(least, 0);
        if (!isDue && _limited.Length == 0)
            return null;
        if (!isDue)
            Array.Clear(least);

        foreach (var aim in _limited)
            isDue |= Limit(aim, positions[aim.Product], heldBack[aim.Product], least, most);
        for (var p = 0; p < least.Length; p++)
            least[p] = Math.Min(least[p], most[p]);
        return new(isDue, least, most);
    }

    /// <summary>Applies the limits that the scenario gives, and says whether they call for a delivery.</summary>
    private bool Limit(Aim aim, double position, double heldBack, double[] least, double[] most)
    {
        var p = aim.Product;
        var minimum = UnitsOf(_items[p].MinStock, p);
        var maximum = UnitsOf(_items[p].MaxStock, p);
        var exposure = _exposures[p];
        double Written(double quantity) => Quantities.Round(quantity, 6, Math.Max(exposure[1].Mean, minimum ?? 0));

        if (minimum is { } floor)
        {
            var lack = Written(floor + exposure[1].Mean - position);
            least[p] = aim.Lots.Up(exposure.IsWhole ? Math.Ceiling(lack) : lack);
            High[p] = Math.Max(High[p], floor + High[p] - Low[p]);
            Low[p] = floor;
        }
        High[p] = maximum ?? High[p];
        Low[p] = Math.Min(Low[p], High[p]);
        var room = Written(High[p] + exposure[0].Mean - position);
        var fitting = aim.Lots.Down(exposure.IsWhole ? Math.Floor(room) : room);
        most[p] = maximum is null ? Math.Max(least[p], Math.Max(most[p], fitting)) : fitting;
        // The maximum wins over the minimum, unless no lot would ever fit under it.
        if (most[p] == 0 && room > 0 && position < exposure[1].Mean)
            most[p] = aim.Lots.Smallest;
        if (aim.Lots.Up(-position) is > 0 and var debt && Aims.CoversDebts)
        {
            least[p] = Math.Max(least[p], debt);
            most[p] = Math.Max(most[p], debt);
        }
        var isBelow = minimum is not null && Written(minimum.Value + exposure[1].Mean - position + heldBack) > 0;
        return (isBelow || (position < 0 && Aims.CoversDebts)) && most[p] + heldBack > 0;
    }

    private double? UnitsOf(StockLimit? limit, int product)
    {
        if (limit is not { InPeriods: true })
            return limit?.Amount;
        // A stock point that is refilled at once has no demand to meet in the first period of its exposure.
        var first = _exposures.PeriodsAtRisk == 0 ? 1 : 0;
        var periods = Math.Max(1, (int)Math.Ceiling(limit.Amount));
        _exposures.Cover(first + periods);
        var exposure = _exposures[product];
        return limit.Amount / periods * (exposure[first + periods].Mean - exposure[first].Mean);
    }
}
