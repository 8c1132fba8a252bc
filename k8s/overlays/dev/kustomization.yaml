# One small pod of each kind, without TLS, for a cluster on a laptop.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: ridegrains-dev
resources:
  - ../../base
replicas:
  - { name: silo, count: 1 }
patches:
  - target: { kind: HorizontalPodAutoscaler }
    patch: |-
      - { op: replace, path: /spec/minReplicas, value: 1 }
  - target: { kind: Deployment|StatefulSet }
    patch: |-
      - { op: replace, path: /spec/template/spec/containers/0/resources/requests, value: { cpu: 100m, memory: 256Mi } }
