# A feed line with one motor, two pumps of which one is enough, and a valve. Times are hours.
model: maintainability
system:
  series:
    - {name: motor, mtbf: 8000, mttr: 24}
    - parallel:
        - {name: pump A, mtbf: 2000, mttr: 48}
        - {name: pump B, mtbf: 2000, mttr: 72}
    - {name: valve, mtbf: 5000, mttr: 6}
