# How does the worth of each agreement change as demand gets harder to forecast? The shops learn from their past alone. The figures are made up.
version: 1
model: replenishment
name: What does uncertain demand do to shared demand, VMI and CPFR?
periods: 208
warm_up: 104
replications: 20
policies: [independent, shared-demand, vmi, cpfr]
parameters: {cv: 0.1}
sweep: {cv: [0.1, 0.3, 0.6]}

vendor: {name: Vendor, lead_time: 3, storage_cost: 0.2, shortage_cost: 4}
each_buyer:
  lead_time: 1
  order_cost: 20
  delivery_cost: 40
  storage_cost: 0.4
  shortage_cost: 6
  forecast: {method: auto}
  demand: {mean: 40, cv: $cv, autocorrelation: 0.6}
buyers: [{name: North}, {name: East}, {name: South}, {name: West}]
