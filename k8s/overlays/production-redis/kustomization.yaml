# Three silos and at least two gateways, with mutual TLS between them, on a single Redis.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ridegrains
resources:
  - ../../base
components:
  - ../../components/tls
