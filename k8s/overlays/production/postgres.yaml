apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: ridegrains
          env:
            - { name: RideGrains__Cluster__Redis, $patch: delete }
            - { name: RideGrains__Cluster__RedisPassword, $patch: delete }
            - name: RideGrains__Cluster__Postgres
              valueFrom: { secretKeyRef: { name: ridegrains-secrets, key: postgres } }
