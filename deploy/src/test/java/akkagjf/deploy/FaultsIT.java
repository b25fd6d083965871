package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.deploy.Processes.Child;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class FaultsIT {
    static final String IMPATIENT = "-Dakka.cluster.failure-detector.acceptable-heartbeat-pause=4s";

    @TempDir
    private Path folder;

    @Test
    @Tag("slow")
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
            // The summary counts what happened up to the checkpoint that the run goes on from.
            long checkpoints = run.count("checkpoint");
            run.await("a checkpoint", () -> run.count("checkpoint") > checkpoints);

            JsonNode summary = run.finishAndCompare();
            assertThat(summary.get("recoveries").asInt()).isGreaterThanOrEqualTo(3);
            assertThat(summary.get("nodes").size()).isGreaterThanOrEqualTo(6);
            assertThat(Cli.ok("logs", run.out).out())
                    .contains(
                            "has joined", "is lost", "Rebalanced", "checkpoint", "halo bytes/step", "Bottleneck: cell");
        }
    }

    @Test
    @Tag("slow")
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
}
