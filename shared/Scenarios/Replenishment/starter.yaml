# A wholesaler supplies two shops whose demand is uncertain. What would sharing demand, VMI, consignment or CPFR be worth?
# Run it with: sca run THIS_FILE
version: 1
model: replenishment
name: A wholesaler and two shops      # the figures are made up
periods: 130
warm_up: 26                           # these first periods are played and learned from, but not counted
replications: 10                      # or auto, which draws until the answer is clear
unmet: lost                           # or backordered: the customer waits
periods_per_year: 52                  # a sales table with dates gives this by itself
holding_rate: 0.25                    # capital cost for a year, as a share of the unit cost
# In place of periods and each demand, your own history. It names the shops and products itself:
# sales: {file: sales.csv, date_column: Date, buyer_column: Shop, product_column: Item, column: Units}

products:
  - {name: Coffee, pack: 6}           # orders are whole packs
  - {name: Tea, load: 0.5}            # the room that a unit takes on a truck; 1 by default

vendor:
  name: Wholesaler
  lead_time: 2                        # from its own source, which never runs short
  order_cost: 40                      # for each period in which it orders anything
  storage_cost: 0.02                  # for a unit in closing stock
  # agreement_cost: {vmi: 2, cpfr: 5} # for each period; a buyer may have one too
  products:                           # a lost sale costs each tier its margin; or give shortage_cost, or a fill_rate target
    - {name: Coffee, unit_cost: 6, price: 8}
    - {name: Tea, unit_cost: 3, price: 4}

each_buyer:                           # holds for every buyer, unless its own entry says otherwise
  lead_time: 1
  order_cost: 8                       # the supplier pays it under VMI
  receiving_cost: 4
  delivery_cost: 35                   # the supplier pays it for each truck
  truck_capacity: 400
  storage_cost: 0.06
  # rule: {reorder_point: 90, up_to: 160}   # how it orders today; without one, as well as it can
  # max_stock: {periods_of_demand: 6}       # with min_stock, the band under VMI
  products:                           # its unit cost is its supplier's price
    - {name: Coffee, price: 11}
    - {name: Tea, price: 6}

buyers:                               # supplier: NAME puts a buyer under another buyer
  - name: High Street
    products:
      - {name: Coffee, demand: {mean: 60, cv: 0.3, autocorrelation: 0.5}}
      - {name: Tea, demand: {poisson: 25}}
  - name: Station
    products:
      - {name: Coffee, demand: {mean: 35, cv: 0.4, autocorrelation: 0.5}}
      - {name: Tea, demand: {negative_binomial: 8, variance: 30}}
