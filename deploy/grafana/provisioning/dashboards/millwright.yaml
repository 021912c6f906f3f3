# Mount deploy/grafana/provisioning at /etc/grafana/provisioning.
apiVersion: 1
providers:
  - name: Millwright
    type: file
    options:
      path: /etc/grafana/provisioning/dashboards
