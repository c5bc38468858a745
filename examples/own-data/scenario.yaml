# A wholesaler and three stores, read from a workbook and a CSV file as a European spreadsheet saves it. All figures are made up.
version: 1
model: lot-sizing
name: A wholesaler and three stores
periods: 12
policies: [independent, vmi, consignment, consignment-vmi]
vendor:
  name: Wholesaler
  setup_cost: 400
  holding_cost: 0.6
  release_cost: 15
  freight:
    - {from: 0, fixed: 60, per_unit: 1.3}
    - {from: 500, fixed: 60, per_unit: 0.9}
buyers: {file: stores.csv}
