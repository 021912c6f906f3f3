# Three axes in volts, at 50 g to the volt (Analog Devices, CbM-Datasets). The mean is removed, so no offset is needed.
files: rotor-rig-volts.csv
asset: rig
start: 2021-01-01 08:00
scale: 50
channels:
  1: x
  2: y
  3: z
