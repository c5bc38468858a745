using SupplyChainAgents.Contracts;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios.Sealed;

/// <summary>
/// What a model needs so that a party can keep its data from the coordinator. The coordinator reads a sealed party as blank data
/// with its public terms, and briefs it as usual; the party's own service fills the blanks from its private file.
/// </summary>
public abstract class Sealing
{
    /// <summary>One party's books from its own brief and report alone.</summary>
    public abstract Statement StatementOf(Brief brief, Message report);

    /// <summary>Reads the one party of a private file, which is a scenario without the other parties.</summary>
    /// <param name="service">The service that reads it, which says what kind of party to look for.</param>
    internal abstract PrivateData ReadPrivate(Section root, string service);

    /// <summary>Reads <c>sealed</c>. If it is true, the caller must ask only for the party's public keys.</summary>
    internal static bool IsSealed(Section party, string name)
    {
        if (!party.Flag("sealed", false))
            return false;
        if (!name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-'))
            party.Error("name", "a sealed party's name is part of its queue's name, so it may hold only A to Z, digits, _ and -");
        party.Context.Sealed.Add(name);
        return true;
    }

    private protected static Section OnlyItem(Section root, string key)
    {
        var items = root.List(key);
        if (items.Length > 1)
            root.Error(key, "a private file holds one party; leave the others out");
        return items[0];
    }
}

/// <summary>One replication of a party's private data.</summary>
/// <param name="Fill">Puts it into a blank brief; gives null if the brief is for another kind of party or has other public terms.</param>
internal sealed record PrivateData(string Party, Func<Brief, Brief?> Fill);
