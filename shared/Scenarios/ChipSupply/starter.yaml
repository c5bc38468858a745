# Sawmills sell the chips left from sawing lumber to one paper mill.
# Run it with: sca run THIS_FILE
version: 1
model: chip-supply
name: Two sawmills and a paper mill   # the figures are made up
periods: 26
horizon: 8                            # how far ahead each party knows its demand and plans
# policies: [sawmill-led, stability-contract, centralized]
replications: auto                    # draw other random demand until the answer is clear; or a number

sawmills:
  - name: North
    capacity: 90                      # wood sawn in a period; a series, like the two prices and the demand
    chip_quality: 0.7                 # from 0 to 1
    chip_price: 56                    # what the paper mill pays
    wood_cost: 105
    lumber_price: 142
    lumber_holding_cost: 0.38
    chip_holding_cost: 0.13
    min_chip_share: 0.1               # at least this share of the wood becomes chips
    lumber_demand: {mean: 60, cv: 0.2}   # or 60, [60, 55, ...], {min: 40, max: 80}, {file: demand.csv, column: North}
    # contract: {minimum: 4, maximum: 8} # in place of the computed bounds
  - name: South
    capacity: 60
    chip_quality: 0.95
    chip_price: 56
    wood_cost: 105
    lumber_price: 142
    lumber_holding_cost: 0.38
    chip_holding_cost: 0.13
    min_chip_share: 0.1
    lumber_demand: {mean: 25, cv: 0.2}

paper_mill:
  name: Mill
  paper_price: 250
  production_cost: 156
  paper_holding_cost: 0.58
  chip_holding_cost: 0.13
  min_chip_quality: 0.82              # the least average quality of the chips used in a period
  paper_demand: {mean: 30, cv: 0.2}
