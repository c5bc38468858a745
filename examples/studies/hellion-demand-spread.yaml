# Figure 3 of Hellion et al. (2013): what the stability contract loses against centralized as demand spreads.
# In full this is 4,000 instances; --replications 5 gives a first look.
version: 1
model: chip-supply
name: What does a stability contract lose as demand varies more?
replications: 100
sweep:
  cv: {from: 0.05, to: 0.5, step: 0.05}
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
  - {name: S1, capacity: 90, chip_quality: 0.6, chip_price: 56, wood_cost: 105, lumber_price: 142, min_chip_share: 0.1,
     lumber_holding_cost: 0.38, chip_holding_cost: 0.13, lumber_demand: {mean: $large, cv: $cv}}
  - {name: S2, capacity: 45, chip_quality: 0.75, chip_price: 56, wood_cost: 105, lumber_price: 142, min_chip_share: 0.1,
     lumber_holding_cost: 0.38, chip_holding_cost: 0.13, lumber_demand: {mean: $small, cv: $cv}}
  - {name: S3, capacity: 90, chip_quality: 0.98, chip_price: 56, wood_cost: 105, lumber_price: 142, min_chip_share: 0.1,
     lumber_holding_cost: 0.38, chip_holding_cost: 0.13, lumber_demand: {mean: $large, cv: $cv}}
paper_mill: {name: P, paper_price: 250, production_cost: 156, paper_holding_cost: 0.58, chip_holding_cost: 0.13, min_chip_quality: 0.82,
             paper_demand: {mean: $paper, cv: $cv}}
