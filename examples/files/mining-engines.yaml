# Oil samples of two engines, in Portuguese and with no dates (Gildo and others 2021).
# Time is made from the hours on the oil, which begin again with each fill (Carga).
files: mining-engines.csv
sensor: sump
start: 2020-01-01
time: {column: Horas Oleo, unit: h, restartsWith: Carga}
columns:
  Motor: asset
  Horas Oleo: oilHours
