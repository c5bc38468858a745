# Figures 3.8 and 3.9 of Gümüş (2006): β1 runs from 0.1 to 4, at γ = 0.5 and φ = holding_cost / 1.5 of 1.5 and 0.8.
# The setup cost is made up. It is high enough for a batch to exceed a shipment, so it cancels from every comparison.
version: 1
model: steady-demand
name: When does VMI pay, if the vendor orders more cheaply or more dearly?
policies: [independent, vmi, centralized]
variants:
  phi-1.5: {vendor.holding_cost: 2.25}
  phi-0.8: {vendor.holding_cost: 1.2}
sweep:
  vendor.order_cost_factor: {from: 0.1, to: 4, step: 0.1}
vendor: {name: V, production_rate: 1600, setup_cost: 4000, release_cost: 50, holding_cost: 1.2}
buyers:
  - {name: B, demand: 1300, order_cost: 20, transport_cost: 70, receiving_cost: 10, storage_cost: 0.6, capital_cost: 0.9}
