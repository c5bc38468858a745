# One vendor supplies several buyers. Which of them should it sign for vendor-managed inventory, or consignment?
# Run it with: sca run THIS_FILE
version: 1
model: lot-sizing
name: A vendor and two buyers         # the figures are made up
periods: 8
# replications: auto                  # draw other random demand until the answer is clear; this can take a minute
# horizon: 4                          # plan on a rolling window; without it, all periods at once
# method: exact                       # or for vmi p-r-t, p-rt, pr-t, prt; for consignment-vmi, lagrangian

vendor:
  name: Vendor
  setup_cost: 300                     # for each period with production; a series, like holding_cost
  holding_cost: 0.6
  release_cost: 15                    # for each buyer served in a period
  freight:                            # a period's whole load pays the rate of its segment on all units
    - {from: 0, fixed: 40, per_unit: 1.4}
    - {from: 150, fixed: 40, per_unit: 1.1}
    - {from: 400, fixed: 40, per_unit: 0.9}

buyers:                               # or {file: buyers.csv}
  - name: East
    demand: [120, 40, 160, 90, 60, 150, 30, 110]
    order_cost: 35                    # deciding an order; the vendor bears it under VMI
    receiving_cost: 20
    storage_cost: 0.4
    capital_cost: 0.5                 # the vendor bears it on consignment
    stop_cost: 25                     # the carrier's charge to the vendor
    max_stock: auto                   # or none, a series, or {share_of_demand: 0.5}
  - name: West
    demand: {min: 20, max: 180}
    order_cost: 25
    receiving_cost: 10
    storage_cost: 0.7
    capital_cost: 0.5
    stop_cost: 25
