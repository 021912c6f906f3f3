# A press that lasts less long, and takes longer to mend, after each failure. Rates are per hour.
model: geometric-process
life: {distribution: weibull, shape: 2.2, scale: 100}
costs: {preventiveRate: 5, repairRate: 40, replacementRate: 10, replacement: 2000}
incomeRate: 30
timeFactor: 1.1
repairTime: 15
repairTimeFactor: 0.9
preventiveTime: 2
preventiveTimeFactor: 0.95
replacementTime: 10
