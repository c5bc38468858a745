# The sawmill's own file, with made-up figures. Only its own service reads it.
version: 1
model: chip-supply
periods: 12

sawmills:
  - name: Pinewood
    chip_quality: 0.9   # the public terms must equal the scenario's
    chip_price: 56
    capacity: 90
    wood_cost: 105
    lumber_price: 142
    lumber_holding_cost: 0.38
    chip_holding_cost: 0.13
    min_chip_share: 0.1
    lumber_demand: {mean: 45, cv: 0.2}
