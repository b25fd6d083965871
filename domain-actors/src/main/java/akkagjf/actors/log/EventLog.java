package akkagjf.actors.log;

import akkagjf.actors.wire.NodeSettings;
import akkagjf.engine.core.failure.Words;
import akkagjf.proto.Event;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.event.Level;

/** Where one actor's events go. In SLF4J, run, node, cell, step and event are MDC fields. */
public final class EventLog {
    /** What the name of a sweep starts with, in the place of a run's. */
    public static final String SWEEP = "sweep-";

    private static final Logger LOG = LoggerFactory.getLogger("akkagjf.events");

    private final String run;
    private final String node;
    private final Consumer<Event> forward;

    /** @param forward takes the event towards the run's log file */
    public EventLog(String run, String node, Consumer<Event> forward) {
        this.run = run;
        this.node = node;
        this.forward = forward;
    }

    public static Event.Builder event(Level level, String name, String message) {
        return Event.newBuilder().setLevel(level.name()).setEvent(name).setMessage(message);
    }

    public static Event.Builder info(String name, String message) {
        return event(Level.INFO, name, message);
    }

    /** What a run or a sweep says while it waits for nodes. */
    public static String waiting(String why, NodeSettings settings, String address, List<String> heard) {
        return "Waiting, as " + why + ". Listening on " + address
                + ", and heard from " + (heard.isEmpty() ? "no other node" : String.join(", ", heard))
                + (address.matches("127\\..*|\\[[0:]+1].*")
                        ? ". No other machine can reach that address; for those, give --listen one of this machine's network"
                        : ". To see what keeps a machine out, be it a firewall or a certificate, run there: "
                                + settings.nodeCommand("--check", address));
    }

    public static Event.Builder warning(String name, String message) {
        return event(Level.WARN, name, message);
    }

    /** An event for the log file, which a console shows just on request. */
    public static Event.Builder detail(String name, String message) {
        return event(Level.DEBUG, name, message);
    }

    public void log(Event.Builder builder) {
        Event event = builder.setEpochMillis(System.currentTimeMillis())
                .setNode(builder.getNode().isEmpty() ? node : builder.getNode())
                .build();
        forward.accept(event);
        // SLF4J 1.7, which Akka brings, has no way to log at a level that is a variable.
        switch (Level.valueOf(event.getLevel())) {
            case ERROR -> show(event, LOG.isErrorEnabled(), LOG::error);
            case WARN -> show(event, LOG.isWarnEnabled(), LOG::warn);
            case INFO -> show(event, LOG.isInfoEnabled(), LOG::info);
            case DEBUG -> show(event, LOG.isDebugEnabled(), LOG::debug);
            case TRACE -> show(event, LOG.isTraceEnabled(), LOG::trace);
        }
    }

    private void show(Event event, boolean enabled, Consumer<String> logger) {
        if (enabled) {
            Map<String, String> fields = fields(run, event);
            fields.forEach(MDC::put);
            logger.accept(event.getMessage());
            fields.keySet().forEach(MDC::remove);
        }
    }

    private static Map<String, String> fields(String run, Event event) {
        Map<String, String> fields =
                new HashMap<>(Map.of("run", run, "node", event.getNode(), "event", event.getEvent()));
        if (event.hasCell()) {
            fields.put("cell", Integer.toString(event.getCell()));
        }
        if (event.hasStep()) {
            fields.put("step", Long.toString(event.getStep()));
        }
        event.getNumbersMap().forEach((name, value) -> fields.put(name, Words.number(value)));
        return fields;
    }
}
