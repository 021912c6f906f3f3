# A vehicle that is scrapped when the estimate for a repair is too high.
model: repair-limit
life: {distribution: weibull, shape: 2.5, scale: 20000}
repairCost: {distribution: lognormal, mu: 7.5, sigma: 0.8}
costs: {replacement: 12000}
