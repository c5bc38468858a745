using SupplyChainAgents.Contracts.Replenishment;

namespace SupplyChainAgents.Models.Replenishment;

/// <summary>Who supplies whom, by places in a list of members that form a tree and begin with its root.</summary>
public sealed class Network
{
    private readonly int[] _periodsToMarket;

    public Network(Member[] members)
    {
        var places = members.Select((member, i) => KeyValuePair.Create(member.Party.Name, i)).ToDictionary();
        Suppliers = [-1, .. members.Skip(1).Select(member => places[member.Supplier!])];
        var bySupplier = Enumerable.Range(0, members.Length).OrderBy(i => members[i].Party.Name, StringComparer.Ordinal).ToLookup(i => Suppliers[i]);
        Buyers = [.. Enumerable.Range(0, members.Length).Select(i => bySupplier[i].ToArray())];

        List<int> downward = [0];
        for (var next = 0; next < downward.Count; next++)
            downward.AddRange(Buyers[downward[next]]);
        Downward = [.. downward];
        Upward = [.. Enumerable.Reverse(downward)];

        _periodsToMarket = new int[members.Length];
        foreach (var i in Upward)
            _periodsToMarket[i] = members[i].Party.LeadTime + (IsShop(i) ? 1 : (int)Math.Round(Buyers[i].Average(buyer => _periodsToMarket[buyer])));
    }

    /// <summary>By member; −1 for the root.</summary>
    public int[] Suppliers { get; }

    /// <summary>By member, in the order of their names, so that the order of the scenario cannot move even the last bit of a sum.</summary>
    public int[][] Buyers { get; }

    /// <summary>Every member comes after its supplier.</summary>
    public int[] Downward { get; }

    /// <summary>Every member comes after its buyers.</summary>
    public int[] Upward { get; }

    public bool IsShop(int member) => Buyers[member].Length == 0;

    /// <summary>The member, its supplier, and so on to the root.</summary>
    public IEnumerable<int> AtAndAbove(int member)
    {
        for (; member >= 0; member = Suppliers[member])
            yield return member;
    }

    internal int PeriodsToMarket(int member) => _periodsToMarket[member];
}
