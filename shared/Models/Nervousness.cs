using SupplyChainAgents.Contracts;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Models;

/// <summary>How much a party's orders change from one plan to the next, as a share of the quantity planned: from 0 to 2.</summary>
public static class Nervousness
{
    public static OrderRevisions None { get; } = new(0, 0);

    /// <param name="before">What the last plan had for the periods of the new one, as far as it reached.</param>
    public static OrderRevisions With(this OrderRevisions revisions, ReadOnlySpan<double> before, ReadOnlySpan<double> now)
    {
        var (changed, planned) = revisions;
        for (var t = 0; t < Math.Min(before.Length, now.Length); t++)
        {
            changed += Math.Abs(now[t] - before[t]);
            planned += (now[t] + before[t]) / 2;
        }
        return new(changed, planned);
    }

    /// <summary>Gives each spoke the nervousness of its own trade with the hub, and the hub that of all.</summary>
    internal static void Indicate(Ledger ledger, string hub, IEnumerable<string> spokes, IReadOnlyList<OrderRevisions> revisions)
    {
        foreach (var (spoke, own) in spokes.Zip(revisions))
            ledger.Indicate(spoke, "nervousness", own.Changed / own.Planned);
        ledger.Indicate(hub, "nervousness", revisions.Sum(own => own.Changed) / revisions.Sum(own => own.Planned));
    }
}
