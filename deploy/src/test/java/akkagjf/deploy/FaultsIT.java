package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import akkagjf.deploy.Processes.Child;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaultsIT {
    static final String IMPATIENT = "-Dakka.cluster.failure-detector.acceptable-heartbeat-pause=4s";

    @TempDir
    private Path folder;

    @Test
    void workersJoinLeaveAndDie() throws Exception {
        try (DisturbedRun run = new DisturbedRun(folder, Processes.QUICK_START)) {
            Child leaver = run.addWorker();
            run.start();
            Child first = run.addWorker();
            run.awaitNodes(3);

            leaver.process().destroy();
            leaver.finish();
            run.awaitNodes(2);
            assertThat(List.of(run.count("left"), run.count("rollback"))).containsExactly(1L, 0L);

            Child second = run.addWorker();
            Child third = run.addWorker();
            run.awaitNodes(4);
            run.kill(first);
            run.await("the rollback", () -> run.count("rollback") == 1);
            run.kill(second);
            run.awaitNodes(2);

            // Each holds the other's copies, or the coordinator's node does; the first's snapshot is gone for good.
            Child fourth = run.addWorker();
            run.awaitNodes(3);
            fourth.signal("STOP");
            run.kill(third);
            run.kill(fourth);
            run.awaitNodes(1);
            assertThat(run.out.resolve("run.log"))
                    .content()
                    .contains("Going back to the snapshot", "Going back to the last checkpoint");

            JsonNode summary = run.finishAndCompare();
            assertThat(summary.get("recoveries").asInt()).isGreaterThanOrEqualTo(3);
            assertThat(summary.get("nodes").size()).isGreaterThanOrEqualTo(6);
            assertThat(Cli.ok("logs", run.out).out())
                    .contains(
                            "has joined", "is lost", "Rebalanced", "checkpoint", "halo bytes/step", "Bottleneck: cell");
        }
    }

    @Test
    void aWorkerPausesAndFreezesAndTheCoordinatorDies() throws Exception {
        try (DisturbedRun run = new DisturbedRun(folder, Processes.QUICK_START)) {
            run.start();
            Child worker = run.addWorker();
            run.awaitNodes(2);

            worker.signal("STOP");
            Thread.sleep(Duration.ofSeconds(6));
            worker.signal("CONT");
            long snapshots = run.count("snapshot");
            run.await("progress", () -> run.count("snapshot") > snapshots + 1);
            assertThat(run.count("loss")).isZero();

            worker.signal("STOP");
            run.awaitNodes(1);
            worker.signal("CONT");
            run.awaitNodes(2);

            run.kill(run.coordinator);
            run.resume();
            run.awaitNodes(2);

            // A pipe in the checkpoint's place takes its first bytes and then blocks the writer halfway.
            Path part = run.out.resolve("checkpoint.gjf.part");
            while (run.processes.start(List.of("mkfifo", part)).exit() != 0) {
                Thread.sleep(50);
            }
            try (InputStream pipe = Files.newInputStream(part)) {
                byte[] beginning = pipe.readNBytes(5000);
                run.kill(run.coordinator);
                Files.delete(part);
                Files.write(part, beginning);
            }
            run.resume();
            run.awaitNodes(2);
            run.finishAndCompare();
        }
    }

    /** Two network namespaces joined by a cable, which is pulled. These addresses exist nowhere else. */
    @Test
    void aPartitionHealsUnderTls() throws Exception {
        String name = "gjf" + ProcessHandle.current().pid();
        try (Processes admin = new Processes(folder)) {
            assumeTrue(
                    Processes.onPath("ip").isPresent()
                            && admin.start(List.of("ip", "netns", "add", name + "a"))
                                            .exit()
                                    == 0,
                    "Making a network namespace needs root and iproute2");
            try (DisturbedRun run = new DisturbedRun(folder, Processes.QUICK_START + IMPATIENT)) {
                ip(admin, "netns add " + name + "b");
                ip(admin, "-n " + name + "a link add cable type veth peer name cable netns " + name + "b");
                for (String side : List.of("a", "b")) {
                    ip(
                            admin,
                            "-n " + name + side + " address add 192.0.2." + (side.equals("a") ? 1 : 2)
                                    + "/30 dev cable");
                    ip(admin, "-n " + name + side + " link set cable up");
                    ip(admin, "-n " + name + side + " link set lo up");
                }
                Cli.ok("certs", folder.resolve("certs"));
                run.address = "192.0.2.1:25520";
                run.prefix = List.of("ip", "netns", "exec", name + "a");
                run.options = List.of("--threads", 1, "--tls", "certs");
                run.start();
                Child worker = run.addWorker(List.of("ip", "netns", "exec", name + "b"));
                run.awaitNodes(2);
                ip(admin, "-n " + name + "a link set cable down");
                run.awaitNodes(1);
                run.await("the worker to notice", () -> worker.output().contains("cut off"));
                ip(admin, "-n " + name + "a link set cable up");
                run.awaitNodes(2);
                assertThat(run.finishAndCompare().get("recoveries").asInt()).isPositive();
            } finally {
                ip(admin, "netns delete " + name + "a");
                ip(admin, "netns delete " + name + "b");
            }
        }
    }

    private static void ip(Processes admin, String arguments) throws IOException {
        admin.start(Pattern.compile(" ").splitAsStream("ip " + arguments).toList())
                .finish();
    }
}
