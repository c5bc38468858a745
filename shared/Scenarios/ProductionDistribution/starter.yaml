# A paper mill makes product families on its machines and sends them by truck to a merchant.
# Run it with: sca run THIS_FILE
version: 1
model: production-distribution
name: A paper mill and a merchant     # the figures are made up
periods: 14
horizon: 10                           # each party plans this far ahead, anew every period
known_periods: 5                      # it knows its own demand this far ahead, and forecasts the rest
plan_interval: 5                      # regular-replenishment: periods between two order plans
# warm_up: 3                          # periods that are played but not counted
# replications: auto                  # draw other random demand until the answer is clear; this can take minutes

vendor:
  name: Mill
  production_lead_time: 1             # make-to-order: from an order to its shipment
  transport_lead_time: 1
  truck: {capacity: 20, cost: 600}
  forecast: {method: moving-average, window: 7}   # or {method: exponential-smoothing, alpha: 0.3}
  # agreement_cost: {vmi: 20, cpfr: 50}           # for each period; a buyer may have one too
  machines:
    - {name: PM1, capacity: 24}       # hours in a period; a series
  families:                           # a machine runs one family a period; a change takes setup_time hours
    - {name: Coated, production_cost: 610, hours_per_unit: 0.3, setup_time: 3, yield: 0.95}
    - {name: Plain, production_cost: 540, hours_per_unit: 0.25, setup_time: 2, yield: 0.97}
  products:                           # other_demand comes from clients outside the agreement
    - {name: Gloss, family: Coated, price: 900, holding_cost: 0.5, opening_stock: 50, other_demand: {mean: 16, cv: 0.25}}
    - {name: Copy, family: Plain, price: 790, holding_cost: 0.4, opening_stock: 70, other_demand: {mean: 24, cv: 0.25}}

buyers:
  - name: Merchant
    order_cost: 120                   # for each order or order plan, to either source
    second_source: {lead_time: 2}     # optional
    products:
      - name: Gloss
        retail_price: 1120
        second_source_price: 980
        holding_cost: 0.8
        opening_stock: 20
        min_stock: 6                  # the band that the vendor keeps under vmi
        max_stock: 40
        demand: {mean: 6, cv: 0.3}    # or 6, [6, 5, ...], {min: 3, max: 9}, {file: demand.csv, column: Gloss}
        # forecast: 6                 # a series that replaces the estimate beyond known_periods
      - name: Copy
        retail_price: 990
        second_source_price: 860
        holding_cost: 0.7
        opening_stock: 28
        min_stock: 9
        max_stock: 55
        demand: {mean: 9, cv: 0.3}
