# Files named by time, with one channel for each of four bearings (IMS Center; Qiu, Lee, Lin and Yu 2006).
files: "2004.*"
sensor: housing
rate: 20480
unit: g
channels:
  1: {asset: bearing-1}
  2: {asset: bearing-2}
  3: {asset: bearing-3}
  4: {asset: bearing-4}
