# The beer game: four companies in a row, each of which sees only the orders of the next. The figures are made up, after the game's.
# Each forecasts by a moving average, as its players tend to, and so the orders swing more at every tier.
version: 1
model: replenishment
name: The beer game
periods: 312
warm_up: 156                # four tiers take this long to learn each other's ways
replications: 20
unmet: backordered
policies: [independent, shared-demand, vmi, cpfr, centralized]

vendor: {name: Brewery, lead_time: 3, storage_cost: 0.5, shortage_cost: 1, fill_rate: 0.9, forecast: {window: 8}}
each_buyer: {lead_time: 4, storage_cost: 0.5, shortage_cost: 1, fill_rate: 0.9, forecast: {window: 8}}
buyers:
  - {name: Distributor}
  - {name: Wholesaler, supplier: Distributor}
  - {name: Retailer, supplier: Wholesaler, demand: {poisson: 8}}
