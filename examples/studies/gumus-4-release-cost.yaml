# Figures 4.4 to 4.6 of Gümüş (2006): γ = release_cost / 100 runs up to 5, at φ = 0.8, ε1 = 0.4 and δ1 = 0.1.
# The setup cost is made up. It is high enough for a batch to exceed a shipment, so it cancels from every comparison.
version: 1
model: steady-demand
name: When does consignment pay, as shipments get dearer to send?
policies: [independent, consignment, consignment-vmi, centralized]
sweep:
  vendor.release_cost: {from: 1, to: 500, step: 1}
vendor: {name: V, production_rate: 1600, setup_cost: 4000, release_cost: 150, holding_cost: 1.2}
buyers:
  - {name: B, demand: 1300, order_cost: 10, transport_cost: 70, receiving_cost: 20, storage_cost: 0.6, capital_cost: 0.9}
