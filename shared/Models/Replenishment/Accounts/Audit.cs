using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Models.Replenishment.Accounts;

/// <summary>Holds what one party reports against the rules of a period, and against what its buyers report.</summary>
internal static class Audit
{
    /// <param name="mayHoldBack">Whether a supplier may keep what it owes for the next delivery.</param>
    public static void Check(Ledger ledger, Setting setting, Member member, Flows flows, Flows[] buyers, bool mayHoldBack)
    {
        var name = member.Party.Name;
        var isShop = buyers.Length == 0;
        foreach (var item in flows.Carried)
        {
            var did = item.Did;
            var data = member.Party.Items[item.Product];
            var pack = setting.Products[item.Product].Pack;
            var shipped = isShop ? null : Flows.Sum(buyers, item.Product, setting.Periods, below => below.Did.Sent);
            var stock = data.OpeningStock;
            double waiting = 0, unshipped = 0;
            for (var t = 0; t < setting.Periods; t++)
            {
                var served = waiting + item.Asked[t] - did.Shortage[t];
                ledger.RequireAtMost(name, t, "no more is short than was asked for", 0, served);
                ledger.RequireEqual(name, t, "goods are handed on or stored", stock + item.Received[t], served + did.Stock[t]);
                if (shipped is not null)
                    ledger.RequireEqual(name, t, "its buyers are sent what it hands on", served, shipped[t]);
                if (isShop || !mayHoldBack)
                    ledger.RequireAtMost(name, t, "nobody goes short while there is stock", Math.Min(did.Stock[t], did.Shortage[t]), 0);

                unshipped += did.Ordered[t];
                ledger.RequireAtMost(name, t, "it is sent only what was ordered", did.Sent[t], unshipped);
                if (member.Supplier is null)
                    ledger.RequireEqual(name, t, "the vendor's source ships all it can", did.Sent[t], unshipped * (member.Party.Supply?[t] ?? 1));
                unshipped -= did.Sent[t];
                if (did.Ordered[t] > 0)
                    ledger.RequireAtMost(name, t, "an order is at least min_order", data.MinOrder, did.Ordered[t]);
                if (pack > 0)
                    ledger.RequireEqual(name, t, "orders are whole packs", did.Ordered[t], pack * Math.Round(did.Ordered[t] / pack));
                stock = did.Stock[t];
                waiting = isShop && !setting.Backorders ? 0 : did.Shortage[t];
            }
        }
    }
}
