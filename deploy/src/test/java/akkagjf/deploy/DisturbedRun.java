package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.deploy.Processes.Child;
import akkagjf.deploy.report.SummaryFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/**
 * A run without an end, on real JVMs, for faults to be done to. When it is stopped, an undisturbed run of as many steps
 * must give the same files. So no test depends on how fast the machine is.
 */
final class DisturbedRun implements AutoCloseable {
    private static final String KEYS = """
            system.lattice { kind = fcc, cells = [7, 7, 7], density = 0.8442 }
            pair { style = lj, cutoff = 2.5 }
            thermostat { temperature = 1, friction = 1 }
            run { dt = 0.005, equilibrate = 10, steps = 1000000000 }
            measure.msd.length = 100
            output { thermo-every = 20, checkpoint-every = 600, trajectory { every = 250, format = dcd } }
            """;

    final Processes processes;
    final List<Child> workers = new ArrayList<>();
    final Path out;
    Child coordinator;
    String address = Processes.freeAddress();

    /** Goes before the coordinator's command, and after every command. */
    List<String> prefix = List.of();

    List<Object> options = List.of("--threads", 1);

    private final Path folder;

    DisturbedRun(Path folder, String javaOptions) throws IOException {
        this.folder = folder;
        out = folder.resolve("out");
        processes = new Processes(folder);
        // Small cells, and no retreat from them, so that every node that joins is used.
        processes.environment.put(
                "JAVA_OPTS",
                "-Dgjf.particles-per-cell=100 -Dgjf.balance-interval=1h -Dgjf.snapshot-interval=1s -Dgjf.warm-up=100ms "
                        + javaOptions);
        Files.writeString(folder.resolve("run.conf"), KEYS);
    }

    void start() throws IOException {
        coordinator = launch(prefix, "run", "run.conf", "--out", out, "--listen", address);
    }

    /** Starts {@code run --continue}, which becomes the coordinator or its standby. */
    Child carryOn(List<String> before, Object... arguments) throws IOException {
        return launch(
                before,
                Stream.concat(Stream.of("run", "run.conf", "--continue", "--out", out), Stream.of(arguments))
                        .toArray());
    }

    /** Kills the coordinator, and waits until a standby has placed cells. */
    void takeOver(Child standby) {
        await("the standby", () -> standby.output().contains("Waiting to take over"));
        long before = count("resume");
        kill(coordinator);
        coordinator = standby;
        awaitResumption(before);
    }

    void resume() throws IOException {
        long before = count("resume");
        coordinator = launch(prefix, "resume", out, "--listen", address);
        awaitResumption(before);
    }

    private void awaitResumption(long before) {
        await(
                "the resumption",
                () -> count("resume") > before
                        && events().stream().skip(lastIndexOf("resume")).anyMatch(DisturbedRun::isPlacement));
    }

    Child addWorker(List<String> before) throws IOException {
        workers.add(launch(before, "node", "--join", address));
        return workers.getLast();
    }

    Child addWorker() throws IOException {
        return addWorker(prefix);
    }

    void kill(Child child) {
        workers.remove(child);
        child.process().destroyForcibly().onExit().join();
    }

    /** Waits until the run is placed on this many nodes, and has taken steps there. */
    void awaitNodes(int nodes) {
        await("progress on " + nodes + " nodes", () -> {
            List<JsonNode> events = events();
            int placed = IntStream.range(0, events.size())
                    .filter(nth -> isPlacement(events.get(nth)))
                    .max()
                    .orElse(-1);
            return placed >= 0
                    && events.get(placed).path("nodes").asInt() == nodes
                    && events.stream()
                            .skip(placed)
                            .anyMatch(event -> is(event, "snapshot") && step(event) > step(events.get(placed)));
        });
    }

    long count(String name) {
        return events().stream().filter(event -> is(event, name)).count();
    }

    void await(String what, BooleanSupplier condition) {
        Processes.await(
                what,
                condition,
                () -> Stream.concat(Stream.of(coordinator), workers.stream())
                        .map(Child::output)
                        .collect(Collectors.joining("\n---\n")));
    }

    /** Stops the run with SIGTERM, finishes it a few steps later on one JVM, and compares. Returns its summary. */
    JsonNode finishAndCompare() throws IOException {
        coordinator.process().destroy();
        coordinator.exit();
        assertThat(coordinator.output()).contains("Stopped with a checkpoint");
        close();
        String length = "--set=run.steps=" + (step(events().get(lastIndexOf("checkpoint"))) + 50);
        Path calm = folder.resolve("calm");
        Cli.ok("resume", out, length);
        Cli.ok("run", folder.resolve("run.conf"), "--out", calm, length);
        assertThat(Cli.results(out)).isEqualTo(Cli.results(calm));
        for (String file : List.of("trajectory.dcd", "msd.csv", "final.xyz")) {
            assertThat(out.resolve(file)).hasSameBinaryContentAs(calm.resolve(file));
        }
        return SummaryFile.of(out);
    }

    @Override
    public void close() {
        processes.close();
    }

    private Child launch(List<String> before, Object... arguments) throws IOException {
        return processes.start(Processes.gjfAfter(
                before, Stream.concat(Stream.of(arguments), options.stream()).toArray()));
    }

    private int lastIndexOf(String name) {
        List<JsonNode> events = events();
        return IntStream.range(0, events.size())
                .filter(nth -> is(events.get(nth), name))
                .max()
                .orElseThrow();
    }

    private static final ObjectMapper JSON = new ObjectMapper();

    private List<JsonNode> events() {
        String log = Processes.read(out.resolve("run.log"));
        return log.substring(0, log.lastIndexOf('\n') + 1)
                .lines()
                .map(JSON::readTree)
                .toList();
    }

    private static boolean isPlacement(JsonNode event) {
        return is(event, "placement") || is(event, "rebalance");
    }

    private static boolean is(JsonNode event, String name) {
        return event.path("event").asString().equals(name);
    }

    private static long step(JsonNode event) {
        return event.path("step").asLong();
    }
}
