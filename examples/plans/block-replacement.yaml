# All the lamps of a hall are changed together, so nobody has to track their ages.
model: block-replacement
life: {distribution: normal, mean: 9000, sd: 2000}
costs: {preventive: 12, corrective: 90}
