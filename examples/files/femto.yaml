# Numbered files, ten seconds apart, with two axes behind four columns of time (PRONOSTIA; Nectoux and others 2012).
files: "*acc_*.csv"
asset: rig
start: 2012-01-01 09:39:39
every: 10s
rate: 25600
rpm: 1800
unit: g
channels:
  1: horizontal
  2: vertical
