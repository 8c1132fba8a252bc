# Three silos and at least two gateways, with mutual TLS between them, on a PostgreSQL database of yours.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ridegrains
resources:
  - ../../base
components:
  - ../../components/tls
patches:
  - path: postgres.yaml
    target: { kind: Deployment }
  - patch: |-
      { $patch: delete, apiVersion: apps/v1, kind: StatefulSet, metadata: { name: redis } }
  - patch: |-
      { $patch: delete, apiVersion: v1, kind: Service, metadata: { name: redis } }
