# Seven problems of inventory theory whose optimal cost is published. Divide a total by the 5,000 counted periods to compare.
# Lead times are in this model's timing, where a shop's order must cover its lead time and one period more.
version: 1
model: replenishment
name: Do the agents reach the known optima of inventory theory?
periods: 5100
warm_up: 100
replications: 10
unmet: backordered
policies: [centralized]

vendor: {name: Vendor}
buyers:
  - {name: Shop, storage_cost: 1, shortage_cost: 9, demand: {poisson: 5}}

variants:
  order-cost-10: {buyers.Shop.order_cost: 64, buyers.Shop.demand: {poisson: 10}}
  order-cost-23: {buyers.Shop.order_cost: 64, buyers.Shop.demand: {poisson: 23}}
  three-tiers:
    vendor: {name: Vendor, lead_time: 2, storage_cost: 2}
    buyers:
      - {name: Depot, lead_time: 1, storage_cost: 4}
      - {name: Shop, supplier: Depot, storage_cost: 7, shortage_cost: 37.12, demand: {mean: 5, cv: 0.2}}
  four-tiers:
    vendor: {name: Vendor, lead_time: 1, storage_cost: 0.0625}
    buyers:
      - {name: Hub, lead_time: 1, storage_cost: 0.125}
      - {name: Depot, supplier: Hub, lead_time: 1, storage_cost: 0.1875}
      - {name: Shop, supplier: Depot, storage_cost: 0.25, shortage_cost: 2.25, demand: {poisson: 4}}
  lost-poisson-2: {unmet: lost, buyers.Shop.lead_time: 2}
  lost-poisson-4: {unmet: lost, buyers.Shop.lead_time: 4, buyers.Shop.shortage_cost: 4}
  lost-geometric-2: {unmet: lost, buyers.Shop.lead_time: 2, buyers.Shop.demand: {negative_binomial: 5, variance: 30}}
