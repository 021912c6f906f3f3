# yaml-language-server: $schema=../../docs/plant.schema.json
#
# A broker with TLS and accounts, whose messages several instances share.
brokers:
  - id: works
    url: ssl://broker.example.com:8883
    version: 5
    username: millwright
    password: {env: BROKER_PASSWORD}
    tls: {caFile: works-ca.pem}
    shareGroup: millwright
    publish: [actions]

assets:
  - id: feed-pump
    sensors:
      - {id: winding, kind: temperature}
