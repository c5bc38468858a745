# A garden wholesaler, six shops and three years of weekly sales. All of it is made up.
# The range is seasonal and follows the weather. One shop opens late, one product is new, one is dropped, and two sell slowly.
version: 1
model: replenishment
name: A garden wholesaler and six shops
sales: {file: sales.csv, buyer_column: Shop, product_column: Product}
warm_up: 52                 # the first year only teaches the seasons
replications: 8             # history as it happened, and seven others like it
holding_rate: 0.25

products:
  - {name: Potting soil, pack: 10, load: 2.5}
  - {name: Lawn seed, pack: 6, load: 0.5}
  - {name: Fertiliser, pack: 6, load: 0.8}
  - {name: Charcoal, pack: 8, load: 1.5}
  - {name: Bird food, pack: 12, load: 0.4}
  - {name: Grit salt, pack: 5, load: 2}
  - {name: Fairy lights, pack: 4, load: 0.2}
  - {name: Gloves, pack: 12, load: 0.1}
  - {name: Secateurs, load: 0.1}
  - {name: Wheelbarrow, load: 8}
  - {name: Peat-free compost, pack: 10, load: 2.5}
  - {name: Slug pellets, pack: 12, load: 0.2}

vendor:
  name: Wholesaler
  lead_time: 3
  order_cost: 60
  storage_cost: 0.02
  agreement_cost: {shared-demand: 5, vmi: 15, consignment-vmi: 15, cpfr: 40}
  products:
    - {name: Potting soil, unit_cost: 3, price: 4.2}
    - {name: Lawn seed, unit_cost: 5, price: 7.5}
    - {name: Fertiliser, unit_cost: 4, price: 6}
    - {name: Charcoal, unit_cost: 3.5, price: 5}
    - {name: Bird food, unit_cost: 1.8, price: 2.7}
    - {name: Grit salt, unit_cost: 2.5, price: 3.6}
    - {name: Fairy lights, unit_cost: 6, price: 9}
    - {name: Gloves, unit_cost: 2, price: 3.2}
    - {name: Secateurs, unit_cost: 9, price: 13}
    - {name: Wheelbarrow, unit_cost: 38, price: 52}
    - {name: Peat-free compost, unit_cost: 3.6, price: 5}
    - {name: Slug pellets, unit_cost: 2.2, price: 3.3}

each_buyer:
  lead_time: 1
  order_cost: 25
  receiving_cost: 10
  delivery_cost: 70
  truck_capacity: 1200
  storage_cost: 0.06
  products:
    - {name: Potting soil, price: 6.5}
    - {name: Lawn seed, price: 12}
    - {name: Fertiliser, price: 9.5}
    - {name: Charcoal, price: 8}
    - {name: Bird food, price: 4.5}
    - {name: Grit salt, price: 6}
    - {name: Fairy lights, price: 16}
    - {name: Gloves, price: 6}
    - {name: Secateurs, price: 22}
    - {name: Wheelbarrow, price: 79}
    - {name: Peat-free compost, price: 7.5}
    - {name: Slug pellets, price: 5.5}
