# The design of Table 5.10 of Gümüş (2006): 15 to 30 buyers with five or six segments. The gap column of summary.csv is its gap.
# The data is made up, in the ranges that the thesis draws from. It prints no tariff, so ours is made up too.
version: 1
model: lot-sizing
name: How well does a Lagrangian method plan for 15 to 30 buyers?
periods: 12
method: lagrangian
policies: [consignment-vmi]
vendor:
  name: V
  setup_cost: 300
  holding_cost: 0.6
  release_cost: 15
  freight:
    - &s1 {from: 0, fixed: 40, per_unit: 1.4}
    - &s2 {from: 150, fixed: 40, per_unit: 1.1}
    - &s3 {from: 400, fixed: 40, per_unit: 0.9}
    - &s4 {from: 800, fixed: 40, per_unit: 0.7}
    - &s5 {from: 2000, fixed: 40, per_unit: 0.6}
buyers:
  - &b1 {name: B1, order_cost: 29.42, receiving_cost: 6.78, storage_cost: 1.37,
     <<: &common {demand: {min: 0, max: 200}, capital_cost: 0.51, stop_cost: 25}}
  - &b2 {name: B2, order_cost: 21.31, receiving_cost: 19.04, storage_cost: 0.19, <<: *common}
  - &b3 {name: B3, order_cost: 18.62, receiving_cost: 16.08, storage_cost: 0.36, <<: *common}
  - &b4 {name: B4, order_cost: 29.64, receiving_cost: 24.44, storage_cost: 0.37, <<: *common}
  - &b5 {name: B5, order_cost: 33.89, receiving_cost: 10.28, storage_cost: 0.53, <<: *common}
  - &b6 {name: B6, order_cost: 22.80, receiving_cost: 12.11, storage_cost: 0.74, <<: *common}
  - &b7 {name: B7, order_cost: 24.12, receiving_cost: 25.05, storage_cost: 0.33, <<: *common}
  - &b8 {name: B8, order_cost: 32.90, receiving_cost: 23.89, storage_cost: 1.03, <<: *common}
  - &b9 {name: B9, order_cost: 30.85, receiving_cost: 9.92, storage_cost: 0.23, <<: *common}
  - &b10 {name: B10, order_cost: 13.72, receiving_cost: 16.88, storage_cost: 0.85, <<: *common}
  - &b11 {name: B11, order_cost: 23.79, receiving_cost: 20.14, storage_cost: 0.83, <<: *common}
  - &b12 {name: B12, order_cost: 41.70, receiving_cost: 21.88, storage_cost: 0.73, <<: *common}
  - &b13 {name: B13, order_cost: 31.15, receiving_cost: 20.55, storage_cost: 0.76, <<: *common}
  - &b14 {name: B14, order_cost: 42.41, receiving_cost: 10.07, storage_cost: 1.47, <<: *common}
  - &b15 {name: B15, order_cost: 26.17, receiving_cost: 15.66, storage_cost: 1.45, <<: *common}
  - &b16 {name: B16, order_cost: 10.31, receiving_cost: 27.61, storage_cost: 1.08, <<: *common}
  - &b17 {name: B17, order_cost: 16.19, receiving_cost: 11.12, storage_cost: 1.13, <<: *common}
  - &b18 {name: B18, order_cost: 16.75, receiving_cost: 8.65, storage_cost: 0.56, <<: *common}
  - &b19 {name: B19, order_cost: 29.49, receiving_cost: 16.37, storage_cost: 0.88, <<: *common}
  - &b20 {name: B20, order_cost: 27.95, receiving_cost: 9.87, storage_cost: 0.99, <<: *common}
  - &b21 {name: B21, order_cost: 39.96, receiving_cost: 29.66, storage_cost: 0.22, <<: *common}
  - &b22 {name: B22, order_cost: 14.55, receiving_cost: 26.35, storage_cost: 0.24, <<: *common}
  - &b23 {name: B23, order_cost: 43.00, receiving_cost: 20.33, storage_cost: 0.75, <<: *common}
  - &b24 {name: B24, order_cost: 13.09, receiving_cost: 5.14, storage_cost: 1.08, <<: *common}
  - &b25 {name: B25, order_cost: 26.23, receiving_cost: 18.53, storage_cost: 0.82, <<: *common}
  - &b26 {name: B26, order_cost: 37.89, receiving_cost: 23.39, storage_cost: 0.96, <<: *common}
  - &b27 {name: B27, order_cost: 23.05, receiving_cost: 21.94, storage_cost: 1.02, <<: *common}
  - &b28 {name: B28, order_cost: 30.77, receiving_cost: 25.17, storage_cost: 0.80, <<: *common}
  - &b29 {name: B29, order_cost: 11.32, receiving_cost: 17.90, storage_cost: 0.25, <<: *common}
  - &b30 {name: B30, order_cost: 43.83, receiving_cost: 9.37, storage_cost: 0.85, <<: *common}
variants:
  15 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15]}
  16 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16]}
  17 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16, *b17]}
  18 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16, *b17, *b18]}
  19 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16, *b17, *b18, *b19]}
  20 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16, *b17, *b18, *b19, *b20]}
  21 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16, *b17, *b18, *b19, *b20, *b21]}
  22 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16, *b17, *b18, *b19, *b20, *b21, *b22]}
  23 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16, *b17, *b18, *b19, *b20, *b21, *b22, *b23]}
  24 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16, *b17, *b18, *b19, *b20, *b21, *b22, *b23, *b24]}
  25 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16, *b17, *b18, *b19, *b20, *b21, *b22, *b23, *b24, *b25]}
  26 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16, *b17, *b18, *b19, *b20, *b21, *b22, *b23, *b24, *b25, *b26]}
  27 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16, *b17, *b18, *b19, *b20, *b21, *b22, *b23, *b24, *b25, *b26, *b27]}
  28 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16, *b17, *b18, *b19, *b20, *b21, *b22, *b23, *b24, *b25, *b26, *b27, *b28]}
  29 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16, *b17, *b18, *b19, *b20, *b21, *b22, *b23, *b24, *b25, *b26, *b27, *b28, *b29]}
  30 buyers: {buyers: [*b1, *b2, *b3, *b4, *b5, *b6, *b7, *b8, *b9, *b10, *b11, *b12, *b13, *b14, *b15, *b16, *b17, *b18, *b19, *b20, *b21, *b22, *b23, *b24, *b25, *b26, *b27, *b28, *b29, *b30]}
sweep:
  vendor.freight:
    - [*s1, *s2, *s3, *s4, *s5]
    - [*s1, *s2, *s3, *s4, *s5, {from: 4000, fixed: 40, per_unit: 0.5}]
