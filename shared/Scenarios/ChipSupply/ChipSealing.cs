using SupplyChainAgents.Contracts;
using SupplyChainAgents.Contracts.ChipSupply;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.ChipSupply;
using SupplyChainAgents.Scenarios.Forecasting;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Sealed;

namespace SupplyChainAgents.Scenarios.ChipSupply;

internal sealed class ChipSealing : Sealing
{
    public override Statement StatementOf(Brief brief, Message report) => (brief, report) switch
    {
        (BriefSawmill sawmill, SawmillReport did) => ChipBooks.StatementOf(sawmill, did),
        (BriefPaperMill mill, PaperMillReport did) => ChipBooks.StatementOf(mill, did),
        _ => throw new BooksException("a party sent a report of the wrong kind"),
    };

    internal override PrivateData ReadPrivate(Section root, string service)
    {
        var periods = root.Periods();
        if (service == Services.PaperMill)
        {
            var section = root.Child("paper_mill");
            var mill = ChipSupplyFormat.ReadPaperMill(section, section.PartyName(), knownPeriods: 0, sawmills: null);
            return new(mill.Name, blank => blank is BriefPaperMill brief && (brief.PaperMill.Name, brief.PaperMill.PaperDemand.Length) == (mill.Name, periods)
                ? brief with { PaperMill = mill with { Sight = mill.Sight.Within(brief.PaperMill.Sight) } }
                : null);
        }
        var item = OnlyItem(root, "sawmills");
        var (sawmill, quotes) = (ChipSupplyFormat.ReadSawmill(item, item.PartyName(), knownPeriods: 0), item.Flag("quotes", true));
        static object Public(SawmillData data) => (data.Name, data.Capacity.Length, data.ChipQuality, data.ChipPrice);
        return new(sawmill.Name, blank => blank is BriefSawmill brief && Public(brief.Sawmill).Equals(Public(sawmill))
            ? brief with { Sawmill = sawmill with { Sight = sawmill.Sight.Within(brief.Sawmill.Sight) }, Quotes = quotes && brief.Quotes }
            : null);
    }
}
