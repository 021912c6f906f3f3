# yaml-language-server: $schema=../../docs/plant.schema.json
#
#   python3 examples/webhooks/receiver.py
#   CMMS_AUTHORIZATION='Bearer example' ./millwright run --config examples/webhooks/plant.yaml
#   mosquitto_pub -q 1 -t millwright/readings/feed-pump/winding -m '{"value": 99}' --repeat 5
webhooks:
  - id: cmms
    url: http://127.0.0.1:8090/work-orders
    send: [actions]
    headers:
      Authorization: {env: CMMS_AUTHORIZATION}

assets:
  - id: feed-pump
    sensors:
      - id: winding
        kind: temperature
        limits:
          temperature: {alert: 80, danger: 95}
