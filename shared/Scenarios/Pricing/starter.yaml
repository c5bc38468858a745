# One vendor and one buyer whose demand falls with its retail price. All rates and results are for a year.
# Run it with: sca run THIS_FILE
version: 1
model: pricing
name: A maker and a retailer  # the figures are made up
transfer_price: 14            # what the buyer pays for a unit; or: negotiate
# samples: 10000              # average over this many random slopes in place of the exact expectation
# policies: [vmi, cpfr, centralized]

vendor:
  name: Maker
  production_cost: 6          # for a unit
  setup_cost: 120             # for each shipment
  holding_cost: 0.9           # for a unit held a year

buyers:
  - name: Retailer
    demand_intercept: 4000    # demand is intercept − slope × retail price, and never below 0
    demand_slope: 100
    slope_spread: 0.2         # the slope is uniform on 100 ± 20%
    order_cost: 30            # for each shipment; the vendor's under VMI
    holding_cost: 1.4         # for a unit held a year; the vendor's under VMI
