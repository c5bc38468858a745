# What does a sawmill win by overstating its costs? The Côte-Nord chain of Hellion et al. (2013), with the whole run in one window.
# Run it once for each rule, as with --set side_payments=vcg, and compare the gains of S3 in summary.csv.
version: 1
model: chip-supply
name: What does a sawmill win by overstating its quotes?
periods: 10
horizon: 10
policies: [negotiated]
side_payments: equal
sweep: {sawmills.S3.overstates: [0, 0.1, 0.2, 0.3, 0.45]}

sawmills:
  - name: S1
    capacity: 90
    chip_quality: 0.6
    lumber_demand: {mean: 30, cv: 0.2}
    <<: &costs {chip_price: 56, wood_cost: 105, lumber_price: 142, lumber_holding_cost: 0.38, chip_holding_cost: 0.13, min_chip_share: 0.1}
  - {name: S2, capacity: 45, chip_quality: 0.75, lumber_demand: {mean: 15, cv: 0.2}, <<: *costs}
  - {name: S3, capacity: 90, chip_quality: 0.98, lumber_demand: {mean: 30, cv: 0.2}, <<: *costs}

paper_mill:
  name: P
  paper_price: 250
  production_cost: 156
  paper_holding_cost: 0.58
  chip_holding_cost: 0.13
  min_chip_quality: 0.82
  paper_demand: {mean: 50, cv: 0.2}
