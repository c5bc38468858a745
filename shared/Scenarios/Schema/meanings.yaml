# What each key means, with its unit, for the form and for editors. The first entry that fits counts:
# MODEL/PARENT.KEY, PARENT.KEY, MODEL/KEY, KEY. PERIOD stands for "year" in a steady state, and otherwise for "period".
version: The format of this file, which is 1
model: Which model to play
name: What it is called in the results
seed: Any whole number; the same seed draws the same demand
replications: How many times random demand is drawn, or auto for as many as it takes
max_replications: The most draws that auto may take
side_payments: The rule by which a gain is shared
policies: The agreements to compare
parameters: Values that are used elsewhere as $NAME
variants: Named sets of changes, each played by itself
sweep: Values to try in turn
currency: What money is called in tables and charts, such as EUR
unit: What the goods are counted in, such as cases
period: What a period is called, such as week
assumed: The values that nobody gave
fees: Money that one party pays another under an agreement
fees.policy: The agreement under which it is paid
fees.from: The party that pays
fees.to: The party that is paid
per_period: Money for each PERIOD

periods: The length of the run, in periods
horizon: How far a party plans ahead, in periods
known_periods: How far a party knows its own demand, in periods, today included
frozen_periods: How far orders can no longer be changed, in periods
warm_up: First periods that are played but not counted
max_rounds: The most rounds of one negotiation
periods_per_year: The number of periods in a year, such as 52
sealed: true if the party keeps its data on its own machine
quotes: false if it declines to quote in a negotiation
overstates: The share by which it inflates its quotes; 0.1 is 10%
signs: false if it goes on ordering for itself
vendor: The company that supplies the buyers
buyers: The companies that buy from the vendor
products: The goods
demand: What its customers ask for, in units a PERIOD
opening_stock: Stock at the start, in units
order_cost: Money for placing one order
receiving_cost: Money for taking in one delivery
release_cost: Money for sending one shipment
setup_cost: Money for starting one production run
production_cost: Money for making one unit
holding_cost: Money for holding one unit for a PERIOD
storage_cost: Money for storing one unit for a PERIOD
capital_cost: Interest on one unit of stock, in money a PERIOD
shortage_cost: Money for each unit that is wanted and not there
min_stock: The least stock under VMI, in units
max_stock: The most stock under VMI, in units
periods_of_demand: The limit, in periods of mean demand
agreement_cost: What it costs to run each agreement
agreement_cost.*: Money for each period under this agreement

forecast: How it forecasts demand
products.forecast: The demand that it expects, in units a period
forecast.method: The way of forecasting
window: The number of past periods that are averaged
alpha: The weight of the latest period, from 0 to 1
season: The length of a season, in periods
bias: How much too high the forecast is; 0.1 is 10%
error: The forecast's error one period ahead; 0.1 is 10%
breakdowns: When it fails
breakdowns.periods: The periods in which it is down, such as [8, 9]
chance: The chance that a breakdown starts in a period, from 0 to 1
mean_length: How long a breakdown lasts, in periods
share_left: The share that still works, from 0 to 1

mean: The mean, in units a period
cv: The standard deviation over the mean; 0.2 is 20%
autocorrelation: The share of a surprise that lasts into the next period
min: The lowest value that is drawn
max: The highest value that is drawn
poisson: The mean, in whole units a period
negative_binomial: The mean, in whole units a period
variance: The variance, which is more than the mean
file: The CSV file or workbook
sheet: The sheet of the workbook
encoding: The code page, such as windows-1250
decimal: The decimal mark, point or comma
where: Only the rows with these values
column: The column with the values
row: The row with the values, if periods run across
date_column: The column with the dates
date_format: How dates are written, such as dd/MM/yyyy
scale: A factor for every value
per: The length of a period, over which rows are added up
missing: What a period without a row means
repeated: sum adds up the rows of one period
from: The first date or period to use
empty: The number that an empty cell stands for
negative: What becomes of a period with more returns than sales

sawmills: The companies that sell chips
paper_mill: The company that buys the chips
sawmills.capacity: The wood that it can saw, in units a period
wood_cost: Money for a unit of wood
lumber_demand: Lumber that customers ask for, in units a period
lumber_price: Money for a unit of lumber
chip_quality: The quality of its chips, from 0 to 1
chip_price: Money that the mill pays for a unit of chips
lumber_holding_cost: Money for holding a unit of lumber for a period
chip_holding_cost: Money for holding a unit of chips for a period
min_chip_share: The least share of the wood that becomes chips, from 0 to 1
contract: The terms of its stability contract
minimum: The least that the mill orders, in units a period
maximum: The most that the mill orders, in units a period
paper_price: Money for a unit of paper
paper_demand: Paper that customers ask for, in units a period
paper_holding_cost: Money for holding a unit of paper for a period
min_chip_quality: The least mean quality of the chips used, from 0 to 1

method: How the vendor's plan is solved
freight: The carrier's tariff, by the size of a period's load
freight.from: The load at which this rate begins, in units
fixed: Money for a load of this size
per_unit: Money for each unit in such a load
stop_cost: Money that the vendor pays for one stop here
lot-sizing/shortage_cost: Money for each unit that must be rushed
lot-sizing/max_stock: The most stock under VMI, in units; or auto or none

plan_interval: Periods between two order plans
closing_stock: What stock left at the end is worth
truck: The trucks that the vendor sends
truck.capacity: What one truck holds, in units of load
truck.cost: Money for one truck
families: Groups of products that share a setup
hours_per_unit: Machine hours for one unit
production-distribution/setup_time: Machine hours for changing to this family
yield: Units of product from one unit made
production_lead_time: Periods from an order to its shipping, under make-to-order
transport_lead_time: Periods on the road
machines: The machines, which work side by side
machines.capacity: Hours in a period
family: The family that it belongs to
price: Money that it sells one unit for
load: The room that one unit takes on a truck
other_demand: What other clients ask for, in units a period
second_source: Another supplier that it can turn to
second_source_price: Money for a unit from the other supplier
retail_price: Money that its customers pay for a unit
under_way: Units that arrive in the first periods, such as [10, 0, 5]

sales: One table with the sales of all shops and products
buyer_column: The column that names the shop
product_column: The column that names the product
unmet: Whether a customer who finds no stock is lost or waits
each_buyer: What holds for every buyer, unless its own entry differs
supplier: The party that it buys from
lead_time: Periods from its supplier's shipping to arrival
delivery_cost: Money that its supplier pays for one truck
truck_capacity: What one truck holds, in units of load
pack: Orders are multiples of this many units
unit_cost: Money that it pays for one unit
holding_rate: A year's cost of stock, as a share of its value; 0.25 is 25%
fill_rate: The share of demand to serve at once; 0.95 is 95%
min_order: The least order, in units
rule: How it orders today
up_to: The stock that an order fills up to, in units
reorder_point: The stock at which it orders, in units

production_rate: What it can make, in units a year
order_cost_factor: What a buyer's order costs the vendor, as a multiple
capital_cost_factor: What a buyer's stock costs the vendor, as a multiple
transport_cost: Money for carrying one shipment
unit_price: Money that the buyer pays for one unit
whole_shipments: true if a batch is a whole number of shipments
schedule: The kind of repeating schedule
max_multiplier: The most basic periods between two deliveries
setup_time: Time for starting one production run, in years
basic_period: The lengths of basic period to try
basic_period.from: The shortest, in years
basic_period.to: The longest, in years
basic_period.step: The step between them, in years
transfer_price: Money that the buyer pays for one unit, or negotiate
negotiate: true lets the parties agree on the transfer price
samples: The number of random slopes to average over
demand_intercept: Demand at a price of 0, in units a year
demand_slope: Units a year that are lost as the price rises by 1
slope_spread: How far the slope may be off; 0.2 is 20%
