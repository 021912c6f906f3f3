# A gearbox changed on a fixed date. Three failures in ten wreck it; the rest are patched up.
model: generalised-block
life: {distribution: weibull, shape: 2.5, scale: 20000}
costs: {preventive: 2000, corrective: 14000, minimalRepair: 3000}
majorFailureProbability: 0.3
