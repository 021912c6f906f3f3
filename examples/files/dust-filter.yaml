# A filter rig with German headings and elapsed seconds (Mauthe, Braig and Zeiler 2022).
files: dust-filter.csv
asset: dust-filter
start: 2022-01-01 08:00
time: {column: Zeit, unit: s}
columns:
  Differenzdruck: {as: differentialPressure, unit: Pa}
  Durchfluss: flow
