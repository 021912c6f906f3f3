# A motor that is repaired while young, and replaced at its next failure when old.
model: reference-age
life: {distribution: weibull, shape: 2.5, scale: 20000}
costs: {minimalRepair: 4000, replacement: 8000, corrective: 11000}
