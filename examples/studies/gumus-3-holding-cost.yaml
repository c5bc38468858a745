# Figures 3.10 and 3.11 of Gümüş (2006): φ = holding_cost / 1.5 runs from 0.1 to 4, at γ = release_cost / 100 of 1.5 and 0.8.
# The setup cost is made up. It is high enough for a batch to exceed a shipment, so it cancels from every comparison.
version: 1
model: steady-demand
name: When does VMI pay, as the vendor's stock gets dearer?
policies: [independent, vmi, centralized]
variants:
  gamma-1.5: {vendor.release_cost: 150}
  gamma-0.8: {vendor.release_cost: 80}
sweep:
  vendor.holding_cost: {from: 0.15, to: 6, step: 0.15}
vendor: {name: V, production_rate: 1600, setup_cost: 4000, release_cost: 150, holding_cost: 1.2}
buyers:
  - {name: B, demand: 1300, order_cost: 20, transport_cost: 70, receiving_cost: 10, storage_cost: 0.6, capital_cost: 0.9}
