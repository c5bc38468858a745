# Tables IV-6 to IV-8 of Wulandari (2018): D/P of 0.1 to 0.4, with a total demand of 1,500.
version: 1
model: cyclic-delivery
name: How does the best round change as the plant gets busier?
basic_period: {from: 0.01, to: 1.005, step: 0.005}
parameters: {order1: 15, receiving1: 10, capital1: 2.5, storage1: 2.5, order2: 50, receiving2: 25, capital2: 2, storage2: 3}
variants:
  set-1: {}
  set-2: {order1: 20, receiving1: 5, capital1: 4.5, storage1: 0.5, order2: 65, receiving2: 10, capital2: 4.5, storage2: 0.5}
  set-3: {order2: 40, receiving2: 35}
vendor: {name: V, production_rate: 3200, setup_cost: 400, holding_cost: 4}
buyers:
  - {name: B1, demand: 500, order_cost: $order1, receiving_cost: $receiving1, capital_cost: $capital1, storage_cost: $storage1}
  - {name: B2, demand: 1000, order_cost: $order2, receiving_cost: $receiving2, capital_cost: $capital2, storage_cost: $storage2}
sweep:
  vendor.production_rate: [15000, 7500, 5000, 3750]
  schedule: [power-of-two, equal-shipments]
