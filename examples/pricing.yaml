# The case study of Kazemi and Zhang (2013), with the ordering cost of 25 that their Tables 4 and 5 were computed with.
# Try: --set transfer_price=negotiate
version: 1
model: pricing
name: VMI against CPFR with price-sensitive demand
transfer_price: 5.2
vendor: {name: Manufacturer, production_cost: 1, setup_cost: 40, holding_cost: 0.3}
buyers:
  - {name: Retailer, demand_intercept: 1500, demand_slope: 50, slope_spread: 0.1, order_cost: 25, holding_cost: 0.3}
