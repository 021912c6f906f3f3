# Service at failure or at a set effective age; each service takes off less of that age.
model: age-reduction
life: {distribution: weibull, shape: 2.5, scale: 20000}
costs: {preventive: 1000, replacement: 12000, failureExtra: 15000}
ageFactor: [0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1]
