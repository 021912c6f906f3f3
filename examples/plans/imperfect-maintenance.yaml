# An engine that each overhaul makes younger, but also quicker to wear.
model: imperfect-maintenance
life: {distribution: weibull, shape: 2.5, scale: 20000}
fixedLife: {distribution: weibull, shape: 1.8, scale: 60000}
costs: {preventive: 1000, replacement: 12000, minimalRepair: 4000}
schedule: sequential              # or periodic, or hazard-limit
hazardFactor: [1.1, 1.15, 1.2]    # the last entry repeats
ageFactor: [0.2, 0.3, 0.35]
