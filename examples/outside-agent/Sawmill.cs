using System.Text.Json;

namespace OutsideSawmill;

/// <summary>A sawmill with no solver and no stock: in each period it ships what was ordered, and saws as much of the lumber demand as still fits.</summary>
internal sealed class Sawmill(JsonElement briefing)
{
    public const string Report = "ChipSupply.SawmillReport";

    private readonly Brief _brief = briefing.Deserialize<Brief>(Protocol.Json)!;
    private readonly List<(double Wood, double Lumber, double Shipped)> _past = [];

    public bool IsDone => _past.Count == Mill.Capacity.Length;

    private MillData Mill => _brief.Sawmill;

    public Message[] Answer(Message message) => (message.Kind, _brief.Policy) switch
    {
        ("ChipSupply.BriefSawmill", "sawmill-led") => [Offer()],
        ("ChipSupply.BriefSawmill", "paper-mill-led") => [Protocol.Say("ChipSupply.CapacityDeclared", new { Mill.Capacity })],
        ("ChipSupply.BriefSawmill", "stability-contract") => [],
        ("ChipSupply.DiscloseForContract", _) => [Disclose()],
        ("ChipSupply.ProposeContract", _) =>
            [Protocol.Say("ChipSupply.ContractAccepted", new { Minimum = Capped(message, "minimum"), Maximum = Capped(message, "maximum") })],
        ("ChipSupply.PlaceOrders", _) => [.. Deliver(message.Body.GetProperty("quantities")[0].GetDouble())],
        _ => throw new NotSupportedException($"The example sawmill has no answer to {message.Kind} under the policy {_brief.Policy}."),
    };

    private IEnumerable<double> Capped(Message proposal, string bound) =>
        Mill.Capacity.Select(capacity => Math.Min(capacity, proposal.Body.GetProperty(bound).GetDouble()));

    private Message Disclose() => Protocol.Say(
        "ChipSupply.ContractDataDisclosed",
        new { MeanCapacity = Mill.Means.Capacity, MeanWoodCost = Mill.Means.WoodCost, ExistingChips = ByProduct(Mill.Means.Capacity, Mill.Means.LumberDemand) });

    /// <summary>The chips that come of sawing for the lumber demand alone.</summary>
    private double ByProduct(double capacity, double demand) =>
        Mill.MinChipShare == 1 ? 0 : Mill.MinChipShare * Math.Min(capacity, demand / (1 - Mill.MinChipShare));

    private Message Offer()
    {
        var window = Enumerable.Range(_past.Count, Math.Min(_brief.Horizon, Mill.Capacity.Length - _past.Count));
        return Protocol.Say("ChipSupply.ChipsOffered", new { Period = _past.Count + 1, Quantities = window.Select(t => ByProduct(Mill.Capacity[t], Mill.LumberDemand[t])) });
    }

    private IEnumerable<Message> Deliver(double ordered)
    {
        var capacity = Mill.Capacity[_past.Count];
        var demand = Mill.LumberDemand[_past.Count];
        var chips = Math.Max(ordered, ByProduct(capacity, demand));
        var lumber = Math.Max(0, Math.Min(demand, Math.Min(capacity - chips, (1 - Mill.MinChipShare) * capacity)));
        _past.Add((lumber + chips, lumber, ordered));
        yield return Protocol.Say("ChipSupply.ChipsDelivered", new { Period = _past.Count, Quantity = ordered });
        if (IsDone)
            yield return Protocol.Say(Report, CarriedOut());
        else if (_brief.Policy == "sawmill-led")
            yield return Offer();
    }

    private object CarriedOut() => new
    {
        Wood = _past.Select(period => period.Wood),
        LumberMade = _past.Select(period => period.Lumber),
        LumberSold = _past.Select(period => period.Lumber),
        LumberStock = new double[_past.Count],
        ChipsMade = _past.Select(period => period.Wood - period.Lumber),
        ChipsShipped = _past.Select(period => period.Shipped),
        ChipsDiscarded = _past.Select(period => Math.Max(0, period.Wood - period.Lumber - period.Shipped)),
        ChipsStock = new double[_past.Count],
    };

    private sealed record Brief(string Policy, int Horizon, MillData Sawmill);

    private sealed record MillData(double[] Capacity, double MinChipShare, double[] LumberDemand, Means Means);

    private sealed record Means(double Capacity, double WoodCost, double LumberDemand);
}
