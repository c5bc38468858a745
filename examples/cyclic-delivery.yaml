# Four unlike buyers share one vendor's capacity. The figures are made up.
# Try: --set schedule=general-integer, or --set schedule=equal-shipments
version: 1
model: cyclic-delivery
name: Four buyers on a power-of-two schedule
schedule: power-of-two
max_multiplier: 8
vendor: {name: Vendor, production_rate: 6000, setup_cost: 60, setup_time: 0.02, release_cost: 5, holding_cost: 4}
buyers:
  - {name: B1, demand: 2400, order_cost: 20, receiving_cost: 15, capital_cost: 2.5, storage_cost: 1.5}
  - {name: B2, demand: 300, order_cost: 90, receiving_cost: 15, capital_cost: 2.5, storage_cost: 1.5}
  - {name: B3, demand: 60, order_cost: 140, receiving_cost: 15, capital_cost: 2.5, storage_cost: 1.5}
  - {name: B4, demand: 900, order_cost: 45, receiving_cost: 15, capital_cost: 2.5, storage_cost: 1.5}
