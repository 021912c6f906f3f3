# A valve that is repaired a few times, then replaced; a replacement on a failure costs a little more.
model: failure-count
life: {distribution: weibull, shape: 2.5, scale: 20000}
costs: {minimalRepair: 3000, replacement: 8000, corrective: 10000}
