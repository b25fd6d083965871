package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.deploy.Processes.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Eight replicas on real JVMs. They have no end, so nothing here depends on how fast the machine is. */
@Tag("slow")
class ReplicasIT {
    private static final String KEYS = """
            system.lattice { kind = fcc, cells = [4, 4, 4], density = 0.7 }, pair { style = lj, cutoff = 2 }, measure.rdf {}
            thermostat { temperature = 1, friction = 1 }, run { dt = 0.005, equilibrate = 100, steps = 1000000000 }
            output { thermo-every = 20, checkpoint-every = 300, trajectory { every = 250, format = dcd } }
            """;

    @TempDir
    private Path folder;

    @Test
    void killedAndAddedNodesAndAStandbyLeaveTheFilesOfOneThread() throws IOException {
        Files.writeString(folder.resolve("run.conf"), KEYS);
        String first = Processes.freeAddress();
        String second = Processes.freeAddress();
        try (Processes processes = new Processes(folder)) {
            processes.environment.put(
                    "JAVA_OPTS",
                    Processes.QUICK_START + "-Dgjf.snapshot-interval=1s -Dgjf.warm-up=100ms -Dgjf.balance-interval=1h");
            Child coordinator = processes.gjf(sweep("out", "--continue", "--listen", first, "--min-nodes", 3));
            Object[] node = {"node", "--join", first + "," + second, "--threads", 1};
            Child doomed = processes.gjf(node);
            processes.gjf(node);
            awaitCheckpointsAfter("placement", 0, coordinator);

            doomed.process().destroyForcibly();
            awaitCheckpointsAfter("loss", 0, coordinator);
            int joined = log().length();
            processes.gjf(node);
            awaitCheckpointsAfter("join", joined, coordinator);
            assertThat(log().substring(joined)).contains("Moving a replica");

            Child standby = processes.gjf(sweep("out", "--continue", "--listen", second, "--min-nodes", 3));
            Processes.await("the standby", () -> standby.output().contains("Waiting to take over"), standby::output);
            int killed = log().length();
            coordinator.process().destroyForcibly();
            awaitCheckpointsAfter("placement", killed, standby);
            standby.process().destroy();
            standby.exit();
            assertThat(standby.output()).contains("gjf resume");
        }

        String length = "--set=run.steps=" + (lastStep() + 130);
        Cli.ok("resume", folder.resolve("out"), length);
        Cli.ok(sweep("calm", length));
        try (Stream<Path> files = Files.walk(folder.resolve("calm"))) {
            assertThat(files.filter(
                            file -> file.toString().matches(".*(\\.(csv|dcd|xyz|data|rounds)|sweep-summary\\.json)")))
                    .hasSizeGreaterThan(8 * 6)
                    .allSatisfy(file -> assertThat(folder.resolve("out")
                                    .resolve(folder.resolve("calm").relativize(file)))
                            .hasSameBinaryContentAs(file));
        }
    }

    private Object[] sweep(String out, Object... more) {
        return Stream.concat(
                        Stream.of(
                                "sweep",
                                folder.resolve("run.conf"),
                                "--out",
                                folder.resolve(out),
                                "--threads",
                                1,
                                "--exchange-every",
                                50,
                                "--vary",
                                "thermostat.temperature=1,1.04,1.08,1.12,1.17,1.22,1.27,1.32"),
                        Stream.of(more))
                .toArray();
    }

    /** Waits for an event beyond some place in the sweep's log, and then until the replicas have passed a checkpoint. */
    private void awaitCheckpointsAfter(String event, int from, Child coordinator) {
        Processes.await(event, () -> log().indexOf("\"event\":\"" + event + "\"", from) >= 0, coordinator::output);
        long step = lastStep();
        Processes.await("steps after " + event, () -> lastStep() > step + 400, coordinator::output);
    }

    private long lastStep() {
        return Processes.read(folder.resolve("out/001-1/thermo.csv"))
                .lines()
                .mapToLong(row -> NumberUtils.toLong(StringUtils.substringBefore(row, ',')))
                .max()
                .orElse(0);
    }

    private String log() {
        return Processes.read(folder.resolve("out/run.log"));
    }
}
