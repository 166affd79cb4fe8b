apiVersion: apps/v1
kind: Deployment
metadata:
  name: spelld
spec:
  selector:
    matchLabels: {app: spelld}
  strategy:
    rollingUpdate: {maxUnavailable: 0}
  template:
    metadata:
      labels: {app: spelld}
    spec:
      automountServiceAccountToken: false
      # The Service would otherwise fill the environment with SPELLD_* variables.
      enableServiceLinks: false
      # The pause below, then the time limits for a body and for its job.
      terminationGracePeriodSeconds: 35
      containers:
        - name: spelld
          image: spelld:0.1.0 # Where you pushed it.
          ports:
            - {name: http, containerPort: 8080}
          resources:
            requests: {cpu: "1", memory: 256Mi}
            limits: {cpu: "2", memory: 2Gi}
          # A model or a large dictionary is loaded before the port opens.
          startupProbe:
            httpGet: {path: /health, port: http}
            periodSeconds: 2
            failureThreshold: 300
          readinessProbe:
            httpGet: {path: /health, port: http}
            periodSeconds: 2
          livenessProbe:
            httpGet: {path: /health, port: http}
            timeoutSeconds: 5
          lifecycle:
            # Lets the endpoint be withdrawn before the port closes. Needs Kubernetes 1.30.
            preStop:
              sleep: {seconds: 5}
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
            seccompProfile: {type: RuntimeDefault}
---
apiVersion: v1
kind: Service
metadata:
  name: spelld
spec:
  selector: {app: spelld}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: spelld
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: spelld}
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
