# When to replace the pump seals, from their simulated work orders. Ages in a log are calendar hours.
model: age-replacement
life: {data: work-orders.csv, distribution: weibull}
costs: {preventive: 900, corrective: 6500}
