# Figures 5 to 9 of Kazemi and Zhang (2013): decisions and profits as the manufacturer's costs rise. The ranges are made up.
# The ordering cost is 25, which the paper computed with, and not the 12 that it prints.
version: 1
model: pricing
name: How do prices and profits move as the vendor's costs rise?
policies: [vmi, cpfr]
sweep:
  vendor.production_cost: {from: 1, to: 5, step: 1}
  vendor.holding_cost: {from: 0.3, to: 1.5, step: 0.3}
transfer_price: negotiate
vendor: {name: M, production_cost: 1, setup_cost: 40, holding_cost: 0.3}
buyers:
  - {name: B, demand_intercept: 1500, demand_slope: 50, slope_spread: 0.1, order_cost: 25, holding_cost: 0.3}
