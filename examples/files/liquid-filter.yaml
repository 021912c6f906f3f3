# A filter with a pressure sensor on each side (PHM Europe 2020). Time(s) is understood as it stands.
files: liquid-filter.csv
asset: liquid-filter
start: 2020-01-01 08:00
columns:
  Upstream_Pressure: {as: differentialPressure, minus: Downstream_Pressure}
  Flow_Rate: {as: flow, unit: ml/min}
