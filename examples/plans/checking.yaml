# A standby fan whose failure shows only when it is tested. Downtime is per hour undetected.
model: checking
life: {distribution: weibull, shape: 2.5, scale: 20000}
costs: {inspection: 150, downtime: 0.5}
