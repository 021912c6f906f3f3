# SenML packs whose names are asset/sensor or asset/sensor/quantity.
sources:
  - topic: senml/#
    format: senml

assets:
  - id: feed-pump
    sensors:
      - {id: winding, kind: temperature}
      - {id: filter, kind: flux}
