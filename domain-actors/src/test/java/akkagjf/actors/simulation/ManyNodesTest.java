package akkagjf.actors.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import akkagjf.actors.Runs;
import akkagjf.actors.coordinator.run.Outcome;
import akkagjf.actors.worker.CellActor;
import akkagjf.engine.core.space.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What crosses the network when nodes have several cells each. */
class ManyNodesTest {
    private static final int NODES = 64;
    private static final String LIQUID = """
            system.lattice { kind = fcc, cells = [40, 40, 40], density = 0.8442 }, pair { style = lj, cutoff = 2.5 }
            thermostat { temperature = 1, friction = 1 }, run { dt = 0.005, steps = 1000 }, output.thermo-every = 2
            """;

    @TempDir
    private Path folder;

    /** The most bytes that a node sends in a step, and the messages and numbers that the coordinator's node gets for a sample. */
    private record Traffic(double mostBytes, double messages, double numbers, List<String> rows) {}

    /** With one cell to a node, each node is a cube and sends just what a cube must. */
    @Test
    @Tag("slow")
    void sixtyFourNodesOfEightCellsSendLittleMoreThanCubes() throws IOException {
        Traffic cubes = traffic(4);
        Traffic blocks = traffic(8);
        System.out.println("Bytes a step: " + blocks.mostBytes + " against " + cubes.mostBytes);
        assertThat(blocks.mostBytes / cubes.mostBytes).isBetween(0.9, 1.2);
        assertThat(List.of(cubes.messages, blocks.messages)).allMatch(messages -> messages == 8);
        assertThat(blocks.numbers).isCloseTo(cubes.numbers, withinPercentage(10));
        assertThat(blocks.rows).isEqualTo(cubes.rows);
    }

    /** Charges have deeper halos than other particles, and each particle's energy takes a reverse sum. */
    @Test
    void cellsThatShareAMessageEachTakeTheirOwnGhostsFromIt() throws IOException {
        String keys = """
                system.lattice { kind = fcc, cells = [9, 6, 4], density = 0.8, fractions { A = 6, B = 1, C = 1 } }
                types { B.charge = 1, C.charge = -1 }, pair.style = wca, coulomb { style = debye, kappa = 1, cutoff = 2.4 }
                thermostat { temperature = 1, friction = 1 }, run { dt = 0.005, steps = 40 }
                output { thermo-every = 5, trajectory { every = 10, columns = [potential-energy, virial-stress] } }
                """;
        Runs.run(keys, folder.resolve("calm"));
        try (SimulatedCluster cluster = new SimulatedCluster(1, keys, folder)) {
            cluster.shape = Optional.of(new Shape(3, 3, 2));
            List.of("one", "two").forEach(cluster::add);
            cluster.coordinate(cluster.add("head"), 3);
            assertThat(cluster.finish()).isInstanceOf(Outcome.Done.class);
            assertThat(Runs.fingerprint(cluster.folder)).isEqualTo(Runs.fingerprint(folder.resolve("calm")));
        }
    }

    private Traffic traffic(int side) throws IOException {
        try (SimulatedCluster cluster = new SimulatedCluster(1, LIQUID, folder.resolve("side" + side))) {
            List<CellActor.Sample> sums = new ArrayList<>();
            SimulatedCluster.Member head = cluster.add(
                    "head",
                    1L << 30,
                    codec -> SimulatedCluster.intercepting(codec, message -> {
                        if (message instanceof CellActor.PartialSums share) {
                            share.samples().stream()
                                    .filter(sample -> sample.step() == 4)
                                    .forEach(sums::add);
                        }
                        return message;
                    }));
            IntStream.range(1, NODES).forEach(nth -> cluster.add("node" + nth));
            cluster.members.values().forEach(member -> member.slowness = 1e-5);
            cluster.shape = Optional.of(new Shape(side, side, side));
            cluster.coordinate(head, NODES);
            cluster.runUntil(() ->
                    cluster.events.stream().anyMatch(event -> event.getEvent().equals("snapshot")));
            long begun = cluster.step;
            cluster.runUntil(() -> cluster.step > begun);
            long first = cluster.step;
            cluster.network.bytesFrom.clear();
            cluster.runUntil(() -> cluster.step >= first + 12);
            assertThat(cluster.network.bytesFrom).hasSize(NODES);
            return new Traffic(
                    (double) Collections.max(cluster.network.bytesFrom.values()) / (cluster.step - first),
                    sums.size(),
                    sums.stream().mapToInt(share -> share.sums().length).sum(),
                    Files.readAllLines(cluster.folder.resolve("thermo.csv")).subList(0, 5));
        }
    }
}
