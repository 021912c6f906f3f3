# One number on each topic.
sources:
  - topic: plant/{asset}/{sensor}/fahrenheit
    format: number
    unit: degF
  - topic: plant/{asset}/{sensor}/{quantity}
    format: number

assets:
  - id: feed-pump
    sensors:
      - {id: winding, kind: temperature}
      - {id: sump, kind: oil}
