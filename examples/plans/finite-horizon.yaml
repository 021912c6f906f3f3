# A pump in a plant that closes after 30,000 more running hours.
model: finite-horizon
life: {distribution: weibull, shape: 2.5, scale: 20000}
costs: {preventive: 2000, corrective: 14000}
horizon: 30000
