# A survey of a fleet's engine oil, with neither dates nor vehicle numbers (C. Rijsdijk's RAMS).
# The rows are laid a day apart on one asset, so limits mean something here and trends do not.
files: vehicles.xlsx
asset: vehicles
sensor: sump
start: 2020-01-01
every: 1d
columns:
  WATER: {as: water, unit: "%"}
