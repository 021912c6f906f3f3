# A compressor that is patched up after each failure, and so fails ever more often.
model: minimal-repair
life: {distribution: weibull, shape: 2.5, scale: 20000}
costs: {replacement: 30000, minimalRepair: 4000}
