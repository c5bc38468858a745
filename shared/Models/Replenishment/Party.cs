using System.Text.Json.Serialization;
using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Replenishment.Parties;

namespace SupplyChainAgents.Models.Replenishment;

/// <summary>
/// One company: the vendor, a shop, or one between them. A period is a call of <see cref="Review"/>, from the shops upward, and then one of
/// <see cref="Fulfil"/>, from the vendor downward. It knows its assignment and its letters and nothing else, and it survives JSON.
/// </summary>
public sealed class Party
{
    private BuyingDesk? _buying;
    private OrderDesk? _selling;

    public Party(Assignment assignment)
        : this(assignment, PartyMemory.Of(assignment))
    {
    }

    [JsonConstructor]
    internal Party(Assignment assignment, PartyMemory memory)
    {
        Assignment = assignment;
        Memory = memory;
    }

    [Fixed]
    public Assignment Assignment { get; }

    /// <summary>Whether it has reviewed, and is to fulfil next.</summary>
    [JsonInclude]
    public bool AwaitsSupplier { get; private set; }

    [JsonIgnore]
    public bool IsDone => Memory.Period == Assignment.Setting.Periods;

    [JsonInclude]
    internal PartyMemory Memory { get; }

    /// <summary>The names of its buyers, in the order of their letters.</summary>
    [JsonIgnore]
    public string[] Buyers => field ??= Array.ConvertAll(Assignment.Buyers, buyer => buyer.Name);

    private bool IsShop => Assignment.Buyers.Length == 0;

    private OrderDesk Selling => _selling ??= new(Assignment, Memory);

    /// <summary>Takes one letter from each of its buyers, and returns the one for its supplier. The vendor has none to write.</summary>
    public Message? Review(ReadOnlySpan<Message> fromBuyers)
    {
        AwaitsSupplier = true;
        if (Memory.AwaitsTerms)
            return new OpeningRound(Assignment, Memory).Offer(fromBuyers.ToArray());
        _buying ??= new(Assignment, Memory);
        return IsShop ? _buying.Review(below: null, stockOutCost: 0) : _buying.Review(Selling.TakeOrders(fromBuyers), Selling.CostOfStockOut());
    }

    /// <summary>Takes its supplier's letter, of which the vendor has none, and returns one for each of its buyers.</summary>
    public Message[] Fulfil(Message? fromSupplier)
    {
        AwaitsSupplier = false;
        if (Memory.AwaitsTerms)
        {
            Memory.AwaitsTerms = false;
            return new OpeningRound(Assignment, Memory).Answer(fromSupplier);
        }
        Receive(fromSupplier);
        var letters = IsShop ? [] : Selling.Ship();
        var asked = IsShop ? TodaysDemand() : Memory.Asked!;
        var shortage = IsShop ? Memory.Goods.Serve(asked, Assignment.Setting.Backorders) : Memory.Goods.Debts;
        Memory.Demand?.Observe(asked);
        foreach (var target in Memory.Targets)
            target.Observe(asked, shortage);

        Memory.Diary.Note(Measure.Stock, Memory.Goods.Stock);
        Memory.Diary.Note(Measure.Shortage, shortage);
        Memory.Diary.EndPeriod();
        Memory.Period++;
        return letters;
    }

    public PartyReport Report()
    {
        ItemReport?[] items = [.. Assignment.Party.Items.Select((item, p) => item.IsCarried ? Memory.Diary.ReportOn(p) : null)];
        // A supplier reviews after it has seen the period's orders, so its forecast is for the next period.
        foreach (var forecast in IsShop ? [] : items.OfType<ItemReport>().Select(item => item.Forecast))
        {
            Array.Copy(forecast, 0, forecast, 1, forecast.Length - 1);
            forecast[0] = 0;
        }
        return new(items);
    }

    internal static InvalidOperationException OutOfTurn(string? sender, Message? letter) => new($"{sender} sent {letter?.GetType().Name} out of turn.");

    private double[] TodaysDemand()
    {
        var items = Assignment.Party.Items;
        var demand = new double[items.Length];
        for (var p = 0; p < items.Length; p++)
            demand[p] = items[p].Demand?[Memory.Period] ?? 0;
        return demand;
    }

    private void Receive(Message? letter)
    {
        var today = Memory.Period + 1;
        var (ordered, shipped) = letter switch
        {
            null when Assignment.Supplier is null => (Memory.Order, FromSource()),
            GoodsShipped goods when goods.Period == today && Memory.Route is null => (Memory.Order, goods.Quantities),
            StockReplenished goods when goods.Period == today && Memory.Route is not null => (goods.Ordered, goods.Shipped),
            _ => throw OutOfTurn(Assignment.Supplier, letter),
        };
        Memory.Order = null;
        Quantities.Add(Memory.Goods.Unshipped, ordered);
        Memory.Goods.Receive(Memory.Period, shipped);
        var isHeldBack = ordered is null && (Memory.Route is not null || Assignment.PolicyWithSupplier() == ReplenishmentPolicies.Cpfr);
        Memory.Delay?.Observe(ordered, Memory.Goods.Unshipped, isHeldBack);
        Memory.Diary.Note(Measure.Ordered, ordered);
        Memory.Diary.Note(Measure.Sent, shipped);
    }

    /// <summary>What the vendor's own source ships today.</summary>
    private double[]? FromSource()
    {
        if (Assignment.Party.Supply?[Memory.Period] is not { } share)
            return Memory.Order;
        return Quantities.OrNull([.. Memory.Goods.Unshipped.Select((waiting, p) => share * (waiting + (Memory.Order?[p] ?? 0)))]);
    }
}
