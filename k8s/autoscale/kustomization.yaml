# Everything in base/, with as many silos as there are runs left. It needs KEDA, in the namespace "keda".
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: gnrpa
resources:
  - ../base
  - scaler.yaml
