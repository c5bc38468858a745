using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.LotSizing;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.LotSizing;
using SupplyChainAgents.Scenarios.Forecasting;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Sealed;

namespace SupplyChainAgents.Scenarios.LotSizing;

internal sealed class LotSealing : Sealing
{
    public override Statement StatementOf(Brief brief, Message report) => (brief, report) switch
    {
        (BriefBuyer buyer, BuyerReport did) => LotBooks.StatementOf(buyer, did),
        (BriefVendor vendor, VendorReport did) => LotBooks.StatementOf(vendor, did),
        _ => throw new BooksException("a party sent a report of the wrong kind"),
    };

    internal override PrivateData ReadPrivate(Section root, string service)
    {
        var periods = root.Periods();
        if (service == Services.Vendor)
        {
            var section = root.Child("vendor");
            var vendor = LotSizingFormat.ReadVendor(section, section.PartyName());
            return new(vendor.Name, blank => blank is BriefVendor brief && (brief.Vendor.Name, brief.Vendor.SetupCost.Length) == (vendor.Name, periods)
                ? brief with { Vendor = vendor }
                : null);
        }
        var item = OnlyItem(root, "buyers");
        var (buyer, quotes) = (LotSizingFormat.ReadBuyer(item, item.PartyName(), knownPeriods: 0), item.Flag("quotes", true));
        // The vendor pays this, so only the scenario's value counts, but an entry may be copied here whole.
        item.Number("stop_cost", Allowed.NonNegative, 0);
        return new(buyer.Name, blank => blank is BriefBuyer brief && (brief.Buyer.Name, brief.Buyer.Demand.Length) == (buyer.Name, periods)
            ? brief with { Buyer = buyer with { Sight = buyer.Sight.Within(brief.Buyer.Sight) }, Quotes = quotes && brief.Quotes }
            : null);
    }
}
