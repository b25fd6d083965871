package akkagjf.deploy.logs;

import akkagjf.actors.store.RunLog;
import akkagjf.deploy.console.Table;
import akkagjf.deploy.console.Terminal;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.io.formats.TextFile;
import akkagjf.engine.sweep.plan.Plan;
import akkagjf.engine.sweep.plan.Point;
import akkagjf.engine.sweep.results.Finding;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** The timeline of a run or a sweep, and what each of its nodes and cells spent its time on. */
public final class LogDigest {
    private static final Set<String> ROUTINE = Set.of("cell", "step", "snapshot", "resend", "listening");

    /** A cell that is busy for this much more of its time than the others holds them back. */
    private static final double NOTABLE_GAP = 0.1;

    private final Table timeline = new Table("time", "step", "node", "event", "message");
    private final Map<Worker, Figures> whole =
            new TreeMap<>(Comparator.comparing(Worker::node).thenComparingInt(Worker::cell));

    /** The figures of the last placement that has any. */
    private final Map<Worker, Figures> latest = new HashMap<>();

    private final ObjectMapper json = new ObjectMapper();
    private boolean placedAnew;
    private long unreadable;

    private record Worker(String node, int cell) {}

    private record Figures(long particles, long steps, double haloBytes, double computing, double waiting) {
        Figures then(Figures later) {
            return new Figures(
                    later.particles,
                    steps + later.steps,
                    haloBytes + later.haloBytes,
                    computing + later.computing,
                    waiting + later.waiting);
        }

        double busy() {
            return computing / Math.max(1e-9, computing + waiting);
        }
    }

    public static String of(Path folder) {
        LogDigest digest = new LogDigest();
        if (!Plan.existsIn(folder)) {
            digest.read(folder, digest::add);
            return digest.timeline + "\n\n" + digest.nodeTable() + "\n\n" + digest.cellTable() + "\n\n"
                    + digest.bottleneck() + digest.leftOut();
        }
        // A sweep of an earlier release has no log of its own.
        Stream.of(folder).filter(LogDigest::hasLog).forEach(own -> digest.read(own, digest::add));
        Table points = new Table("point", "status", "rollbacks", "nodes");
        for (Point point : Plan.read(folder).points()) {
            List<JsonNode> events = new ArrayList<>();
            Stream.of(folder.resolve(point.name()))
                    .filter(LogDigest::hasLog)
                    .forEach(own -> digest.read(own, event -> {
                        if (event.path("event").asString().matches("cell|rollback")) {
                            events.add(event);
                        }
                    }));
            List<JsonNode> cells = events.stream()
                    .filter(event -> event.path("event").asString().equals("cell"))
                    .toList();
            cells.forEach(digest::add);
            points.add(
                    point.name(),
                    Finding.of(point, folder).status().label(),
                    Integer.toString(events.size() - cells.size()),
                    cells.stream()
                            .map(event -> event.path("node").asString())
                            .distinct()
                            .sorted()
                            .collect(Collectors.joining(", ")));
        }
        return digest.timeline + "\n\n" + digest.nodeTable() + "\n\n" + points
                + "\n\nFor one point's own timeline and cells, name its folder." + digest.leftOut();
    }

    private static boolean hasLog(Path folder) {
        return Files.exists(folder.resolve(RunLog.FILE));
    }

    private void read(Path folder, Consumer<JsonNode> reader) {
        try (TextFile file = TextFile.open(folder.resolve(RunLog.FILE))) {
            for (String line = file.next(); line != null; line = file.next()) {
                try {
                    reader.accept(json.readTree(line));
                } catch (JacksonException _) {
                    unreadable++;
                }
            }
        }
    }

    private String leftOut() {
        return unreadable > 0 ? "\nLines that are not JSON were left out: " + unreadable : "";
    }

    private void add(JsonNode event) {
        String name = event.path("event").asString();
        placedAnew |= name.equals("placement") || name.equals("rebalance");
        if (name.equals("cell")) {
            if (placedAnew) {
                latest.clear();
                placedAnew = false;
            }
            Worker worker =
                    new Worker(event.path("node").asString(), event.path("cell").asInt());
            Figures figures = new Figures(
                    event.path("particles").asLong(),
                    event.path("steps").asLong(),
                    event.path("halo_bytes").asDouble(),
                    event.path("compute_seconds").asDouble(),
                    event.path("wait_seconds").asDouble());
            whole.merge(worker, figures, Figures::then);
            latest.merge(worker, figures, Figures::then);
        } else if (!ROUTINE.contains(name) && !name.isEmpty()) {
            timeline.add(
                    event.path("time").asString().replaceFirst("\\.\\d+Z", "Z"),
                    event.path("step").asString(""),
                    event.path("node").asString(),
                    name,
                    event.path("message").asString());
        }
    }

    private Table nodeTable() {
        Map<String, Figures> nodes = new TreeMap<>();
        whole.forEach((worker, figures) -> nodes.merge(worker.node, figures, Figures::then));
        Table table = new Table("node", "halos sent", "computing", "waiting", "busy");
        nodes.forEach((node, sum) -> table.add(
                node, Words.bytes(sum.haloBytes), seconds(sum.computing), seconds(sum.waiting), percent(sum.busy())));
        return table;
    }

    private Table cellTable() {
        Table table =
                new Table("node", "cell", "particles", "steps", "halo bytes/step", "computing", "waiting", "busy");
        whole.forEach((worker, sum) -> table.add(
                worker.node,
                Integer.toString(worker.cell),
                Long.toString(sum.particles),
                Long.toString(sum.steps),
                Long.toString(Math.round(sum.haloBytes / Math.max(1, sum.steps))),
                seconds(sum.computing),
                seconds(sum.waiting),
                percent(sum.busy())));
        return table;
    }

    private String bottleneck() {
        if (latest.isEmpty()) {
            return "Bottleneck: unknown, since no cell has logged its figures yet.";
        }
        Map.Entry<Worker, Figures> busiest = Collections.max(
                latest.entrySet(),
                Comparator.comparingDouble(entry -> entry.getValue().busy()));
        double most = busiest.getValue().busy();
        double least = latest.values().stream().mapToDouble(Figures::busy).min().orElse(most);
        String verdict = most < 0.5
                ? "Even that cell mostly waits, for messages, a thread or the output: use fewer cells or nodes."
                : most - least > NOTABLE_GAP
                        ? "Others wait for it; the least busy computes " + percent(least) + " of the time."
                        : "The load is even, so computing is the limit: a larger system gains from more cores.";
        return "Bottleneck: cell " + busiest.getKey().cell + " on " + Terminal.plain(busiest.getKey().node)
                + ", which computes " + percent(most) + " of the time. " + verdict;
    }

    private static String seconds(double value) {
        return Words.number(value, 3) + " s";
    }

    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }
}
