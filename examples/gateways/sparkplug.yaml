# Sparkplug B. The device is the asset; units come from the engUnit property of its birth.
sources:
  - topic: spBv1.0/works/#
    format: sparkplug
    fields:
      Motor/Winding: winding
      Vibration/Waveform: {sensor: drive-end, sampleRate: "{Vibration/Rate}"}

assets:
  - id: feed-pump
    sensors:
      - {id: winding, kind: temperature}
      - {id: drive-end, kind: vibration}
