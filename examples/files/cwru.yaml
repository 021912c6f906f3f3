# A MATLAB file with several channels, of which the first is the drive end (Case Western Reserve University).
files: "*.mat"
asset: rig
start: 2000-01-01 08:00
rate: 12000
unit: g
channels:
  1: {sensor: housing}
