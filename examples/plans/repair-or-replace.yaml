# A motor has failed at 30,000 hours. Is a repair or a new one better value?
model: repair-or-replace
life: {distribution: weibull, shape: 2.5, scale: 20000}
costs: {minimalRepair: 3000, replacement: 9000}
rule: chance   # or mean, or age
level: 0.5
age: 30000
