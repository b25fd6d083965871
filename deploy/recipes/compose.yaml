# A run, its standby and two workers, with mutual TLS. The image is made from the Dockerfile beside this file.
#   docker compose run --rm certs
#   docker compose up                                    also to carry on after `docker compose stop`
#   docker compose up --scale worker=5 --no-recreate     to add workers in mid-run
# Whichever of head and standby gets the folder runs, and the other takes over if it dies. Both exit when the run is done.
services:
  certs:
    image: akka-gjf
    profiles: [setup]
    command: ["certs", "/data/certs"]
    volumes: ["data:/data"]
  head:
    image: akka-gjf
    command: ["run", "/opt/gjf/examples/lj-32000.conf", "--continue", "--out", "/data/out", "--listen", "head:25520", "--min-nodes", "2", "--tls", "/data/certs"]
    volumes: ["data:/data"]
    restart: "on-failure:10"
    stop_grace_period: 2m
  standby:
    image: akka-gjf
    command: ["run", "/opt/gjf/examples/lj-32000.conf", "--continue", "--out", "/data/out", "--listen", "standby:25520", "--min-nodes", "2", "--tls", "/data/certs"]
    volumes: ["data:/data"]
    restart: "on-failure:10"
    stop_grace_period: 2m
  worker:
    image: akka-gjf
    command: ["node", "--join", "head:25520,standby:25520", "--tls", "/data/certs"]
    volumes: ["data:/data:ro"]
    restart: "on-failure:10"
    stop_grace_period: 2m
    deploy:
      replicas: 2
volumes:
  data:
