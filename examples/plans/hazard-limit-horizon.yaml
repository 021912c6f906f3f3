# A turbine that must never fail more than 0.4 times a year, for twenty years. Times are years.
model: hazard-limit-horizon
life: {distribution: weibull, shape: 2.5, scale: 4}
hazardLimit: 0.4
horizon: 20
improvementFactor: [4, 3, 2]
costs: {preventive: 10000, replacement: 45000}
preventiveGrowth: 1.3   # each service costs this much more than the last
inflation: 0.04         # of the replacement price, per year
