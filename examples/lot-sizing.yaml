# Three buyers with stock limits given by hand, which are too generous for VMI. The data is made up, in the ranges of Gümüş (2006).
# Try --set 'buyers.*.max_stock=auto' to let each buyer find the limit that protects it.
version: 1
model: lot-sizing
name: A vendor and three buyers
periods: 12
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
- name: B1
  order_cost: 27.91
  receiving_cost: 28.76
  capital_cost: 0.51
  storage_cost: 0.29
  stop_cost: 25
  demand: [165, 190, 50, 62, 174, 85, 54, 166, 51, 82, 129, 110]
  max_stock: 200
- name: B2
  order_cost: 10.96
  receiving_cost: 23.84
  capital_cost: 0.51
  storage_cost: 0.84
  stop_cost: 25
  demand: [164, 66, 90, 158, 24, 60, 25, 91, 196, 26, 77, 81]
  max_stock: 200
- name: B3
  order_cost: 17.12
  receiving_cost: 11.56
  capital_cost: 0.51
  storage_cost: 1.14
  stop_cost: 25
  demand: [12, 56, 100, 97, 23, 197, 150, 193, 18, 145, 58, 108]
  max_stock: 200
