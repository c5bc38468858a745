# Example 2 of Gümüş (2006), chapter 3, at γ = 2.4 and φ = 0.8: VMI pays for the chain, and the buyer needs 63.5% of its transport paid.
# The thesis gives no setup cost or unit price, and its split of the buyer's holding cost comes from chapter 4; the first two are made up.
version: 1
model: steady-demand
name: VMI that needs a side payment
unit_price: 10
vendor: {name: Vendor, production_rate: 1600, setup_cost: 400, release_cost: 240, holding_cost: 1.2}
buyers:
  - {name: Buyer, demand: 1300, order_cost: 20, transport_cost: 70, receiving_cost: 10, storage_cost: 0.6, capital_cost: 0.9}
