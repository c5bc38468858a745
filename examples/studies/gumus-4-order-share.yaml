# Figure 4.13 of Gümüş (2006): δ1, the share of issuing in the buyer's order cost of 100, at γ = 1.5, φ = 0.8 and ε1 = 0.4.
# Several costs change together, so each value of δ1 is a variant.
# The setup cost is made up. It is high enough for a batch to exceed a shipment, so it cancels from every comparison.
version: 1
model: steady-demand
name: When does consignment with VMI pay, as more of the order cost is paperwork?
policies: [independent, consignment-vmi, centralized]
variants:
  '0.1': {buyers.B.order_cost: 10, buyers.B.transport_cost: 80, buyers.B.receiving_cost: 10}
  '0.2': {buyers.B.order_cost: 20, buyers.B.transport_cost: 70, buyers.B.receiving_cost: 10}
  '0.3': {buyers.B.order_cost: 30, buyers.B.transport_cost: 60, buyers.B.receiving_cost: 10}
  '0.4': {buyers.B.order_cost: 40, buyers.B.transport_cost: 50, buyers.B.receiving_cost: 10}
  '0.5': {buyers.B.order_cost: 50, buyers.B.transport_cost: 40, buyers.B.receiving_cost: 10}
  '0.6': {buyers.B.order_cost: 60, buyers.B.transport_cost: 30, buyers.B.receiving_cost: 10}
  '0.7': {buyers.B.order_cost: 70, buyers.B.transport_cost: 20, buyers.B.receiving_cost: 10}
  '0.8': {buyers.B.order_cost: 80, buyers.B.transport_cost: 10, buyers.B.receiving_cost: 10}
  '0.9': {buyers.B.order_cost: 90, buyers.B.transport_cost: 0, buyers.B.receiving_cost: 10}
vendor: {name: V, production_rate: 1600, setup_cost: 4000, release_cost: 150, holding_cost: 1.2}
buyers:
  - {name: B, demand: 1300, order_cost: 10, transport_cost: 70, receiving_cost: 20, storage_cost: 0.6, capital_cost: 0.9}
