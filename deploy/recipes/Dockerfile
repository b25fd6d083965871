# After `mvn package`, from the root of the checkout:
#   docker build -f deploy/recipes/Dockerfile -t akka-gjf deploy/target
FROM eclipse-temurin:25-jdk
ADD gjf-*.tar.gz /opt/
RUN mv /opt/gjf-* /opt/gjf && /opt/gjf/bin/archive-classes && mkdir /data && chown 1000:1000 /data
USER 1000:1000
WORKDIR /data
ENTRYPOINT ["/opt/gjf/bin/gjf"]
