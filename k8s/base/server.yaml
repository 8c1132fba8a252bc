# What silos and gateways share. Kustomize merges it into both Deployments.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  minReadySeconds: 5
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  template:
    metadata:
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "8080" }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # A server drains for at most 30 s.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: ridegrains
          image: ridegrains
          env:
            - name: RideGrains__Host__Address
              valueFrom: { fieldRef: { fieldPath: status.podIP } }
            - name: RideGrains__Cluster__Redis
              value: redis:6379
            - name: RideGrains__Cluster__RedisPassword
              valueFrom: { secretKeyRef: { name: ridegrains-secrets, key: redis-password } }
            - name: RideGrains__Gateway__Keys__operator__Role
              value: operator
            - name: RideGrains__Gateway__Keys__operator__Secret
              valueFrom: { secretKeyRef: { name: ridegrains-secrets, key: operator-key } }
          # HTTP opens once the process has joined: after its roads are loaded and up to 60 s each for the store and the silos.
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 150
          # It outlasts a failover, in which every gateway may miss a few probes at once.
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 3
            timeoutSeconds: 5
            failureThreshold: 5
          # Liveness ignores the store: restarting every pod would not bring it back.
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: config, mountPath: /etc/ridegrains/config, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: config, configMap: { name: ridegrains-config } }
        - { name: tmp, emptyDir: { sizeLimit: 1Gi } }
