# A hoist brake of which no more than 5% may fail in service. The costs only price the rule.
model: reliability-limit
life: {distribution: weibull, shape: 2.5, scale: 20000}
reliability: 0.95
costs: {preventive: 2000, corrective: 14000}
