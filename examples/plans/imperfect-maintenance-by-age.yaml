# As the unit ages, more of its failures are major and the others cost more to repair.
model: imperfect-maintenance
life: {distribution: weibull, shape: 2.5, scale: 20000}
costs:
  preventive: 1000
  replacement: 12000
  failureExtra: 15000
  minimalRepair: {ages: [0, 30000], values: [2000, 6000]}
majorFailureProbability: {ages: [0, 30000], values: [0.1, 0.6]}
hazardFactor: 1.3
