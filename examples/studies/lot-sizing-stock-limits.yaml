# The design of Tables 5.1 and 5.2 of Gümüş (2006): how six buyers' stock limits decide who signs and who loses.
# The data is made up, in the ranges that the thesis draws from. It prints no tariff, so ours is made up too.
version: 1
model: lot-sizing
name: How do stock limits decide who signs and who loses?
periods: 12
policies: [independent, vmi, consignment-vmi]
vendor:
  name: V
  setup_cost: 300
  holding_cost: 0.6
  release_cost: 15
  freight:
    - {from: 0, fixed: 40, per_unit: 1.4}
    - {from: 150, fixed: 40, per_unit: 1.1}
    - {from: 400, fixed: 40, per_unit: 0.9}
    - {from: 800, fixed: 40, per_unit: 0.7}
    - {from: 2000, fixed: 40, per_unit: 0.6}
buyers:
  - {name: B1, order_cost: 29.42, receiving_cost: 6.78, storage_cost: 1.37,
     <<: &common {demand: {min: 0, max: 200}, capital_cost: 0.51, stop_cost: 25}}
  - {name: B2, order_cost: 21.31, receiving_cost: 19.04, storage_cost: 0.19, <<: *common}
  - {name: B3, order_cost: 18.62, receiving_cost: 16.08, storage_cost: 0.36, <<: *common}
  - {name: B4, order_cost: 29.64, receiving_cost: 24.44, storage_cost: 0.37, <<: *common}
  - {name: B5, order_cost: 33.89, receiving_cost: 10.28, storage_cost: 0.53, <<: *common}
  - {name: B6, order_cost: 22.80, receiving_cost: 12.11, storage_cost: 0.74, <<: *common}
variants:
  own limits: {buyers.*.max_stock: auto}
  no limit: {buyers.*.max_stock: none}
  all of demand: {buyers.*.max_stock: {share_of_demand: 1}}
  half of demand: {buyers.*.max_stock: {share_of_demand: 0.5}}
  a fifth of demand: {buyers.*.max_stock: {share_of_demand: 0.2}}
