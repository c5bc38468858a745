# The shared scenario of two made-up companies. The paper mill runs the coordinator; the sawmill gives only its public terms.
version: 1
model: chip-supply
name: A paper mill and a sealed sawmill
periods: 12
horizon: 6

sawmills:
  - {name: Pinewood, sealed: true, chip_quality: 0.9, chip_price: 56}

paper_mill:
  name: Mill
  paper_price: 290
  production_cost: 156
  paper_holding_cost: 0.58
  chip_holding_cost: 0.13
  min_chip_quality: 0.82
  paper_demand: {mean: 20, cv: 0.2}
