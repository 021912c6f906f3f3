# A pump bearing that costs seven times as much to change after it fails. Times are running hours.
model: age-replacement
life: {distribution: weibull, shape: 2.5, scale: 20000}
costs: {preventive: 2000, corrective: 14000}
evaluate: [4380, 8760, 17520]   # also price these ages
