# The Things Stack's uplinks, decoded by a payload formatter. The device id is the asset, and each field a sensor.
sources:
  - format: things-stack
    ignore: [battery]

assets:
  - id: feed-pump
    sensors:
      - {id: winding, kind: temperature}
