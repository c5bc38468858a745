using System.Runtime.InteropServices;

namespace SupplyChainAgents.Models.LotSizing.Solving;

/// <summary>A way to get a delivery of at least <paramref name="From"/>. The <see cref="Relaxation"/> notes the segment and source behind it.</summary>
internal readonly record struct DeliveryOption(double Charge, double PerUnit, double From = 0, int Segment = 0, int Source = 0);

/// <summary>The ways to get a delivery in each period. A period with none is closed. One object is refilled for buyer after buyer.</summary>
internal sealed class DeliveryPrices(int periods)
{
    private readonly List<DeliveryOption>[] _options = [.. Enumerable.Range(0, periods).Select(_ => new List<DeliveryOption>())];

    public ReadOnlySpan<DeliveryOption> this[int t] => CollectionsMarshal.AsSpan(_options[t]);

    public void Clear()
    {
        foreach (var options in _options)
            options.Clear();
    }

    public void Close(int t) => _options[t].Clear();

    /// <summary>Takes an amount off every charge of a period.</summary>
    public void Rebate(int t, double amount)
    {
        foreach (ref var option in CollectionsMarshal.AsSpan(_options[t]))
            option = option with { Charge = option.Charge - amount };
    }

    public void Add(int t, DeliveryOption option) => _options[t].Add(option);

    /// <summary>The index of the cheapest way to get this quantity, and its price; infinite if there is none.</summary>
    public (int Index, double Price) Cheapest(int t, double quantity)
    {
        var options = this[t];
        var best = (Index: -1, Price: double.PositiveInfinity);
        for (var index = 0; index < options.Length; index++)
        {
            var price = options[index].Charge + options[index].PerUnit * quantity;
            if (price < best.Price && quantity >= options[index].From * (1 - 1e-10))
                best = (index, price);
        }
        return best;
    }

    public double Of(double[] quantities)
    {
        var total = 0.0;
        for (var t = 0; t < quantities.Length; t++)
            total += quantities[t] > 0 ? Cheapest(t, quantities[t]).Price : 0;
        return total;
    }
}
