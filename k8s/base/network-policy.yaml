# Orleans' ports and Redis take no API key, so only our own pods may reach them. HTTP checks keys, and is open.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: ridegrains
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: ridegrains }
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: 8080
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: ridegrains, app.kubernetes.io/component: silo }
      ports:
        - port: 6379
        - port: 11111
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: ridegrains, app.kubernetes.io/component: gateway }
      ports:
        - port: 6379
        - port: 30000
