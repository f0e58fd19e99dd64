# The Secret "postgres" is not among these, so that no password is ever committed. docs/deploy.md makes it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: gnrpa
resources:
  - namespace.yaml
  - postgres.yaml
  - silo.yaml
  - submit.yaml
  - prometheus.yaml
  - grafana.yaml
  - network.yaml
  - ../../grafana
images:
  # Set newName to where you pushed the image.
  - name: gnrpa
    newName: gnrpa
    newTag: 2.0.0
