# Examples 1 and 2 of Gümüş (2006), Figures 3.4 to 3.7: γ = release_cost / 100 runs from 0.1 to 4, at φ = holding_cost / 1.5 of 1.5 and 0.8.
# The setup cost is made up. It is high enough for a batch to exceed a shipment, so it cancels from every comparison.
version: 1
model: steady-demand
name: When does VMI pay, as shipments get dearer to send?
policies: [independent, vmi, centralized]
variants:
  phi-1.5: {vendor.holding_cost: 2.25}
  phi-0.8: {vendor.holding_cost: 1.2}
sweep:
  vendor.release_cost: {from: 10, to: 400, step: 10}
vendor: {name: V, production_rate: 1600, setup_cost: 4000, release_cost: 240, holding_cost: 1.2}
buyers:
  - {name: B, demand: 1300, order_cost: 20, transport_cost: 70, receiving_cost: 10, storage_cost: 0.6, capital_cost: 0.9}
