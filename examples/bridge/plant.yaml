# yaml-language-server: $schema=../../docs/plant.schema.json
#
#   mosquitto -c examples/bridge/mosquitto.conf
#   ./millwright run --config examples/bridge/plant.yaml
#   mosquitto_pub -p 1884 -q 1 -t millwright/readings/feed-pump/winding -m '{"value": 71.5}'
brokers:
  - id: works
    url: tcp://127.0.0.1:1884

assets:
  - id: feed-pump
    sensors:
      - id: winding
        kind: temperature
        limits:
          temperature: {alert: 80, danger: 95}
