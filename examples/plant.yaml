assets:
  - id: feed-pump
    rpm: 1480
    iso10816: {group: 2, support: rigid}
    age: 1200                       # running hours at the first reading
    life: {distribution: weibull, shape: 2.5, scale: 20000}
    costs: {inspection: 150, preventive: 2000, corrective: 14000}
    leadTime: 8h                    # the notice that planned work needs
    sensors:
      - id: drive-end
        kind: vibration
        bearing: {elements: 9, elementDiameter: 7.94, pitchDiameter: 39.04, contactAngle: 0}
      - id: winding
        kind: temperature
        limits:
          temperature: {alert: 80, danger: 95}
      - id: sump
        kind: oil
