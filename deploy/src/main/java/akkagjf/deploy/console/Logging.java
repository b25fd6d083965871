package akkagjf.deploy.console;

import akkagjf.actors.log.EventLog;
import akkagjf.engine.core.failure.BadInputException;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.JsonEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logback's set-up for the command line, in code because parsing XML would add a quarter of a second to each start. */
public final class Logging extends ContextAwareBase implements Configurator {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

    /** The command itself reports how a run ended. */
    private static final Set<String> ENDINGS = Set.of("failure", "stop", "finish");

    private static volatile Level consoleLevel = Level.INFO;

    @Override
    public ExecutionStatus configure(LoggerContext context) {
        Lines console = new Lines();
        console.setContext(context);
        console.start();
        context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(console);
        context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.OFF);
        context.getLogger("akkagjf").setLevel(Level.DEBUG);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** Shows what a user wants to see of a single run. */
    public static void normal() {
        consoleLevel = Level.INFO;
    }

    /** Shows details as well, Akka's own among them. */
    public static void verbose() {
        consoleLevel = Level.DEBUG;
        context().getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.INFO);
    }

    /** Shows just errors and a sweep's own events, unless the user asked for more. */
    public static void quiet() {
        consoleLevel = consoleLevel.equals(Level.INFO) ? Level.ERROR : consoleLevel;
    }

    /** Also appends this node's events to a file, one JSON object a line. */
    public static void alsoTo(Path file) {
        JsonEncoder encoder = new JsonEncoder();
        encoder.setContext(context());
        encoder.start();
        FileAppender<ILoggingEvent> appender = new FileAppender<>();
        appender.setContext(context());
        appender.setFile(file.toString());
        appender.setEncoder(encoder);
        appender.start();
        if (!appender.isStarted()) {
            throw new BadInputException(
                    "Cannot write the log " + file + ". Choose a file in a folder that you can write to.");
        }
        context().getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
    }

    private static LoggerContext context() {
        return (LoggerContext) LoggerFactory.getILoggerFactory();
    }

    private static final class Lines extends AppenderBase<ILoggingEvent> {
        @Override
        protected void append(ILoggingEvent event) {
            Map<String, String> fields = event.getMDCPropertyMap();
            boolean ofSweep = consoleLevel.equals(Level.ERROR)
                    && fields.getOrDefault("run", "").startsWith(EventLog.SWEEP);
            if (!event.getLevel().isGreaterOrEqual(ofSweep ? Level.INFO : consoleLevel)
                    || ENDINGS.contains(fields.getOrDefault("event", ""))) {
                return;
            }
            String where = Stream.of("cell", "step")
                    .filter(fields::containsKey)
                    .map(key -> key + " " + fields.get(key) + ": ")
                    .collect(Collectors.joining());
            Terminal.note(CLOCK.format(LocalTime.ofInstant(event.getInstant(), ZoneId.systemDefault())) + " "
                    + (event.getLevel().isGreaterOrEqual(Level.WARN) ? "Warning: " : "") + where
                    + event.getFormattedMessage());
            if (event.getThrowableProxy() != null && consoleLevel.equals(Level.DEBUG)) {
                System.err.println(ThrowableProxyUtil.asString(event.getThrowableProxy()));
            }
        }
    }
}
