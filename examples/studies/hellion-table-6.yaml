# Table 6 of Hellion et al. (2013): each party's profit under the stability contract and centralized, in four groups of demand.
# The paper's party profits leave out chip payments, hence a chip price of 0.
version: 1
model: chip-supply
name: Who earns what under a stability contract, at four levels of demand?
replications: 20
policies: [stability-contract, centralized]
parameters: {cv: 0.2, large: 60, small: 30, paper: 10}
variants:
  G1: {large: 60, small: 30, paper: 10}
  G2: {large: 30, small: 15, paper: 50}
  G3: {large: 120, small: 60, paper: 20}
  G4: {large: 120, small: 60, paper: 150}
periods: 50
horizon: 10
sawmills:
  - {name: S1, capacity: 90, chip_quality: 0.6, chip_price: 0, wood_cost: 105, lumber_price: 142, min_chip_share: 0.1,
     lumber_holding_cost: 0.38, chip_holding_cost: 0.13, lumber_demand: {mean: $large, cv: $cv}}
  - {name: S2, capacity: 45, chip_quality: 0.75, chip_price: 0, wood_cost: 105, lumber_price: 142, min_chip_share: 0.1,
     lumber_holding_cost: 0.38, chip_holding_cost: 0.13, lumber_demand: {mean: $small, cv: $cv}}
  - {name: S3, capacity: 90, chip_quality: 0.98, chip_price: 0, wood_cost: 105, lumber_price: 142, min_chip_share: 0.1,
     lumber_holding_cost: 0.38, chip_holding_cost: 0.13, lumber_demand: {mean: $large, cv: $cv}}
paper_mill: {name: P, paper_price: 250, production_cost: 156, paper_holding_cost: 0.58, chip_holding_cost: 0.13, min_chip_quality: 0.82,
             paper_demand: {mean: $paper, cv: $cv}}
