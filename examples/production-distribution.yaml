# One paper mill supplies two merchants under the agreements of Lehoux, D'Amours and Langevin (2007). All figures are made up.
version: 1
model: production-distribution
name: A paper mill and two merchants
periods: 14
horizon: 8
known_periods: 4
plan_interval: 4

vendor:
  name: Mill
  production_lead_time: 1
  transport_lead_time: 1
  truck: {capacity: 20, cost: 600}
  agreement_cost: {vmi: 15, cpfr: 40}
  machines:
    - {name: PM1, capacity: 24}
  families:
    - {name: Coated, production_cost: 610, hours_per_unit: 0.25, setup_time: 3, yield: 0.95}
    - {name: Plain, production_cost: 540, hours_per_unit: 0.2, setup_time: 2, yield: 0.97}
  products:
    - {name: Gloss, family: Coated, price: 900, holding_cost: 0.5, opening_stock: 40, other_demand: {mean: 10, cv: 0.25}}
    - {name: Matte, family: Coated, price: 880, holding_cost: 0.5, opening_stock: 25, other_demand: {mean: 6, cv: 0.25}}
    - {name: Copy, family: Plain, price: 790, holding_cost: 0.4, opening_stock: 80, other_demand: {mean: 22, cv: 0.25}}

buyers:
  - name: City
    order_cost: 120
    second_source: {lead_time: 2}
    agreement_cost: {cpfr: 20}
    products:
      - {name: Gloss, retail_price: 1120, second_source_price: 980, holding_cost: 0.8, opening_stock: 20, min_stock: 6, max_stock: 40, demand: {mean: 6, cv: 0.3}}
      - {name: Copy, retail_price: 990, second_source_price: 860, holding_cost: 0.7, opening_stock: 28, min_stock: 9, max_stock: 55, demand: {mean: 9, cv: 0.3}}
  - name: Valley
    order_cost: 80
    forecast: {method: exponential-smoothing, alpha: 0.3}
    products:
      - {name: Matte, retail_price: 1090, holding_cost: 0.8, opening_stock: 12, min_stock: 4, max_stock: 30, demand: {min: 2, max: 6}}
      - {name: Copy, retail_price: 1010, holding_cost: 0.7, opening_stock: 16, min_stock: 5, max_stock: 35, demand: {min: 3, max: 7}}
