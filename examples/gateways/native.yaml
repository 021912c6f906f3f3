# Millwright's own messages need no source.
assets:
  - id: feed-pump
    sensors:
      - {id: winding, kind: temperature}
      - {id: sump, kind: oil}
      - {id: drive-end, kind: vibration}
