# ChirpStack 4 uplinks, decoded by the device profile's codec. The device's name is the asset.
sources:
  - format: chirpstack
    rename: {vib-0017: feed-pump}
    fields:
      temperature: winding
      velocity: {sensor: drive-end, quantity: velocityRms, unit: mm/s}

assets:
  - id: feed-pump
    sensors:
      - {id: winding, kind: temperature}
      - {id: drive-end, kind: vibration}
