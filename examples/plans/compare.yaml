# Which policy suits this pump? More costs let more policies in.
model: compare
life: {distribution: weibull, shape: 2.5, scale: 20000}
costs: {inspection: 150, preventive: 2000, corrective: 14000, minimalRepair: 9000}
