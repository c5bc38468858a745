# The design of Tables 5.7 to 5.9 of Gümüş (2006). The methods minimise the vendor's cost, so compare its rows in summary.csv.
# The data is made up, in the ranges that the thesis draws from. It prints no tariff, so ours is made up too.
version: 1
model: lot-sizing
name: How close do quick methods come to the best VMI plan?
periods: 12
policies: [independent, vmi]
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
  - &b1 {name: B1, order_cost: 29.42, receiving_cost: 6.78, storage_cost: 1.37,
     <<: &common {demand: {min: 0, max: 200}, capital_cost: 0.51, stop_cost: 25}}
  - &b2 {name: B2, order_cost: 21.31, receiving_cost: 19.04, storage_cost: 0.19, <<: *common}
  - &b3 {name: B3, order_cost: 18.62, receiving_cost: 16.08, storage_cost: 0.36, <<: *common}
  - &b4 {name: B4, order_cost: 29.64, receiving_cost: 24.44, storage_cost: 0.37, <<: *common}
  - &b5 {name: B5, order_cost: 33.89, receiving_cost: 10.28, storage_cost: 0.53, <<: *common}
  - &b6 {name: B6, order_cost: 22.80, receiving_cost: 12.11, storage_cost: 0.74, <<: *common}
variants:
  1 buyer: {buyers: [*b1]}
  2 buyers: {buyers: [*b1, *b2]}
  3 buyers: {buyers: [*b1, *b2, *b3]}
  4 buyers: {buyers: [*b1, *b2, *b3, *b4]}
  5 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5]}
  6 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6]}
sweep:
  method: [exact, prt, pr-t, p-rt, p-r-t]
