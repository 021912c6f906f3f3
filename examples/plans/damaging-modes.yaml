# Each failure of the frame leaves the serviceable parts half as likely again to fail.
model: damaging-modes
life: {distribution: weibull, shape: 2.5, scale: 20000}
fixedLife: {distribution: weibull, shape: 1.8, scale: 60000}
costs: {preventive: 1000, replacement: 12000, minimalRepair: 4000, fixedRepair: 3000}
damageFactor: 1.5
