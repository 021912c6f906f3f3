# Any JSON: a batch under "rows", tenths of a degree, local time, and a machine that goes by another name.
sources:
  - topic: acme/{gateway}/data
    format: json
    each: rows
    asset: "{machine.tag}"
    rename: {P-101: feed-pump}
    time: "{stamp}"
    zone: Europe/Berlin
    fields:
      motor.temp: {sensor: winding, scale: 0.1, unit: degC}
      oil.fe: sump/iron
      oil.h2o: {sensor: sump, quantity: water, unit: "%"}
      wave: {sensor: drive-end, unit: m/s2, sampleRate: "{fs}", rpm: "{speed}"}

assets:
  - id: feed-pump
    sensors:
      - {id: winding, kind: temperature}
      - {id: sump, kind: oil}
      - {id: drive-end, kind: vibration}
