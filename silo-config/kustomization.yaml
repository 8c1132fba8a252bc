# Lets k8s/base mount cluster.json. An edit gives the ConfigMap a new name, which restarts the pods.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
configMapGenerator:
  - name: ridegrains-config
    files: [cluster.json]
