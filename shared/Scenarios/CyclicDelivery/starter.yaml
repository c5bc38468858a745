# One vendor serves several buyers on a repeating schedule. Times are in years, and rates and results are for a year.
# Run it with: sca run THIS_FILE
version: 1
model: cyclic-delivery
name: A plant and three depots   # the figures are made up
schedule: power-of-two           # or general-integer, equal-shipments
max_multiplier: 8                # a buyer is served at least once in this many basic periods
# basic_period: {from: 0.02, to: 0.5, step: 0.02}   # search only these; without it the period is optimised exactly

vendor:
  name: Plant
  production_rate: 9000          # at least the total demand
  setup_cost: 80                 # for each basic period with production
  setup_time: 0.01               # optional
  release_cost: 6                # optional, for each shipment
  holding_cost: 3                # for a unit held a year

buyers:                          # under consignment-vmi the vendor bears order_cost and capital_cost
  - {name: City, demand: 3600, order_cost: 25, receiving_cost: 20, capital_cost: 2, storage_cost: 1.5}
  - {name: Town, demand: 700, order_cost: 60, receiving_cost: 20, capital_cost: 2, storage_cost: 1}
  - {name: Island, demand: 120, order_cost: 150, receiving_cost: 30, capital_cost: 2, storage_cost: 1}
