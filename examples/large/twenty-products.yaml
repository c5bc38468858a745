# The size of the study by Lehoux, D'Amours and Langevin (2007). The paper prints no data, so all figures here are made up.
version: 1
model: production-distribution
name: Twenty products in four families
periods: 30
horizon: 14
known_periods: 7
vendor:
  name: Mill
  production_lead_time: 1
  transport_lead_time: 1
  truck: {capacity: 22, cost: 900}
  machines:
    - {name: PM1, capacity: 24}
    - {name: PM2, capacity: 24}
  families:
    - {name: F1, production_cost: 560, hours_per_unit: 0.1105, setup_time: 3, yield: 0.95}
    - {name: F2, production_cost: 590, hours_per_unit: 0.1105, setup_time: 3, yield: 0.95}
    - {name: F3, production_cost: 620, hours_per_unit: 0.1105, setup_time: 3, yield: 0.95}
    - {name: F4, production_cost: 650, hours_per_unit: 0.1105, setup_time: 3, yield: 0.95}
  products:
    - {name: F1-1, family: F1, price: 848, holding_cost: 0.45, opening_stock: 62, other_demand: {mean: 19.4, cv: 0.3}}
    - {name: F1-2, family: F1, price: 850, holding_cost: 0.45, opening_stock: 64, other_demand: {mean: 19.4, cv: 0.3}}
    - {name: F1-3, family: F1, price: 872, holding_cost: 0.45, opening_stock: 60, other_demand: {mean: 17.9, cv: 0.3}}
    - {name: F1-4, family: F1, price: 845, holding_cost: 0.45, opening_stock: 47, other_demand: {mean: 14.6, cv: 0.3}}
    - {name: F1-5, family: F1, price: 871, holding_cost: 0.45, opening_stock: 50, other_demand: {mean: 14.5, cv: 0.3}}
    - {name: F2-1, family: F2, price: 905, holding_cost: 0.45, opening_stock: 58, other_demand: {mean: 17.5, cv: 0.3}}
    - {name: F2-2, family: F2, price: 867, holding_cost: 0.45, opening_stock: 35, other_demand: {mean: 9.6, cv: 0.3}}
    - {name: F2-3, family: F2, price: 887, holding_cost: 0.45, opening_stock: 37, other_demand: {mean: 10.4, cv: 0.3}}
    - {name: F2-4, family: F2, price: 861, holding_cost: 0.45, opening_stock: 42, other_demand: {mean: 11.4, cv: 0.3}}
    - {name: F2-5, family: F2, price: 905, holding_cost: 0.45, opening_stock: 71, other_demand: {mean: 19.8, cv: 0.3}}
    - {name: F3-1, family: F3, price: 905, holding_cost: 0.45, opening_stock: 49, other_demand: {mean: 14.5, cv: 0.3}}
    - {name: F3-2, family: F3, price: 943, holding_cost: 0.45, opening_stock: 41, other_demand: {mean: 9.9, cv: 0.3}}
    - {name: F3-3, family: F3, price: 925, holding_cost: 0.45, opening_stock: 37, other_demand: {mean: 9.4, cv: 0.3}}
    - {name: F3-4, family: F3, price: 930, holding_cost: 0.45, opening_stock: 60, other_demand: {mean: 17.3, cv: 0.3}}
    - {name: F3-5, family: F3, price: 946, holding_cost: 0.45, opening_stock: 33, other_demand: {mean: 8.5, cv: 0.3}}
    - {name: F4-1, family: F4, price: 995, holding_cost: 0.45, opening_stock: 44, other_demand: {mean: 13.5, cv: 0.3}}
    - {name: F4-2, family: F4, price: 967, holding_cost: 0.45, opening_stock: 63, other_demand: {mean: 18.2, cv: 0.3}}
    - {name: F4-3, family: F4, price: 978, holding_cost: 0.45, opening_stock: 44, other_demand: {mean: 11.1, cv: 0.3}}
    - {name: F4-4, family: F4, price: 974, holding_cost: 0.45, opening_stock: 52, other_demand: {mean: 14.1, cv: 0.3}}
    - {name: F4-5, family: F4, price: 970, holding_cost: 0.45, opening_stock: 40, other_demand: {mean: 9.8, cv: 0.3}}
buyers:
  - name: Merchant
    order_cost: 150
    second_source: {lead_time: 2}
    products:
      - {name: F1-1, retail_price: 1060, second_source_price: 916, holding_cost: 0.7, opening_stock: 6, min_stock: 3, max_stock: 14, demand: {mean: 1.4, cv: 0.3}}
      - {name: F1-2, retail_price: 1062, second_source_price: 918, holding_cost: 0.7, opening_stock: 8, min_stock: 4, max_stock: 19, demand: {mean: 1.9, cv: 0.3}}
      - {name: F1-3, retail_price: 1090, second_source_price: 942, holding_cost: 0.7, opening_stock: 9, min_stock: 4, max_stock: 22, demand: {mean: 2.2, cv: 0.3}}
      - {name: F1-4, retail_price: 1056, second_source_price: 913, holding_cost: 0.7, opening_stock: 4, min_stock: 2, max_stock: 11, demand: {mean: 1.1, cv: 0.3}}
      - {name: F1-5, retail_price: 1089, second_source_price: 941, holding_cost: 0.7, opening_stock: 8, min_stock: 4, max_stock: 20, demand: {mean: 2.0, cv: 0.3}}
      - {name: F2-1, retail_price: 1131, second_source_price: 977, holding_cost: 0.7, opening_stock: 8, min_stock: 4, max_stock: 19, demand: {mean: 1.9, cv: 0.3}}
      - {name: F2-2, retail_price: 1084, second_source_price: 936, holding_cost: 0.7, opening_stock: 9, min_stock: 4, max_stock: 22, demand: {mean: 2.2, cv: 0.3}}
      - {name: F2-3, retail_price: 1109, second_source_price: 958, holding_cost: 0.7, opening_stock: 7, min_stock: 4, max_stock: 18, demand: {mean: 1.8, cv: 0.3}}
      - {name: F2-4, retail_price: 1076, second_source_price: 930, holding_cost: 0.7, opening_stock: 10, min_stock: 5, max_stock: 25, demand: {mean: 2.5, cv: 0.3}}
      - {name: F2-5, retail_price: 1131, second_source_price: 977, holding_cost: 0.7, opening_stock: 16, min_stock: 8, max_stock: 39, demand: {mean: 3.9, cv: 0.3}}
      - {name: F3-1, retail_price: 1131, second_source_price: 977, holding_cost: 0.7, opening_stock: 7, min_stock: 4, max_stock: 18, demand: {mean: 1.8, cv: 0.3}}
      - {name: F3-2, retail_price: 1179, second_source_price: 1018, holding_cost: 0.7, opening_stock: 16, min_stock: 8, max_stock: 39, demand: {mean: 3.9, cv: 0.3}}
      - {name: F3-3, retail_price: 1156, second_source_price: 999, holding_cost: 0.7, opening_stock: 12, min_stock: 6, max_stock: 29, demand: {mean: 2.9, cv: 0.3}}
      - {name: F3-4, retail_price: 1162, second_source_price: 1004, holding_cost: 0.7, opening_stock: 11, min_stock: 6, max_stock: 28, demand: {mean: 2.8, cv: 0.3}}
      - {name: F3-5, retail_price: 1182, second_source_price: 1022, holding_cost: 0.7, opening_stock: 10, min_stock: 5, max_stock: 26, demand: {mean: 2.6, cv: 0.3}}
      - {name: F4-1, retail_price: 1244, second_source_price: 1075, holding_cost: 0.7, opening_stock: 5, min_stock: 2, max_stock: 12, demand: {mean: 1.2, cv: 0.3}}
      - {name: F4-2, retail_price: 1209, second_source_price: 1044, holding_cost: 0.7, opening_stock: 11, min_stock: 6, max_stock: 28, demand: {mean: 2.8, cv: 0.3}}
      - {name: F4-3, retail_price: 1222, second_source_price: 1056, holding_cost: 0.7, opening_stock: 14, min_stock: 7, max_stock: 35, demand: {mean: 3.5, cv: 0.3}}
      - {name: F4-4, retail_price: 1218, second_source_price: 1052, holding_cost: 0.7, opening_stock: 13, min_stock: 7, max_stock: 33, demand: {mean: 3.3, cv: 0.3}}
      - {name: F4-5, retail_price: 1212, second_source_price: 1048, holding_cost: 0.7, opening_stock: 14, min_stock: 7, max_stock: 35, demand: {mean: 3.5, cv: 0.3}}
