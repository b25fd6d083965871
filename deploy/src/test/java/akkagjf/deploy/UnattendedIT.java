package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What happens to runs on real JVMs when nobody is watching. */
class UnattendedIT {
    @TempDir
    private Path folder;

    @Test
    void aStandbyTakesOverAndAllStopTogetherWithinSeconds() throws Exception {
        try (DisturbedRun run = new DisturbedRun(folder, Processes.QUICK_START)) {
            String second = Processes.freeAddress();
            run.coordinator = run.carryOn(List.of(), "--listen", run.address, "--min-nodes", 2);
            run.address = second + "," + run.address;
            Processes.Child worker = run.addWorker();
            run.awaitNodes(2);
            run.takeOver(run.carryOn(List.of(), "--listen", second, "--min-nodes", 2));
            run.awaitNodes(2);
            worker.process().destroy();
            run.coordinator.process().destroy();
            worker.finish();
            run.finishAndCompare();
        }
    }

    /** The forwarder stands in for a container's published port. */
    @Test
    @Tag("slow")
    void aNodeJoinsFromBehindAForwardedPort() throws Exception {
        assumeTrue(Processes.onPath("socat").isPresent(), "socat is not installed");
        try (DisturbedRun run = new DisturbedRun(folder, Processes.QUICK_START)) {
            String inner = Processes.freeAddress();
            String outer = Processes.freeAddress();
            run.processes.start(List.of(
                    "socat",
                    "TCP-LISTEN:" + outer.replace("127.0.0.1:", "") + ",bind=127.0.0.1,fork,reuseaddr",
                    "TCP:" + inner + ",nodelay"));
            run.start();
            run.options = List.of("--threads", 1, "--listen", inner, "--advertise", outer);
            Processes.Child worker = run.addWorker();
            run.awaitNodes(2);
            run.kill(worker);
            run.awaitNodes(1);
            assertThat(run.finishAndCompare().get("nodes").findValuesAsString("address"))
                    .contains(outer);
        }
    }

    @Test
    @Tag("slow")
    void aNodeBuiltFromOtherSourcesIsTurnedAway() throws Exception {
        Path source = Cli.CHECKOUT.resolve("engine/src/main/java/akkagjf/engine/core/gjf/GjfStep.java");
        Path changed = Files.writeString(
                folder.resolve("GjfStep.java"),
                Files.readString(source).replace("2 * x * kT / mass", "2.000000001 * x * kT / mass"));
        String classes = folder.resolve("classes").toString();
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                "-d",
                                classes,
                                changed.toString()))
                .isZero();
        try (DisturbedRun run = new DisturbedRun(folder, Processes.QUICK_START)) {
            run.start();
            run.processes.environment.put(
                    "GJF_CLASSPATH", classes + ":" + Path.of("target/lib/*").toAbsolutePath());
            Processes.Child alien = run.addWorker();
            assertThat(alien.exit()).as(alien.output()).isEqualTo(2);
            assertThat(alien.output()).contains("Turned away", "its arithmetic gives other bits");
            assertThat(List.of(run.count("refused"), run.count("join"))).containsExactly(1L, 0L);
            run.finishAndCompare();
        }
    }

    @Test
    @Tag("slow")
    void aNodeWithATinyHeapDoesNoHarmAndASmallOneHelps() throws Exception {
        try (DisturbedRun run = new DisturbedRun(folder, "")) {
            Files.writeString(
                    folder.resolve("run.conf"), "system.lattice.cells = [36, 36, 36]\n", StandardOpenOption.APPEND);
            run.start();
            String usual = run.processes.environment.get("JAVA_OPTS");
            run.processes.environment.put("JAVA_OPTS", usual + " -Xmx40m");
            run.addWorker();
            run.await("the node to be left idle", () -> run.coordinator.output().contains("stays idle"));
            run.processes.environment.put("JAVA_OPTS", usual + " -Xmx80m");
            run.addWorker();
            run.awaitNodes(2);
            assertThat(run.finishAndCompare().get("recoveries").asInt()).isZero();
        }
    }

    /** The jar is copied there by the build. */
    @Test
    @Tag("slow")
    void anOlderProtobufOnTheClassPathIsNoObstacle() throws IOException {
        try (Processes processes = new Processes(folder)) {
            Path older = Path.of("target/older/protobuf-java.jar").toAbsolutePath();
            assertThat(older).exists();
            processes.environment.put(
                    "GJF_CLASSPATH", older + ":" + Path.of("target/lib/*").toAbsolutePath());
            assertThat(processes.gjf("run", Cli.LIQUID, Cli.SHORT).finish()).contains("state_sha256");
        }
    }
}
