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
      <optional>true</optional>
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
  <dependency>
      <!-- What hosts have, and the extension must work beside. The tests read their results with its Jackson. -->
      <groupId>com.typesafe.akka</groupId>
      <artifactId>akka-serialization-jackson_2.13</artifactId>
      <version>${akka.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- Generated code refuses to run on an older protobuf, so the jar has its own under another name. -->
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <includes>
                  <include>akkagjf:gjf-proto</include>
                  <include>com.google.protobuf:protobuf-java</include>
                </includes>
              </artifactSet>
              <filters>
                <filter>
                  <artifact>com.google.protobuf:protobuf-java</artifact>
                  <includes>
                    <include>**/*.class</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>akkagjf:gjf-proto</artifact>
                  <excludes>
                    <exclude>META-INF/**</exclude>
                  </excludes>
                </filter>
              </filters>
              <relocations>
                <relocation>
                  <pattern>com.google.protobuf</pattern>
                  <shadedPattern>gjfshaded.protobuf</shadedPattern>
                </relocation>
                <relocation>
                  
                  <pattern>akkagjf.proto.</pattern>
                  <shadedPattern>gjfshaded.proto.</shadedPattern>
                </relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Or the jar that was shaded last time would be shaded again. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
