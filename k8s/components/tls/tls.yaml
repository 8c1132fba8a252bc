apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: ridegrains
          env:
            - { name: RideGrains__Cluster__TlsCertificate, value: /etc/ridegrains/tls/tls.crt }
            - { name: RideGrains__Cluster__TlsKey, value: /etc/ridegrains/tls/tls.key }
            - { name: RideGrains__Cluster__TlsAuthority, value: /etc/ridegrains/tls/ca.crt }
          volumeMounts:
            - { name: tls, mountPath: /etc/ridegrains/tls, readOnly: true }
      volumes:
        - { name: tls, secret: { secretName: ridegrains-tls } }
