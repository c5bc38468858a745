# One vendor and one buyer with constant demand. All rates and results are for a year.
# Run it with: sca run THIS_FILE
version: 1
model: steady-demand
name: A vendor and a shop     # the figures are made up
unit_price: 12                # optional: states a mend as a discount or a price rise
# whole_shipments: true       # a production batch is a whole number of shipments
# policies: [independent, vmi, consignment, consignment-vmi, centralized]

vendor:
  name: Vendor
  production_rate: 5000       # at least the demand
  setup_cost: 600             # for each production batch
  release_cost: 150           # for each shipment
  holding_cost: 1.6           # for a unit held a year
  # order_cost_factor: 0.8    # what an order costs the vendor, as a multiple of the buyer's order_cost
  # capital_cost_factor: 0.8  # the same for capital_cost

buyers:
  - name: Shop
    demand: 3000
    order_cost: 15            # issuing an order; the vendor's under VMI
    transport_cost: 40        # for each shipment
    receiving_cost: 10        # for each shipment
    storage_cost: 1.0         # for a unit held a year
    capital_cost: 1.2         # for a unit held a year; the vendor's under consignment
