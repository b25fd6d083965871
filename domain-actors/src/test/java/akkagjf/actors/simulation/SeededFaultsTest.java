package akkagjf.actors.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.actors.Runs;
import akkagjf.actors.coordinator.Coordinator;
import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.store.OutputWriter;
import akkagjf.api.Sweep;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.sweep.plan.Goal;
import akkagjf.engine.sweep.plan.Request;
import akkagjf.engine.sweep.plan.VariedKey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs that suffer random faults must write the files of an undisturbed one. {@code -Dseeds=1-1000} runs more seeds, and
 * {@code -Dseeds=417} replays one.
 */
class SeededFaultsTest {
    private static final String SHORT = """
            run { melt = null, equilibrate = 10, steps = 110 }
            output { thermo-every = 5, checkpoint-every = 35, checkpoint-seconds = 7, trajectory.every = 25 }
            """;
    static final List<String> SYSTEMS = List.of(
            Runs.BUSY + SHORT
                    + "system.lattice { cells = [4, 4, 4], volume = 244.4 }, measure.rdf.every = 50, measure.vacf = null",
            Runs.POLYMERS + SHORT + "system.lattice.cells = [10, 4, 4], angle = null, bond.max-length = 2.3",
            Runs.PROTOCOL,
            Runs.SCRIPT);
    /** For twelve nodes, whose reducers form a tree of three levels. The spring needs a sum over all cells in every step. */
    private static final String LARGER =
            Runs.BUSY + SHORT + "measure = null, groups.few { ids = [1-40], spring { k = 2, point = [3, 3, 3] } }";

    /** Eight replicas that swap, and then the same points by themselves. */
    private static final String REPLICAS = """
        system.lattice { kind = fcc, cells = [3, 3, 3], density = 0.7 }, pair { style = lj, cutoff = 1.6 }
        thermostat { temperature = 1, friction = 1 }, run { dt = 0.005, equilibrate = 10, steps = 90 }, measure.rdf.every = 30
        output { thermo-every = 5, checkpoint-every = 30, checkpoint-seconds = 7, trajectory.every = 25 }
        """;

    private static final String POINTS = REPLICAS + "seed = 2";
    private static final List<String> TEMPERATURES = List.of("1", "1.05", "1.1", "1.16", "1.22", "1.28", "1.34", "1.4");
    private static final Map<String, Integer> EXCHANGE_EVERY = Map.of(REPLICAS, 10, POINTS, 0);

    private static final long SECOND = SimulatedCluster.SECOND;

    private enum Fault {
        JOIN,
        LEAVE,
        KILL,
        FREEZE,
        ONE_WAY_CUT,
        TWO_WAY_CUT,
        INTERFACE_DOWN,
        STOP_COORDINATOR,
        KILL_COORDINATOR
    }

    private enum Moment {
        ANY_STEP,
        RECOVERY,
        CHECKPOINT
    }

    private static final Map<String, Map<String, String>> EXPECTED = new HashMap<>();
    private static final Map<String, Integer> INFLICTED = new TreeMap<>();

    @TempDir
    private Path folder;

    private SimulatedCluster cluster;
    private boolean stopping;

    @BeforeAll
    static void runUndisturbed(@TempDir Path calm) throws IOException {
        for (String keys : Stream.concat(SYSTEMS.stream(), Stream.of(LARGER, Runs.BODIES, Runs.SPHERES, Runs.IONS))
                .toList()) {
            Path own = calm.resolve("system" + EXPECTED.size());
            Runs.run(keys, own);
            EXPECTED.put(keys, Runs.fingerprint(own));
        }
        for (String keys : EXCHANGE_EVERY.keySet()) {
            Path own = calm.resolve("system" + EXPECTED.size());
            Sweep sweep = Sweep.of(Runs.simulation(keys, own).threads(1))
                    .vary("thermostat.temperature", TEMPERATURES.toArray());
            Runs.run(keys.equals(POINTS) ? sweep : sweep.exchangeEvery(EXCHANGE_EVERY.get(keys)));
            EXPECTED.put(keys, Runs.fingerprint(own));
        }
    }

    @AfterAll
    static void everyKindHasHappened() {
        System.out.println("Faults: " + INFLICTED);
        assertThat(INFLICTED.size() >= Fault.values().length * Moment.values().length || seeds().count() < 100)
                .isTrue();
    }

    static LongStream seeds() {
        String[] range = System.getProperty("seeds", "1-100").split("-", -1);
        return LongStream.rangeClosed(Long.parseLong(range[0]), Long.parseLong(range[range.length - 1]));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void everyFileIsThatOfTheUndisturbedRun(long seed) throws IOException {
        String story = run(seed, folder);
        assertThat(Runs.fingerprint(cluster.folder)).as(story).isEqualTo(EXPECTED.get(system(seed)));
    }

    @Test
    void aSeedReplaysToTheNanosecond() {
        assertThat(run(7, folder.resolve("a"))).isEqualTo(run(7, folder.resolve("b")));
    }

    private static String system(long seed) {
        return seed % 25 == 0
                ? LARGER
                : seed % 10 == 3
                        ? REPLICAS
                        : seed % 20 == 9
                                ? POINTS
                                : seed % 10 == 1
                                        ? Runs.BODIES
                                        : seed % 20 == 16
                                                ? Runs.SPHERES
                                                : seed % 50 == 14
                                                        ? Runs.IONS
                                                        : SYSTEMS.get((int) (seed % SYSTEMS.size()));
    }

    /** Returns what happened. */
    private String run(long seed, Path out) {
        StringBuilder story = new StringBuilder();
        try (SimulatedCluster simulated = new SimulatedCluster(seed, system(seed), out)) {
            cluster = simulated;
            Random random = cluster.random;
            cluster.network.loss = random.nextBoolean() ? 0 : random.nextDouble(0.05);
            cluster.network.disorder = random.nextBoolean() ? 0 : random.nextDouble(0.1);
            cluster.network.bitsPerSecond = random.nextBoolean() ? 1e10 : 1e8;
            cluster.sweep = Optional.ofNullable(EXCHANGE_EVERY.get(system(seed)))
                    .map(every -> new Request(
                            List.of(VariedKey.of("thermostat.temperature", TEMPERATURES)),
                            List.of(),
                            List.of(),
                            Goal.NONE,
                            every));
            boolean twelve = system(seed).equals(LARGER);
            cluster.shape = !twelve && random.nextInt(4) == 0 && cluster.sweep.isEmpty()
                    ? Optional.of(new Shape(2, 2, 1))
                    : Optional.empty();
            IntStream.range(0, twelve ? 11 : random.nextInt(1, 4)).forEach(_ -> join());
            cluster.coordinate(cluster.add("head"), twelve ? 12 : random.nextInt(1, 3));
            for (int left = random.nextInt(4, 9); left > 0 && !isDone(); left--) {
                Moment outputIndex = await(Moment.values()[random.nextInt(Moment.values().length)]);
                Fault fault = Fault.values()[random.nextInt(Fault.values().length)];
                if (!cluster.outcome.isDone()) {
                    story.append(cluster.now() + " ns, step " + cluster.step + ": " + fault + " of " + inflict(fault)
                            + "\n");
                    INFLICTED.merge(fault + " in " + outputIndex, 1, Integer::sum);
                }
            }
            cluster.runUntil(this::isDone);
            assertThat(cluster.outcome.join()).as(story + cluster.story()).isInstanceOf(Outcome.Done.class);
            return story + cluster.story().replace(out.toString(), "") + "\nEnded at " + cluster.now();
        } catch (AssertionError e) {
            throw new AssertionError("Replay with -Dseeds=" + seed + "\n" + story + e.getMessage(), e);
        }
    }

    /** As a supervisor would, it starts a stopped run again. */
    private boolean isDone() {
        if (stopping && cluster.outcome.getNow(null) instanceof Outcome.Cancelled) {
            replaceCoordinator();
        }
        return cluster.outcome.isDone();
    }

    /** Waits for a moment of a kind, or else for a few steps, and returns which came. */
    private Moment await(Moment wanted) {
        AtomicBoolean came = new AtomicBoolean();
        cluster.onOutput = command -> came.compareAndSet(
                false,
                switch (command) {
                    case OutputWriter.BeginState begin ->
                        wanted == Moment.CHECKPOINT && begin.product().name().endsWith("CHECKPOINT");
                    case OutputWriter.Log line ->
                        wanted == Moment.RECOVERY && line.event().getEvent().matches("rollback|rebalance|resume");
                    default -> false;
                });
        long step = cluster.step + cluster.random.nextInt(wanted == Moment.ANY_STEP ? 15 : 35);
        cluster.runUntil(() -> isDone() || came.get() || cluster.step > step);
        AtomicInteger turns = new AtomicInteger(cluster.random.nextInt(40));
        cluster.runUntil(() -> isDone() || turns.decrementAndGet() < 0);
        return came.get() ? wanted : Moment.ANY_STEP;
    }

    private String inflict(Fault fault) {
        Random random = cluster.random;
        if (cluster.members.size() < 2 || fault == Fault.JOIN) {
            return join();
        }
        List<SimulatedCluster.Member> all = new ArrayList<>(cluster.members.values());
        Collections.shuffle(all, random);
        SimulatedCluster.Member worker = all.get(all.getFirst() == cluster.home ? 1 : 0);
        // Shorter than the silence that is tolerated, or longer, or for good.
        long length = List.of(random.nextLong(5 * SECOND), random.nextLong(10 * SECOND, 40 * SECOND), 5000 * SECOND)
                .get(random.nextInt(3));
        // A run that has not begun would rightly wait for the nodes that it was told to wait for.
        if (cluster.messages("placement").isEmpty()) {
            join();
        }
        switch (fault) {
            case LEAVE -> cluster.leave(worker);
            case KILL -> cluster.kill(worker, random.nextBoolean() ? SECOND / 10 : length);
            case FREEZE -> {
                SimulatedCluster.Member victim = length < 50 * SECOND ? all.getFirst() : worker;
                victim.frozen = true;
                cluster.after(length, () -> victim.frozen = false);
                return victim.address + " for " + length;
            }
            case ONE_WAY_CUT, TWO_WAY_CUT -> {
                List<String> link = List.of(all.get(0).address, all.get(1).address);
                Set<List<String>> cuts = fault == Fault.ONE_WAY_CUT ? Set.of(link) : Set.of(link, link.reversed());
                cluster.network.cuts.addAll(cuts);
                cluster.after(length, () -> cluster.network.cuts.removeAll(cuts));
                return link + " for " + length;
            }
            case INTERFACE_DOWN -> {
                String address = all.getFirst().address;
                cluster.network.down.add(address);
                cluster.after(length, () -> cluster.network.down.remove(address));
                return address + " for " + length;
            }
            case STOP_COORDINATOR -> {
                stopping = true;
                cluster.coordinator.tell(new Coordinator.Cancel());
            }
            case KILL_COORDINATOR -> replaceCoordinator();
            case JOIN -> throw new IllegalStateException();
        }
        return worker.address;
    }

    /** A newcomer may have the address of a node that has died. */
    private String join() {
        String address = Stream.iterate(0, nth -> nth + 1)
                .map(nth -> "node" + nth)
                .filter(name -> !cluster.members.containsKey(name))
                .findFirst()
                .orElseThrow();
        return cluster.add(address).address;
    }

    private void replaceCoordinator() {
        stopping = false;
        cluster.kill(cluster.home, 0);
        cluster.coordinate(cluster.add(cluster.random.nextBoolean() ? "head" : "standby"), 1);
    }
}
