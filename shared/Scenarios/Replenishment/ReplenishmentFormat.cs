using SupplyChainAgents.Contracts.Replenishment;
using SupplyChainAgents.Models;
using SupplyChainAgents.Models.Books;
using SupplyChainAgents.Models.Replenishment;
using SupplyChainAgents.Scenarios.Reading;
using SupplyChainAgents.Scenarios.Tables;
using static SupplyChainAgents.Models.Replenishment.ReplenishmentPolicies;

namespace SupplyChainAgents.Scenarios.Replenishment;

internal sealed class ReplenishmentFormat : ModelFormat
{
    /// <summary>Parties × products × periods. Every party keeps a place for every product.</summary>
    private const long MostCells = 4_000_000;

    public static IReadOnlyList<string> Agreements { get; } = [Independent, Policies.Retuned, SharedDemand, Vmi, Consignment, ConsignmentVmi, Cpfr];

    public override string Name => "replenishment";

    public override string Summary => "uncertain demand, many products and tiers, on your sales history: shared demand, VMI, consignment or CPFR";

    public override Goal Goal => Goal.Cost;

    public override IReadOnlyList<string> PolicyNames { get; } = [.. Agreements, Policies.Centralized];

    internal override Deals.DealTerms Terms { get; } = new ReplenishmentTerms();

    internal override object Read(Section root)
    {
        var context = root.Context;
        var sales = ReadSales(root);
        var warmUp = root.WarmUp();
        var backorders = root.Choice("unmet", ["lost", "backordered"], "lost") == "backordered";
        var listed = root.OptionalList("products");
        Product[] products = [.. listed.Select(ReadProduct)];
        var vendor = PartyKeys.OfVendor(root.Child("vendor"));
        var common = root.OptionalChild("each_buyer") is { } each ? PartyKeys.OfEachBuyer(each) : null;
        PartyKeys[] buyers = [.. (root.Find("sales") is null ? root.List("buyers") : root.OptionalList("buyers")).Select(PartyKeys.OfBuyer)];
        var periodsPerYear = root.OptionalNumber("periods_per_year", new(1, 366, "between 1 and 366")) ?? context.Calendar?.PeriodsInYear;
        var prices = new Prices(root, root.OptionalNumber("holding_rate", ItemKeys.YearlyRate), periodsPerYear, backorders);

        var setting = new Setting(context.Periods ?? 1, backorders, products);
        var unread = new ReplenishmentScenario(setting, warmUp, [], []);
        if (!root.IsSound || context.Probe is not null || Roster.Read(root, vendor, buyers, common, sales) is not { } roster)
            return unread;
        setting = setting with { Products = Catalogue.Read(root, products, roster, sales) };
        if ((long)roster.Count * setting.Products.Length * setting.Periods > MostCells)
        {
            root.Error("periods", $"{roster.Count:N0} parties × {setting.Products.Length:N0} products × {setting.Periods:N0} periods "
                + $"is more than the limit of {MostCells:N0}; use fewer, or longer periods");
        }
        if (!root.IsSound)
            return unread;

        var season = SeasonOf(periodsPerYear);
        var demand = ShopDemand.Read(root, roster, setting, sales, season);
        var members = new MemberReader(root, roster, setting, prices, warmUp, season).Read(demand);
        return new ReplenishmentScenario(setting, warmUp, members, [.. roster.Parties.SelectMany(party => party.AgreementCosts())]);
    }

    internal override bool IsIdle(string policy, object scenario) => policy == Policies.Retuned
        && !((ReplenishmentScenario)scenario).Members.Any(member => member.Party.Items.Any(item => item.Rule is not null));

    /// <summary>Days repeat by the week, and longer periods by the year.</summary>
    private static int SeasonOf(double? periodsPerYear) => (int)Math.Round(periodsPerYear > 200 ? periodsPerYear.Value / 52.18 : periodsPerYear ?? 0);

    /// <summary>Reads <c>periods</c> too, which the table may stand in for.</summary>
    private static Sales? ReadSales(Section root)
    {
        if (root.Find("sales") is null || root.Find("periods") is not null)
            root.Periods();
        if (root.OptionalChild("sales") is not { } form)
            return null;
        var sales = SalesTable.Read(form);
        if (sales is not null && root.Find("periods") is null)
            root.Context.Periods = sales.Calendar.Periods;
        return sales;
    }

    private static Product ReadProduct(Section product) =>
        new(product.Text("name"), product.Number("pack", Allowed.Positive, 0), product.Number("load", Allowed.NonNegative, 1));
}
