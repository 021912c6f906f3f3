# Three interleaved axes in chunks that count down to 0, and then a JSON message that describes the waveform.
sources:
  - topic: wired/{asset}/{sensor}/{record}/chunk/{n}
    format: binary
    encoding: int16le
    axes: [x, y, z]
    scale: 0.001
    unit: g
    sampleRate: "{stat.calibratedRate}"
    time: "{stat.start}"
    chunks:
      id: "{record}"
      number: "{n}"
      order: down
      count: "{stat.chunks}"
      summary: wired/{asset}/{sensor}/{record}/done
      timeout: 30s

assets:
  - id: feed-pump
    sensors:
      - {id: drive-end, kind: vibration}
