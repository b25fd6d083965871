# One run and two workers, with mutual TLS. The image is made from the Dockerfile beside this file.
#   docker compose run --rm certs
#   docker compose up
#   docker compose up --scale worker=5 --no-recreate     to add workers in mid-run
services:
  certs:
    image: akka-gjf
    profiles: [setup]
    command: ["certs", "/data/certs"]
    volumes: ["data:/data"]
  head:
    image: akka-gjf
    command: ["run", "/opt/gjf/examples/lj-32000.conf", "--out", "/data/out", "--listen", "head:25520", "--min-nodes", "2", "--tls", "/data/certs"]
    volumes: ["data:/data"]
    stop_grace_period: 2m
  worker:
    image: akka-gjf
    command: ["node", "--join", "head:25520", "--tls", "/data/certs"]
    volumes: ["data:/data:ro"]
    stop_grace_period: 2m
    deploy:
      replicas: 2
volumes:
  data:
