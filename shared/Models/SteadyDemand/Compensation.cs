using SupplyChainAgents.Models.Books;

namespace SupplyChainAgents.Models.SteadyDemand;

/// <summary>How the winner of a potentially efficient agreement can make up the other party's loss.</summary>
internal static class Compensation
{
    /// <summary>Adds the compensation to the outcome's terms, and returns it in words. Nothing where none is needed or none exists.</summary>
    public static string[] Describe(SteadyScenario scenario, Outcome outcome, Outcome baseline)
    {
        var vendorGain = baseline.Accounts[0].Total - outcome.Accounts[0].Total;
        var buyerGain = baseline.Accounts[1].Total - outcome.Accounts[1].Total;
        // The rounding that a verdict allows for, so that compensation comes with exactly the potentially efficient verdicts.
        var noise = outcome.NoiseAgainst(baseline);
        if (vendorGain + buyerGain <= noise || Math.Min(vendorGain, buyerGain) >= -noise)
            return [];
        return buyerGain < 0 ? RepayBuyer(scenario, outcome, -buyerGain, vendorGain) : [RepayVendor(scenario, outcome, -vendorGain, buyerGain)];
    }

    private static string[] RepayBuyer(SteadyScenario scenario, Outcome outcome, double loss, double gain)
    {
        var (vendor, buyer) = (scenario.Vendor.Name, scenario.Buyer.Name);
        var facts = $"{buyer} loses {loss:N2} a year and {vendor} gains {gain:N2}.";
        var transport = outcome.Accounts[1].Lines[SteadyBooks.TransportLine];
        List<string> notes = [];
        if (transport > 0)
        {
            var share = loss / transport;
            outcome.Terms["transport_share"] = share;
            notes.Add(share <= 1
                ? $"{facts} Neither loses if {vendor} pays {Percent(100 * share)} of the transport cost."
                : $"{facts} Sharing transport cannot mend that: {vendor} would have to pay {Percent(100 * share)} of it, which exceeds the whole cost.");
        }
        else
        {
            notes.Add($"{facts} There is no transport cost to share.");
        }
        if (scenario.UnitPrice * scenario.Buyer.Demand is not { } purchases)
            return [.. notes, "Give unit_price to see the discount that mends it."];
        outcome.Terms["discount_percent"] = 100 * loss / purchases;
        notes.Add(loss <= purchases
            ? $"A discount of {Percent(100 * loss / purchases)} on the unit price makes up {buyer}'s loss."
            : $"No discount can mend it: the loss is {Percent(100 * loss / purchases)} of what {buyer} pays for the goods.");
        return [.. notes];
    }

    private static string RepayVendor(SteadyScenario scenario, Outcome outcome, double loss, double gain)
    {
        var facts = $"{scenario.Vendor.Name} loses {loss:N2} a year and {scenario.Buyer.Name} gains {gain:N2}.";
        var demand = scenario.Buyer.Demand;
        if (scenario.UnitPrice * demand is not { } purchases)
            return $"{facts} Neither loses if the price of a unit rises by between {loss / demand:G4} and {gain / demand:G4}.";
        outcome.Terms["price_rise_low_percent"] = 100 * loss / purchases;
        outcome.Terms["price_rise_high_percent"] = 100 * gain / purchases;
        return $"{facts} Neither loses if the unit price rises by between {Percent(100 * loss / purchases)} and {Percent(100 * gain / purchases)}.";
    }

    private static string Percent(double percent) => percent >= 10 ? $"{percent:N1}%" : $"{percent:G3}%";
}
