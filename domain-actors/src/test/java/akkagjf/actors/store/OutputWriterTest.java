package akkagjf.actors.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.TestInbox;
import akka.actor.typed.PostStop;
import akkagjf.actors.Runs;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.domain.start.StageInitializer;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.io.output.StateHash;
import akkagjf.proto.Ledger;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputWriterTest {
    @TempDir
    private Path folder;

    private final TestInbox<OutputWriter.Reply> coordinator = TestInbox.create();
    private final Job job = Job.prepare(Settings.parse(Runs.BUSY + "measure = null", "test", Path.of("")), _ -> {});
    private final List<Runnable> formatting = new ArrayList<>();
    private BehaviorTestKit<OutputWriter.Command> writer;

    @BeforeEach
    void open() {
        writer = BehaviorTestKit.create(OutputWriter.create(
                RunFolder.create(folder, job, false), "run", "here", formatting::add, coordinator.getRef()));
    }

    @AfterEach
    void close() {
        if (writer.isAlive()) {
            writer.run(new OutputWriter.Close());
        }
    }

    @Test
    void theStartIsDealtByCellUntilNoneIsLeft() {
        writer.run(new OutputWriter.OpenStored(4));
        OutputWriter.Opened opened = (OutputWriter.Opened) coordinator.receiveMessage();
        assertThat(opened)
                .extracting(OutputWriter.Opened::epoch, OutputWriter.Opened::step)
                .containsExactly(4, 0L);
        assertThat((long) Arrays.stream(opened.survey()).sum())
                .isEqualTo(3 * job.model().particles());
        OutputWriter.Deal deal = new OutputWriter.Deal(4, Grid.even(new Shape(2, 1, 1)));
        writer.run(deal);
        assertThat(((OutputWriter.Dealt) coordinator.receiveMessage()).shares().values())
                .map(share -> share.count)
                .containsExactly(432, 432);
        writer.run(deal);
        coordinator.expectMessage(new OutputWriter.Dealt(4, Map.of()));
    }

    @Test
    void aLateCheckpointHoldsTheFilesAsTheyWereAtTheMark() throws IOException {
        sample(0);
        long length = Files.size(folder.resolve("thermo.csv"));
        writer.run(new OutputWriter.Mark());
        sample(10);
        writer.run(new OutputWriter.BeginState(
                job.model().state(), 5, OutputWriter.Product.LATE_CHECKPOINT, Ledger.getDefaultInstance()));
        writer.run(new OutputWriter.WriteRange(
                8, List.of(StageInitializer.of(job.model(), job.configuration()).next()), true));
        writer.runOne();
        coordinator.expectMessage(new OutputWriter.Written(8));
        assertThat(Checkpoint.sound(folder, _ -> {}).header().getFileLengthsMap())
                .containsExactly(Map.entry("thermo.csv", length));
    }

    @Test
    void rangesAreWrittenInTheirOrderWhoeverFormatsThemAndBeforeWhatFollows() throws IOException {
        Particles all = StageInitializer.of(job.model(), job.configuration()).next();
        writer.run(new OutputWriter.BeginState(
                job.model().state(), 0, OutputWriter.Product.CHECKPOINT, Ledger.getDefaultInstance()));
        writer.run(new OutputWriter.WriteRange(8, List.of(all.slice(50, 100), all.slice(0, 50)), false));
        writer.run(new OutputWriter.WriteRange(8, List.of(all.slice(100, all.count)), true));
        formatting.getLast().run();
        assertThat(coordinator.hasMessages()).isFalse();
        writer.run(new OutputWriter.Close());
        assertThat(coordinator.getAllReceived())
                .containsExactly(new OutputWriter.Written(8), new OutputWriter.Written(8));
        try (StoredStateReader feed = Checkpoint.sound(folder, _ -> {}).feed(job.model())) {
            assertThat(new StateHash()
                            .add(feed.next().orElseThrow())
                            .add(feed.next().orElseThrow())
                            .finish())
                    .isEqualTo(new StateHash().add(all).finish());
        }
    }

    @Test
    void itStopsWritingWhenAnotherProcessHasTakenTheFolder() throws IOException {
        Files.writeString(folder.resolve(".lock"), "another owner");
        writer.run(new OutputWriter.RecordSample(job.model().state(), 0, List.of(new double[15])));
        assertThat(((OutputWriter.Failed) coordinator.receiveMessage()).reason())
                .contains("Another process has taken over");
        assertThat(folder.resolve("thermo.csv")).doesNotExist();
    }

    @Test
    void aShutdownWithoutACloseIsLoggedAsAFailure() {
        writer.signal(PostStop.instance());
        assertThat(folder.resolve("run.log")).content().contains("\"event\":\"failure\"");
    }

    /** It takes another process to see a POSIX lock. */
    @Test
    void neitherARefusedSecondRunNorAReaderOfTheLogReleasesTheFolder() throws Exception {
        assertThatThrownBy(() -> RunFolder.create(folder, job, true)).hasMessageContaining("is in use");
        assertThat(Files.readString(folder.resolve("run.log"))).isEmpty();
        assertThat(claimFromAnotherProcess()).contains("is in use");

        writer.signal(PostStop.instance());
        assertThat(claimFromAnotherProcess()).isEqualTo("taken");
        assertThat(folder.resolve(".lock")).doesNotExist();
    }

    public static void main(String[] arguments) throws IOException {
        try (FolderLock _ = FolderLock.acquire(Path.of(arguments[0]))) {
            System.out.print("taken");
        } catch (BadInputException e) {
            System.out.print(e.getMessage());
        }
    }

    private String claimFromAnotherProcess() throws IOException {
        Process other = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        OutputWriterTest.class.getName(),
                        folder.toString())
                .start();
        return new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    private void sample(long step) {
        writer.run(new OutputWriter.RecordSample(job.model().state(), step, List.of(new double[15])));
        coordinator.expectMessage(new OutputWriter.Recorded());
    }
}
