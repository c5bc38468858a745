# What is each agreement worth as demand gets harder to forecast? The merchant knows only today's demand, so its spread is the forecast
# error. The figures are made up.
version: 1
model: production-distribution
name: What do wrong forecasts do to VMI and CPFR?
periods: 40
warm_up: 10
horizon: 7
known_periods: 1
plan_interval: 4
replications: 8
parameters: {error: 0.1}
sweep: {error: [0.1, 0.3, 0.6]}

vendor:
  name: Mill
  production_lead_time: 2
  transport_lead_time: 1
  truck: {capacity: 20, cost: 60}
  machines: [{name: PM1, capacity: 24}]
  families: [{name: Plain, production_cost: 60, hours_per_unit: 0.4, setup_time: 0}]
  products: [{name: Copy, family: Plain, price: 90, holding_cost: 0.3}]
buyers:
  - name: Merchant
    order_cost: 30
    products: [{name: Copy, retail_price: 120, holding_cost: 0.6, opening_stock: 40, demand: {mean: 12, cv: $error}}]
