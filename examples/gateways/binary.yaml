# A whole waveform in each message, after a header that gives its time and the calibrated sample rate.
sources:
  - topic: raw/{asset}/{sensor}
    format: binary
    header: {time: uint32be, sampleRate: float32be, reserved: 4}
    encoding: float32be
    unit: g

assets:
  - id: feed-pump
    sensors:
      - {id: drive-end, kind: vibration}
