apiVersion: apps/v1
kind: Deployment
metadata:
  name: silo
spec:
  replicas: 3
  selector:
    matchLabels: { app.kubernetes.io/component: silo }
  template:
    metadata:
      labels: { app.kubernetes.io/component: silo }
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/component: silo }
      containers:
        - name: ridegrains
          args:
            - silo
            - --config=/etc/ridegrains/config/cluster.json
            - --urls=http://0.0.0.0:8080
            - --silo-port=11111
            - --gateway-port=30000
          ports:
            - { name: http, containerPort: 8080 }
            - { name: silo, containerPort: 11111 }
            - { name: client, containerPort: 30000 }
          # No CPU limit: a throttled silo misses probes and is evicted.
          resources:
            requests: { cpu: "1", memory: 1Gi }
            limits: { memory: 2Gi }
---
# For scraping only. Silos find each other through the store.
apiVersion: v1
kind: Service
metadata:
  name: silo
spec:
  clusterIP: None
  # A silo that has lost its store is not ready, and must still be scraped to say so.
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/component: silo }
  ports:
    - { name: http, port: 8080, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: silo
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/component: silo }
