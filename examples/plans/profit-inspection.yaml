# An unattended machine that earns 20 an hour until it stops, and is put right at the next visit.
model: profit-inspection
life: {distribution: weibull, shape: 2.2, scale: 1000}
costs: {inspection: 500, corrective: 4000}
incomeRate: 20
