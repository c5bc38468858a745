# How much of a stability contract's worth survives wrong forecasts? The Côte-Nord chain of Hellion et al. (2013), where each party knows
# only today's demand, orders are frozen for two periods, and the contract is designed on what the parties believe.
version: 1
model: chip-supply
name: What do wrong forecasts do to a stability contract?
periods: 30
horizon: 6
known_periods: 1
frozen_periods: 2
replications: 20
parameters: {bias: 0, error: 0}
variants: {unbiased: {bias: 0}, too-high: {bias: 0.3}}
sweep: {error: [0, 0.1, 0.2, 0.4]}

sawmills:
  - name: S1
    capacity: 90
    chip_quality: 0.6
    lumber_demand: {mean: 30, cv: 0.2}
    <<: &alike
      forecast: {bias: $bias, error: $error}
      chip_price: 56
      wood_cost: 105
      lumber_price: 142
      lumber_holding_cost: 0.38
      chip_holding_cost: 0.13
      min_chip_share: 0.1
  - {name: S2, capacity: 45, chip_quality: 0.75, lumber_demand: {mean: 15, cv: 0.2}, <<: *alike}
  - {name: S3, capacity: 90, chip_quality: 0.98, lumber_demand: {mean: 30, cv: 0.2}, <<: *alike}

paper_mill:
  name: P
  forecast: {bias: $bias, error: $error}
  paper_price: 250
  production_cost: 156
  paper_holding_cost: 0.58
  chip_holding_cost: 0.13
  min_chip_quality: 0.82
  paper_demand: {mean: 15, cv: 0.2}
