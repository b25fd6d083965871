# One run and its standby as a Job, and its workers as a Deployment, with mutual TLS. The image is made from the Dockerfile.
#   gjf certs certs && kubectl create secret generic gjf-certs --from-file=certs/cluster.p12
#   kubectl apply -f kubernetes.yaml
#   kubectl scale deployment gjf-worker --replicas=8     to add workers in mid-run
# Whichever of the Job's two pods gets the folder runs, and the other takes over if it dies. The volume must be one that
# both can mount, with locks that hold between them. A Job's template cannot be changed, so to apply other arguments first
# do: kubectl delete job gjf-head. The volume and the run in it stay.
# For a sweep, put "sweep" in the place of "run" among the arguments, and add "--vary" and its values.
apiVersion: v1
kind: Service
metadata:
  name: gjf-head
spec:
  # Headless, because nodes must reach the run at the very address that it listens on.
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app: gjf-head }
  ports: [{ port: 25520 }]
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: gjf-output
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: { storage: 10Gi }
---
apiVersion: batch/v1
kind: Job
metadata:
  name: gjf-head
spec:
  parallelism: 2
  backoffLimit: 20
  # A pod on a dead node stays Terminating. A Job with a pod failure policy would wait for it, and never replace it.
  podReplacementPolicy: TerminatingOrFailed
  template:
    metadata:
      labels: { app: gjf-head }
    spec:
      restartPolicy: Never
      terminationGracePeriodSeconds: 120
      securityContext: { fsGroup: 1000 }
      topologySpreadConstraints:
        - { maxSkew: 1, topologyKey: kubernetes.io/hostname, whenUnsatisfiable: ScheduleAnyway, labelSelector: { matchLabels: { app: gjf-head } } }
      containers:
        - name: gjf
          image: akka-gjf
          imagePullPolicy: IfNotPresent
          args: ["run", "/opt/gjf/examples/lj-32000.conf", "--continue", "--out", "/data/out", "--listen", "$(POD_IP):25520", "--min-nodes", "2", "--tls", "/certs"]
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
          resources:
            limits: { cpu: "2", memory: 2Gi }
          volumeMounts:
            - { name: certs, mountPath: /certs, readOnly: true }
            - { name: output, mountPath: /data }
      volumes:
        - name: certs
          secret: { secretName: gjf-certs }
        - name: output
          persistentVolumeClaim: { claimName: gjf-output }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: gjf-worker
spec:
  replicas: 2
  selector:
    matchLabels: { app: gjf-worker }
  template:
    metadata:
      labels: { app: gjf-worker }
    spec:
      terminationGracePeriodSeconds: 120
      containers:
        - name: gjf
          image: akka-gjf
          imagePullPolicy: IfNotPresent
          args: ["node", "--join", "gjf-head:25520", "--tls", "/certs"]
          resources:
            limits: { cpu: "2", memory: 2Gi }
          volumeMounts:
            - { name: certs, mountPath: /certs, readOnly: true }
      volumes:
        - name: certs
          secret: { secretName: gjf-certs }
