using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Models.Books;
using static SupplyChainAgents.Models.ProductionDistribution.DistributionPolicies;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution;

internal sealed class BuyerBooks(Ledger ledger, DistributionScenario scenario, string policy, int b, DistributionReport report)
{
    private readonly VendorData _vendor = scenario.Vendor;
    private readonly BuyerData _buyer = scenario.Buyers[b];
    private readonly string _name = scenario.Buyers[b].Name;
    private readonly BuyerDay[] _days = report.Buyers[b].Days;
    private readonly Dispatch[] _sent = [.. report.Vendor.Days.Select(day => day.Dispatches[b])];
    private readonly int _delay = OrderDelay(policy, scenario.Vendor.ProductionLeadTime);
    private readonly int _transit = scenario.Vendor.TransitTo(scenario.Buyers[b]);
    private readonly bool _orders = policy is MakeToOrder or RegularReplenishment;

    public void Enter()
    {
        VendorProduct[] bought = [.. scenario.CustomerOf(_buyer).Products.Select(i => _vendor.Products[i])];
        foreach (var (j, product) in _buyer.Products.Index())
            EnterProduct(j, product, bought[j].Price);
        var toVendor = Record("", "orders", day => day.SentOrder ? 1 : 0);
        var toSecondSource = Record("", "second_source_orders", day => day.SecondOrdered.Any(quantity => quantity > 0) ? 1 : 0);
        var orders = Each(_days.Length, t => toVendor[t] + toSecondSource[t]);
        ledger.Spend(_name, "ordering", orders.At(_buyer.OrderCost));

        var counted = ledger.Counted(_days);
        ledger.Indicate(_name, "fill_rate", counted.Sum(day => day.Sold.Sum()) / _buyer.Products.Sum(product => ledger.Counted(product.Demand).Sum()));
        ledger.Indicate(_name, "mean_stock", counted.Average(day => day.Stock.Sum()));
        ledger.Indicate(_name, "closing_stock_cost", bought.Select((product, j) => _vendor.Families[product.Family].UnitCost() * _days[^1].Stock[j]).Sum());
        ledger.Indicate(_name, "orders", ledger.Counted(orders).Sum());
        ledger.Indicate(_name, "bullwhip", Bullwhip());
        if (_orders)
            ledger.Indicate(_name, "orders_cut", ledger.Counted(_sent).Sum(sent => sent.Cut.Sum()));
        if (policy == Vmi)
            EnterBands();
    }

    private double[] Record(string item, string measure, Func<BuyerDay, double> value)
    {
        double[] values = [.. _days.Select(value)];
        ledger.Record(_name, item, measure, values);
        return values;
    }

    private void EnterProduct(int j, BuyerProduct product, double price)
    {
        ledger.Record(_name, product.Name, "demand", product.Demand);
        var sold = Record(product.Name, "sold", day => day.Sold[j]);
        var stock = Record(product.Name, "stock", day => day.Stock[j]);
        var received = Record(product.Name, "received", day => day.Received[j]);
        var second = Record(product.Name, "second_source_received", day => day.SecondReceived[j]);
        var secondOrdered = Record(product.Name, "second_source_ordered", day => day.SecondOrdered[j]);
        double[] shippedInRun = [.. received.Select((quantity, t) => quantity - product.UnderWayAtStart(t))];
        RequireLag("what is shipped arrives after the lead time", [.. _sent.Select(sent => sent.Shipped[j])], shippedInRun, _transit);
        var hasSecondSource = product.SecondSourcePrice is not null && policy != Cpfr;
        RequireLag("the second source delivers after its lead time", secondOrdered, second, hasSecondSource ? _buyer.SecondLeadTime!.Value : _days.Length);
        if (_orders)
        {
            ledger.Record(_name, product.Name, "cut", [.. _sent.Select(sent => sent.Cut[j])]);
            var ordered = Record(product.Name, "ordered", day => day.Ordered[j]);
            RequireLag("an order is shipped or cut when it is due", ordered, [.. _sent.Select(sent => sent.Shipped[j] + sent.Cut[j])], _delay);
        }
        for (var t = 0; t < _days.Length; t++)
        {
            ledger.RequireAtMost(_name, t, "sales stay within demand", sold[t], product.Demand[t]);
            ledger.RequireEqual(_name, t, "goods are sold or stored", (t == 0 ? product.OpeningStock : stock[t - 1]) + received[t] + second[t], sold[t] + stock[t]);
        }

        ledger.Earn(_name, "sales", sold.At(product.RetailPrice));
        ledger.Pay(_name, "purchases", received.At(price));
        ledger.Spend(_name, "second_source", second.At(product.SecondSourcePrice ?? 0));
        var ownStock = policy == Vmi ? Record(product.Name, "second_source_held", day => day.SecondStock[j]) : stock;
        ledger.Spend(_name, "holding", ownStock.At(product.HoldingCost));
        if (policy == Vmi)
            ledger.Spend(_vendor.Name, "holding_at_buyers", Each(stock.Length, t => stock[t] - ownStock[t]).At(product.HoldingCost));
    }

    /// <summary>Nothing comes before it was sent, and nothing is sent that would come after the last period.</summary>
    private void RequireLag(string rule, double[] sent, double[] come, int lag)
    {
        for (var t = 0; t < sent.Length; t++)
        {
            ledger.RequireEqual(_name, t, rule, sent.ElementAtOrDefault(t - lag), come[t]);
            ledger.RequireEqual(_name, t, rule, sent[t], come.ElementAtOrDefault(t + lag));
        }
    }

    private void EnterBands()
    {
        double below = 0, above = 0;
        foreach (var (j, product) in _buyer.Products.Index())
        {
            below += ledger.Counted(Record(product.Name, "below_min", day => Clean(product.MinStock - day.Stock[j] + day.SecondStock[j]))).Average();
            above += ledger.Counted(Record(product.Name, "above_max", day => Clean(day.Stock[j] - day.SecondStock[j] - product.MaxStock ?? 0))).Average();
        }
        ledger.Indicate(_name, "below_min_stock", below);
        ledger.Indicate(_name, "above_max_stock", above);
    }

    /// <summary>What was asked of both sources against demand, by period of arrival, from the first period that the vendor can reach.</summary>
    private double Bullwhip()
    {
        var first = Math.Clamp(_delay + _transit, scenario.WarmUp, _days.Length);
        double Asked(int j, int t) => _days[t].Received[j] + _sent[t - _transit].Cut[j] + _days[t].SecondReceived[j];
        return DistributionBooks.Bullwhip(
            Each(_buyer.Products.Length, j => Each(_days.Length - first, t => Asked(j, first + t))), _buyer.Products.Select(product => product.Demand[first..]));
    }
}
