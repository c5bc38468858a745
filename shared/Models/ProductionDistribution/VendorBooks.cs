using SupplyChainAgents.Contracts.ProductionDistribution;
using SupplyChainAgents.Models.Books;
using static SupplyChainAgents.Models.ProductionDistribution.Quantities;

namespace SupplyChainAgents.Models.ProductionDistribution;

internal sealed class VendorBooks(Ledger ledger, DistributionScenario scenario, VendorDay[] days)
{
    private readonly VendorData _vendor = scenario.Vendor;
    private readonly string _name = scenario.Vendor.Name;
    private readonly Customer[] _customers = Array.ConvertAll(scenario.Buyers, scenario.CustomerOf);

    public void Enter()
    {
        EnterProducts();
        EnterMachines();
        EnterTrucks();
    }

    private double[] Record(string item, string measure, Func<VendorDay, double> value)
    {
        double[] values = [.. days.Select(value)];
        ledger.Record(_name, item, measure, values);
        return values;
    }

    /// <summary>Trucks are paid for when they arrive, as their goods are, so that the end of a warm-up does not part the two.</summary>
    private double[] OnArrival(double[] sent, Customer customer) => Each(sent.Length, t => sent.ElementAtOrDefault(t - _vendor.TransitTo(customer)));

    private void EnterProducts()
    {
        var production = new List<double[]>();
        var demand = new List<double[]>();
        foreach (var (i, product) in _vendor.Products.Index())
        {
            var carriers = _customers.Select((customer, b) => (Buyer: b, Place: Array.IndexOf(customer.Products, i))).Where(at => at.Place >= 0).ToArray();
            var made = Record(product.Name, "made", day => day.Made[i]);
            ledger.Record(_name, product.Name, "other_demand", product.OtherDemand);
            var sold = Record(product.Name, "other_sold", day => day.OtherSold[i]);
            var shipped = Record(product.Name, "shipped", day => carriers.Sum(at => day.Dispatches[at.Buyer].Shipped[at.Place]));
            var cut = Record(product.Name, "cut", day => carriers.Sum(at => day.Dispatches[at.Buyer].Cut[at.Place]));
            var stock = Record(product.Name, "stock", day => day.Stock[i]);
            for (var t = 0; t < days.Length; t++)
            {
                ledger.RequireAtMost(_name, t, "sales stay within demand", sold[t], product.OtherDemand[t]);
                ledger.RequireEqual(_name, t, "goods leave or are stored", (t == 0 ? product.OpeningStock : stock[t - 1]) + made[t], sold[t] + shipped[t] + stock[t]);
            }
            ledger.Earn(_name, "other_sales", sold.At(product.Price));
            var delivered = Each(days.Length, t => carriers.Sum(at => _vendor.Arriving(_customers[at.Buyer], at.Buyer, at.Place, days, t)));
            ledger.Receive(_name, "buyer_sales", delivered.At(product.Price));
            ledger.Spend(_name, "production", made.At(_vendor.UnitCostOf(i)));
            ledger.Spend(_name, "holding", stock.At(product.HoldingCost));
            production.Add(ledger.Counted(made));
            demand.Add(ledger.Counted(Each(days.Length, t => product.OtherDemand[t] + shipped[t] + cut[t])));
        }
        var counted = ledger.Counted(days);
        var otherSold = counted.Sum(day => day.OtherSold.Sum());
        ledger.Indicate(_name, "fill_rate", (otherSold + counted.Sum(day => day.Dispatches.Sum(sent => sent.Shipped.Sum()))) / demand.Sum(row => row.Sum()));
        ledger.Indicate(_name, "other_fill_rate", otherSold / _vendor.Products.Sum(product => ledger.Counted(product.OtherDemand).Sum()));
        ledger.Indicate(_name, "mean_stock", counted.Average(day => day.Stock.Sum()));
        ledger.Indicate(_name, "closing_stock_cost", days[^1].Stock.Select((stock, i) => _vendor.UnitCostOf(i) * stock).Sum());
        ledger.Indicate(_name, "bullwhip", DistributionBooks.Bullwhip(production, demand));
    }

    private void EnterMachines()
    {
        double setups = 0, hoursLost = 0;
        foreach (var (m, machine) in _vendor.Machines.Index())
        {
            var changes = Each(days.Length, t => t > 0 && days[t].Families[m] != days[t - 1].Families[m] ? 1.0 : 0);
            ledger.Record(_name, machine.Name, "setups", changes);
            setups += ledger.Counted(changes).Sum();
            foreach (var (f, family) in _vendor.Families.Index())
                Record($"{machine.Name}/{family.Name}", "hours", day => day.Families[m] == f ? day.Hours[m] : 0);
            var setupHours = Each(days.Length, t => changes[t] * _vendor.Families[days[t].Families[m]].SetupTime);
            ledger.Record(_name, machine.Name, "setup_hours", setupHours);
            var capacity = machine.TrueCapacity();
            for (var t = 0; t < days.Length; t++)
                ledger.RequireAtMost(_name, t, "production and setups stay within capacity", days[t].Hours[m] + setupHours[t], capacity[t]);
            if (machine.Availability is null)
                continue;
            var lost = Each(days.Length, t => machine.Capacity[t] - capacity[t]);
            ledger.Record(_name, machine.Name, "capacity_lost", lost);
            hoursLost += ledger.Counted(lost).Sum();
            ledger.Indicate(_name, "capacity_lost", hoursLost);
        }
        foreach (var (t, day) in days.Index())
        {
            foreach (var (f, family) in _vendor.Families.Index())
            {
                var made = day.Made.Where((_, i) => _vendor.Products[i].Family == f).Sum();
                var hours = day.Hours.Where((_, m) => day.Families[m] == f).Sum();
                ledger.RequireEqual(_name, t, "goods are made on machines set up for their family", family.UnitHours() * made, hours);
            }
        }
        ledger.Indicate(_name, "setups", setups);
    }

    private void EnterTrucks()
    {
        double trucks = 0, load = 0;
        foreach (var (b, customer) in _customers.Index())
        {
            var counts = Record(customer.Name, "trucks", day => day.Dispatches[b].Trucks);
            var loads = Record(customer.Name, "load", day => customer.Products.Select((i, j) => _vendor.Products[i].Load * day.Dispatches[b].Shipped[j]).Sum());
            for (var t = 0; t < days.Length; t++)
                ledger.RequireAtMost(_name, t, "the load fits on the trucks", loads[t] / _vendor.Truck.Capacity, counts[t]);
            ledger.Spend(_name, "transport", OnArrival(counts, customer).At(_vendor.Truck.Cost));
            trucks += ledger.Counted(counts).Sum();
            load += ledger.Counted(loads).Sum();
            IndicateTrucks(customer.Name, ledger.Counted(counts).Sum(), ledger.Counted(loads).Sum());
        }
        IndicateTrucks(_name, trucks, load);
    }

    private void IndicateTrucks(string party, double trucks, double load)
    {
        ledger.Indicate(party, "trucks", trucks);
        ledger.Indicate(party, "truck_load", load / (trucks * _vendor.Truck.Capacity));
    }
}
