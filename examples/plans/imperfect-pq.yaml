# A service that one time in five achieves nothing.
model: imperfect-pq
life: {distribution: weibull, shape: 2.5, scale: 20000}
costs: {preventive: 1000, minimalRepair: 5000}
ineffectiveProbability: 0.2
