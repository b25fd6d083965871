<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %level %X{node} %X{step} %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="akkagjf.events" level="${events:-OFF}"/>
  <root level="ERROR">
    <appender-ref ref="console"/>
  </root>
</configuration>
