# Tables 4 and 5 of Kazemi and Zhang (2013), with exact expectations. For the paper's method: --set samples=10000 --replications 20
# The ordering cost is 25, which the paper computed with, and not the 12 that it prints.
version: 1
model: pricing
name: How much more does joint planning earn than VMI?
policies: [vmi, cpfr]
sweep:
  buyers.B.slope_spread: [0.1, 0.3, 0.7]
transfer_price: 5.2
vendor: {name: M, production_cost: 1, setup_cost: 40, holding_cost: 0.3}
buyers:
  - {name: B, demand_intercept: 1500, demand_slope: 50, slope_spread: 0.1, order_cost: 25, holding_cost: 0.3}
