# Three silos and at least two gateways, with mutual TLS between them.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ridegrains
resources:
  - ../../base
patches:
  - path: tls.yaml
    target: { kind: Deployment }
