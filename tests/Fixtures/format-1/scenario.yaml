# Stored with format 1. Never edit this folder: every later release must open it whole. The figures are made up.
version: 1
model: chip-supply
name: Format 1
periods: 4
horizon: 3
seed: 7
replications: 2
policies: [sawmill-led, stability-contract, negotiated, centralized]
side_payments: shapley
parameters: {spread: 0.2}
sweep: {spread: [0.1, 0.3]}
sawmills:
  - {name: Nord, capacity: 90, chip_quality: 0.6, chip_price: 56, wood_cost: 105, lumber_price: 142, lumber_holding_cost: 0.38,
     chip_holding_cost: 0.13, min_chip_share: 0.1, lumber_demand: {mean: 30, cv: $spread}}
  - {name: Côte, capacity: [90, 90, 45, 90], chip_quality: 0.98, chip_price: 56, wood_cost: 105, lumber_price: 142, lumber_holding_cost: 0.38,
     chip_holding_cost: 0.13, min_chip_share: 0.1, lumber_demand: {min: 10, max: 40}}
paper_mill: {name: Mill, paper_price: 250, production_cost: 156, paper_holding_cost: 0.58, chip_holding_cost: 0.13, min_chip_quality: 0.82,
             paper_demand: {file: demand.csv, column: paper}}
