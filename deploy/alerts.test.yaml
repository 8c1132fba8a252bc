# promtool test rules deploy/alerts.test.yaml
# Each case counts the firing alerts of one name: none for what is normal, and one for the fault that follows.
rule_files: [alerts.yaml]
tests:
  - name: A restart passes, a lasting absence does not
    interval: 1m
    input_series:
      - series: 'up{job="ridegrains", instance="a"}'
        values: 1 0 1 1 0x9
    promql_expr_test:
      - expr: count(ALERTS{alertname="RideGrainsProcessDown", alertstate="firing"}) or vector(0)
        eval_time: 2m
        exp_samples: [{ value: 0 }]
      - expr: count(ALERTS{alertname="RideGrainsProcessDown", alertstate="firing"}) or vector(0)
        eval_time: 7m
        exp_samples: [{ value: 1 }]

  - name: The last silo goes
    interval: 1m
    input_series:
      - series: 'ridegrains_store_up{instance="a"}'
        values: 1x3 stale
    promql_expr_test:
      - expr: count(ALERTS{alertname="RideGrainsNoSilo", alertstate="firing"}) or vector(0)
        eval_time: 3m
        exp_samples: [{ value: 0 }]
      - expr: count(ALERTS{alertname="RideGrainsNoSilo", alertstate="firing"}) or vector(0)
        eval_time: 6m
        exp_samples: [{ value: 1 }]

  - name: Two silos are enough, one is not
    interval: 1m
    input_series:
      - series: 'ridegrains_silos{instance="a"}'
        values: 2x14 1x14
    promql_expr_test:
      - expr: count(ALERTS{alertname="RideGrainsNoSpareSilo", alertstate="firing"}) or vector(0)
        eval_time: 14m
        exp_samples: [{ value: 0 }]
      - expr: count(ALERTS{alertname="RideGrainsNoSpareSilo", alertstate="firing"}) or vector(0)
        eval_time: 26m
        exp_samples: [{ value: 1 }]

  - name: One silo without the store is no outage, all are
    interval: 1m
    input_series:
      - series: 'ridegrains_store_up{instance="a"}'
        values: 0x9
      - series: 'ridegrains_store_up{instance="b"}'
        values: 1x4 0x4
    promql_expr_test:
      - expr: count(ALERTS{alertname="RideGrainsStoreDown", alertstate="firing"}) or vector(0)
        eval_time: 4m
        exp_samples: [{ value: 0 }]
      - expr: count(ALERTS{alertname="RideGrainsStoreDown", alertstate="firing"}) or vector(0)
        eval_time: 7m
        exp_samples: [{ value: 1 }]

  - name: The store fills by a point a minute, from 70%
    interval: 1m
    input_series:
      - series: 'ridegrains_store_used_ratio'
        values: 0.7+0.01x20
    promql_expr_test:
      - expr: count(ALERTS{alertname="RideGrainsStoreFilling", alertstate="firing"}) or vector(0)
        eval_time: 9m
        exp_samples: [{ value: 0 }]
      - expr: count(ALERTS{alertname="RideGrainsStoreFilling", alertstate="firing"}) or vector(0)
        eval_time: 17m
        exp_samples: [{ value: 1 }]

  - name: A failover and failing probes pass, lasting failures do not
    interval: 1m
    input_series:
      - series: 'http_server_request_duration_seconds_count{job="ridegrains", http_route="/v1/rides", http_response_status_code="201"}'
        values: 0+600x30
      - series: 'http_server_request_duration_seconds_count{job="ridegrains", http_route="/v1/rides", http_response_status_code="503"}'
        values: 0 0 100x12 160+60x15
      - series: 'http_server_request_duration_seconds_count{job="ridegrains", http_route="/readyz", http_response_status_code="503"}'
        values: 0+600x30
    promql_expr_test:
      - expr: count(ALERTS{alertname="RideGrainsCallsFailing", alertstate="firing"}) or vector(0)
        eval_time: 3m
        exp_samples: [{ value: 0 }]
      - expr: count(ALERTS{alertname="RideGrainsCallsFailing", alertstate="firing"}) or vector(0)
        eval_time: 6m
        exp_samples: [{ value: 0 }]
      - expr: count(ALERTS{alertname="RideGrainsCallsFailing", alertstate="firing"}) or vector(0)
        eval_time: 12m
        exp_samples: [{ value: 0 }]
      - expr: count(ALERTS{alertname="RideGrainsCallsFailing", alertstate="firing"}) or vector(0)
        eval_time: 22m
        exp_samples: [{ value: 1 }]

  - name: Rounds slow down
    interval: 1m
    input_series:
      - series: 'ridegrains_round_seconds_count'
        values: 0+10x30
      - series: 'ridegrains_round_seconds_bucket{le="15"}'
        values: 0+10x14 145+5x15
    promql_expr_test:
      - expr: count(ALERTS{alertname="RideGrainsRoundsSlow", alertstate="firing"}) or vector(0)
        eval_time: 14m
        exp_samples: [{ value: 0 }]
      - expr: count(ALERTS{alertname="RideGrainsRoundsSlow", alertstate="firing"}) or vector(0)
        eval_time: 25m
        exp_samples: [{ value: 1 }]

  - name: A large pool that holds steady, and then grows
    interval: 1m
    input_series:
      - series: 'ridegrains_pool_size'
        values: 500x29 600+200x30
    promql_expr_test:
      - expr: count(ALERTS{alertname="RideGrainsPoolGrowing", alertstate="firing"}) or vector(0)
        eval_time: 29m
        exp_samples: [{ value: 0 }]
      - expr: count(ALERTS{alertname="RideGrainsPoolGrowing", alertstate="firing"}) or vector(0)
        eval_time: 48m
        exp_samples: [{ value: 1 }]

  - name: One rider in eleven is rejected, and then one in two
    interval: 1m
    input_series:
      - series: 'ridegrains_rides_finished_total{outcome="completed"}'
        values: 0+10x60
      - series: 'ridegrains_rides_finished_total{outcome="rejected"}'
        values: 0+1x30 40+10x29
    promql_expr_test:
      - expr: count(ALERTS{alertname="RideGrainsRidersRejected", alertstate="firing"}) or vector(0)
        eval_time: 30m
        exp_samples: [{ value: 0 }]
      - expr: count(ALERTS{alertname="RideGrainsRidersRejected", alertstate="firing"}) or vector(0)
        eval_time: 55m
        exp_samples: [{ value: 1 }]

  - name: The first flag and a later one are each reported for a while
    interval: 1m
    input_series:
      - series: 'ridegrains_rides_flagged_total{flag="implausible_stop"}'
        values: _x5 1x34 2x9
    promql_expr_test:
      - expr: count(ALERTS{alertname="RideGrainsRidesFlagged", alertstate="firing"}) or vector(0)
        eval_time: 6m
        exp_samples: [{ value: 1 }]
      - expr: count(ALERTS{alertname="RideGrainsRidesFlagged", alertstate="firing"}) or vector(0)
        eval_time: 30m
        exp_samples: [{ value: 0 }]
      - expr: count(ALERTS{alertname="RideGrainsRidesFlagged", alertstate="firing"}) or vector(0)
        eval_time: 42m
        exp_samples: [{ value: 1 }]

  - name: A certificate has 14 days and 10 minutes left
    interval: 1m
    input_series:
      - series: 'ridegrains_tls_expiry_timestamp_seconds'
        values: 1210200x20
    promql_expr_test:
      - expr: count(ALERTS{alertname="RideGrainsTlsExpiring", alertstate="firing"}) or vector(0)
        eval_time: 9m
        exp_samples: [{ value: 0 }]
      - expr: count(ALERTS{alertname="RideGrainsTlsExpiring", alertstate="firing"}) or vector(0)
        eval_time: 11m
        exp_samples: [{ value: 1 }]
