<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>akkagjf</groupId>
    <artifactId>gjf-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>gjf-domain-actors</artifactId>
  <description>The Akka extension: cells, coordinator and node hosts</description>

  <dependencies>
    <dependency>
      <groupId>akkagjf</groupId>
      <artifactId>gjf-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>akkagjf</groupId>
      <artifactId>gjf-proto</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.typesafe.akka</groupId>
      <artifactId>akka-cluster-typed_2.13</artifactId>
      <version>${akka.version}</version>
      <exclusions>
        <!-- The native store for durable distributed data, which nothing here uses. -->
        <exclusion>
          <groupId>org.lmdbjava</groupId>
          <artifactId>lmdbjava</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.typesafe.akka</groupId>
      <artifactId>akka-actor-testkit-typed_2.13</artifactId>
      <version>${akka.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
