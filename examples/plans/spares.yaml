# How many filters to own so that 500 are at work, with the rates of Amicucci and Platania.
# The prices are made up.
model: spares
needed: 500
rates:
  {install: 1.875, remove: 1.5625, failStored: 0.9375, failWorking: 0.9375, repairToStore: 1.25, repairToWork: 0.625}
start: {stored: 1}
times: [0.25, 0.5, 1, 2]
target: {stored: 0.25, working: 0.25}
calendar: {horizon: 6, seed: 1}
economics:
  price: 100
  redundantPrice: 160
  stored: 2         # per filter per unit time; a gain is negative
  working: -220
  inRepair: 30
  visit: 45
  horizon: 10
  redundantRates:
    {install: 1.875, remove: 0.78125, failStored: 0.9375, failWorking: 0.46875, repairToStore: 1.25,
     repairToWork: 0.625, switchover: 1.25, removeSecond: 0.78125, failSecond: 0.46875}
