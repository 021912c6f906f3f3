# Has each kind of block that the examples lack, so that its keys are compared with the schema's.
classes:
  - id: filter
    spares:
      rates: {install: 1, remove: 0.1, failStored: 0.01, failWorking: 0.1, repairToStore: 1, repairToWork: 1}
      checkRates: {stored: 0.1, working: 0.1}
      start: {stored: 1}
      calendar: {horizon: 10}
      economics: {price: 5, horizon: 10}
    sensors: [{id: dp, kind: flux}]
assets:
  - id: pump
    rpm: 1480
    life: {distribution: weibull, shape: 2.5, scale: 20000}
    costs: {inspection: 150, preventive: 2000, corrective: 14000, replacement: 9000, minimalRepair: 500}
    policy: {model: imperfect-maintenance, ageFactor: 0.3, majorFailureProbability: {ages: [0, 100], values: [0, 0]}}
    sensors:
      - {id: v, kind: vibration, bearing: {bpfo: 3.58, bpfi: 5.42, bsf: 2.36, ftf: 0.4}, bands: [{name: low, hz: [10, 100]}]}
      - {id: level, kind: scalar}
  - id: fan
    life: {data: ../../../../examples/life/bearings.csv, distribution: weibull}
    sensors: [{id: t, kind: temperature, range: [-40, 200]}]
