# Do VMI and consignment still pay when lots are sized on wrong forecasts? Each buyer knows only today's demand. The figures are made up.
version: 1
model: lot-sizing
name: What do wrong forecasts do to VMI and consignment?
periods: 16
horizon: 4
known_periods: 1
replications: 10
parameters: {error: 0}
sweep: {error: [0, 0.15, 0.3]}

vendor: {name: V, setup_cost: 400, holding_cost: 1.2, release_cost: 20, freight: [{from: 0, fixed: 80, per_unit: 0.5}]}
buyers:
  - {name: North, order_cost: 120, storage_cost: 0.5, capital_cost: 0.4, demand: {mean: 90, cv: 0.3}, forecast: {error: $error}}
  - {name: South, order_cost: 70, storage_cost: 0.8, capital_cost: 0.4, demand: {mean: 50, cv: 0.3}, forecast: {error: $error}}
