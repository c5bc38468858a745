using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Coordinator.Plays;

/// <summary>A party, the service that plays it, and its own part of the scenario.</summary>
internal sealed record Role(string Party, string Service, Brief Brief)
{
    /// <summary>The party next to it on the way to the hub, such as a shop's wholesaler. Null for the hub and those who trade with it.</summary>
    public string? Parent { get; init; }

    public Address Address => new(Party, Service);
}

/// <summary>Who plays. The parties form a tree with the hub at its root, and each may write only to its parent and its children.</summary>
/// <param name="Others">In any order, so a party may come before its parent.</param>
internal sealed record Cast(Role Hub, IReadOnlyList<Role> Others)
{
    public IEnumerable<Role> Roles => Others.Prepend(Hub);

    /// <summary>By party, whom it may write to: its parent first, then its children in the order of <see cref="Others"/>.</summary>
    public Dictionary<string, Address[]> Partners()
    {
        var children = Others.ToLookup(role => role.Parent ?? Hub.Party);
        var partners = new Dictionary<string, Address[]>();
        var unvisited = new Queue<(Role Role, Address[] Above)>([(Hub, [])]);
        while (unvisited.TryDequeue(out var next))
        {
            var (role, above) = next;
            if (!partners.TryAdd(role.Party, [.. above, .. children[role.Party].Select(child => child.Address)]))
                throw new InvalidOperationException($"Two parties are named {role.Party}.");
            foreach (var child in children[role.Party])
                unvisited.Enqueue((child, [role.Address]));
        }
        if (Others.FirstOrDefault(role => !partners.ContainsKey(role.Party)) is { } apart)
            throw new InvalidOperationException($"The parties form no tree: {apart.Party} trades with {apart.Parent}, which does not lead to {Hub.Party}.");
        return partners;
    }
}
