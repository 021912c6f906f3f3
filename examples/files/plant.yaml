# The assets that the mappings in this folder speak of. Each mapping fits a public data set, which is not included.
assets:
  - id: TE{8037..8038}
    sensors: [{id: sump, kind: oil}]
  - id: vehicles
    sensors: [{id: sump, kind: oil}]
  - id: dust-filter
    sensors:
      - {id: element, kind: flux, limits: {differentialPressure: {danger: 600}}}
  - id: liquid-filter
    sensors:
      - {id: element, kind: flux, limits: {differentialPressure: {danger: 137900}}}   # 20 psi
  - id: bearing-{1..4}
    rpm: 2000
    sensors: [{id: housing, kind: vibration}]
  - id: rig
    sensors: [{id: housing, kind: vibration}]
  - id: machine
    sensors: [{id: body, kind: temperature}]
