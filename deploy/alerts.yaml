# Prometheus rules for one cluster whose silos and gateways are scraped under the job "ridegrains".
# docs/operations.md says what to do about each.
groups:
  - name: ridegrains
    rules:
      - alert: RideGrainsProcessDown
        expr: up{job="ridegrains"} == 0 or absent(up{job="ridegrains"})
        for: 2m
        labels: { severity: warning }
        annotations: { summary: "A silo or gateway cannot be scraped." }

      - alert: RideGrainsNoSilo
        expr: absent(ridegrains_store_up)
        for: 1m
        labels: { severity: critical }
        annotations: { summary: "No silo is running." }

      - alert: RideGrainsNoSpareSilo
        expr: max(ridegrains_silos) < 2
        for: 10m
        labels: { severity: warning }
        annotations: { summary: "The cluster is down to one silo." }

      - alert: RideGrainsStoreDown
        expr: max(ridegrains_store_up) == 0
        for: 1m
        labels: { severity: critical }
        annotations: { summary: "The store takes no writes, so nobody can book." }

      - alert: RideGrainsStoreFilling
        expr: max(ridegrains_store_used_ratio) > 0.8
        for: 5m
        labels: { severity: warning }
        annotations: { summary: "The store is over 80% full." }

      - alert: RideGrainsCallsFailing
        expr: |
          sum(rate(http_server_request_duration_seconds_count{job="ridegrains", http_route=~"/v1/.*", http_response_status_code=~"500|503"}[2m]))
            / sum(rate(http_server_request_duration_seconds_count{job="ridegrains", http_route=~"/v1/.*"}[2m])) > 0.02
        for: 3m
        labels: { severity: critical }
        annotations: { summary: "More than 2% of calls fail, for longer than a failover takes." }

      # The bucket is half of Dispatch:RoundSeconds.
      - alert: RideGrainsRoundsSlow
        expr: |
          sum(rate(ridegrains_round_seconds_bucket{le=~"15(.0)?"}[5m])) / sum(rate(ridegrains_round_seconds_count[5m])) < 0.9
        for: 5m
        labels: { severity: warning }
        annotations: { summary: "One round in ten takes over half the round length." }

      - alert: RideGrainsPoolGrowing
        expr: sum(ridegrains_pool_size) > 100 and sum(ridegrains_pool_size) > 1.5 * sum(ridegrains_pool_size offset 10m)
        for: 15m
        labels: { severity: warning }
        annotations: { summary: "The number of waiting riders keeps growing." }

      - alert: RideGrainsRidersRejected
        expr: |
          sum(increase(ridegrains_rides_finished_total{outcome="rejected"}[30m])) > 10
            and sum(increase(ridegrains_rides_finished_total{outcome="rejected"}[30m]))
              > 0.2 * sum(increase(ridegrains_rides_finished_total[30m]))
        labels: { severity: warning }
        annotations: { summary: "More than a fifth of riders get no cab." }

      # A counter appears with its first ride, which increase() does not count.
      - alert: RideGrainsRidesFlagged
        expr: |
          sum by (flag) (
            increase(ridegrains_rides_flagged_total[15m]) > 0
              or ridegrains_rides_flagged_total unless ridegrains_rides_flagged_total offset 15m
          )
        labels: { severity: info }
        annotations: { summary: "A ride is flagged {{ $labels.flag }}." }

      - alert: RideGrainsTlsExpiring
        expr: ridegrains_tls_expiry_timestamp_seconds - time() < 14 * 86400
        labels: { severity: warning }
        annotations: { summary: "The certificate in use expires within 14 days." }
