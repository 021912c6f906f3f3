# Telegraf's MQTT output with data_format = "json", batched or not. The tag "asset" names the asset.
sources:
  - topic: telegraf/#
    format: telegraf
    where: {name: modbus}
    fields:
      winding_temp: winding
      dp_mbar: {sensor: filter, quantity: differentialPressure, unit: mbar}
      flow: filter/flow

assets:
  - id: feed-pump
    sensors:
      - {id: winding, kind: temperature}
      - {id: filter, kind: flux}
