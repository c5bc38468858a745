# Figures 4.7 to 4.9 of Gümüş (2006): φ = holding_cost / 1.5 runs up to 5, at γ = 1.5, ε1 = 0.4 and δ1 = 0.1.
# The setup cost is made up. It is high enough for a batch to exceed a shipment, so it cancels from every comparison.
version: 1
model: steady-demand
name: When does consignment pay, as the vendor's stock gets dearer?
policies: [independent, consignment, consignment-vmi, centralized]
sweep:
  vendor.holding_cost: {from: 0.15, to: 7.5, step: 0.15}
vendor: {name: V, production_rate: 1600, setup_cost: 4000, release_cost: 150, holding_cost: 1.2}
buyers:
  - {name: B, demand: 1300, order_cost: 10, transport_cost: 70, receiving_cost: 20, storage_cost: 0.6, capital_cost: 0.9}
