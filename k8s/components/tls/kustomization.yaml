# Mutual TLS between silos and gateways, from the secret ridegrains-tls.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - path: tls.yaml
    target: { kind: Deployment }
