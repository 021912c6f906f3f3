# A bearing whose wear an inspection can see before it fails.
model: inspection
life: {distribution: weibull, shape: 2.5, scale: 20000}
costs: {inspection: 150, preventive: 2000, corrective: 14000}
