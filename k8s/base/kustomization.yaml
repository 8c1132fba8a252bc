apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs: { app.kubernetes.io/name: ridegrains }
    includeTemplates: true
resources:
  - ../../silo-config
  - redis.yaml
  - silo.yaml
  - gateway.yaml
  - network-policy.yaml
patches:
  - path: server.yaml
    target: { kind: Deployment }
images:
  - name: ridegrains
    newTag: 1.0.0
