# A pump that is replaced when it fails, and is out for two days each time. Times are running hours.
model: run-to-failure
life: {distribution: weibull, shape: 2.5, scale: 20000}
costs: {corrective: 14000}
repairTime: 48
