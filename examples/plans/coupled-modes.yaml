# A pump whose seals a service renews, while its casing ages on and makes the seals fail sooner.
model: coupled-modes
life: {distribution: weibull, shape: 2.5, scale: 20000}
fixedLife: {distribution: weibull, shape: 1.8, scale: 60000}
costs: {preventive: 1000, replacement: 12000, minimalRepair: 4000}
coupling: 0.1
wearCoupling: 1000   # in hours, since it multiplies a hazard
