# Headless, so that Prometheus finds every silo in DNS. Silos and clients find each other in the database.
apiVersion: v1
kind: Service
metadata:
  name: silo
spec:
  clusterIP: None
  selector: {app: silo}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: silo
spec:
  # No replicas here: each apply would undo `kubectl scale`, and applying an overlay without them would drop to one silo.
  # A new release may migrate the store, so old silos must be gone before it starts.
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: silo}
  template:
    metadata:
      labels: {app: silo}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile: {type: RuntimeDefault}
      # Handing runs back and leaving takes up to 25 s.
      terminationGracePeriodSeconds: 40
      containers:
        - name: silo
          image: gnrpa
          # Keep --slots equal to the cores requested below.
          args: [silo, --slots, "1", --port, "11111", --gateway-port, "30000", --http-port, "8080"]
          env:
            - {name: GNRPA_DB, value: "postgresql://gnrpa@postgres:5432/gnrpa"}
            - name: PGPASSWORD
              valueFrom:
                secretKeyRef: {name: postgres, key: password}
            - {name: GNRPA_CACHE, value: /tmp/instances}
            - name: GNRPA_ADDRESS
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
          ports:
            - {name: silo, containerPort: 11111}
            - {name: gateway, containerPort: 30000}
            - {name: http, containerPort: 8080}
          # A silo waits up to 15 s for the database and 90 s for the cluster, and then exits by itself.
          startupProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 60
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            timeoutSeconds: 5
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          # No CPU limit: throttling would slow time-limited runs, and delay the probes between silos.
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
            readOnlyRootFilesystem: true
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: silo
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: silo}
