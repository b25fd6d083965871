package akkagjf.deploy.cli;

import akkagjf.actors.store.Checkpoint;
import akkagjf.actors.store.FolderLock;
import akkagjf.actors.store.RunFolder;
import akkagjf.deploy.console.Terminal;
import akkagjf.deploy.report.SummaryFile;
import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.input.Job;
import akkagjf.engine.input.Recipe;
import akkagjf.engine.input.Settings;
import akkagjf.engine.model.Schedule;
import akkagjf.engine.output.Summary;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code run --continue} makes of a folder. It holds the folder from the moment that it is free. */
final class Continuation implements AutoCloseable {
    sealed interface Decision {}

    record Start() implements Decision {}

    /** The overrides are the keys of the run file that have changed, and may. */
    record Resume(List<String> overrides) implements Decision {}

    record Finished() implements Decision {}

    private final Settings settings;
    private final Path folder;
    private @Nullable Recipe wanted;
    private @Nullable FolderLock lock;

    private Continuation(Settings settings, Path folder) {
        this.settings = settings;
        this.folder = folder;
    }

    static Continuation await(Settings settings, Path folder) throws InterruptedException {
        settings.checked();
        Continuation continuation = new Continuation(settings, folder);
        try {
            continuation.lock = FolderLock.await(
                    Files.isDirectory(folder) ? folder : Files.createDirectories(folder), () -> {
                        // A standby should learn of bad input now, and not when it is needed.
                        continuation.wanted();
                        Terminal.note("Another process holds " + folder + ". Waiting to take over when it ends.");
                    });
        } catch (IOException e) {
            throw RunFolder.unusable(folder, e);
        }
        if (!continuation.lock.isEnforced()) {
            Terminal.note(
                    "Warning: the file system of " + folder
                            + " has no locks, so a standby cannot wait for this process, and would put it out. Use one that has.");
        }
        return continuation;
    }

    Decision decide() throws IOException {
        boolean summarised = Files.exists(folder.resolve(Summary.FILE));
        if (!Checkpoint.existsIn(folder)) {
            if (summarised) {
                return new Finished();
            }
            // A run writes the header and the row of step 0 before its first checkpoint, and no more.
            Path thermo = folder.resolve("thermo.csv");
            try (Stream<String> rows =
                    Files.exists(thermo) ? Files.lines(thermo, StandardCharsets.ISO_8859_1) : Stream.empty()) {
                if (rows.limit(3).count() > 2) {
                    throw new BadInputException(
                            folder
                                    + " holds part of a run, but no checkpoint to continue it from. Choose another folder with --out, or replace it with --force.");
                }
            }
            return new Start();
        }
        Checkpoint checkpoint = Checkpoint.sound(folder, warning -> Terminal.note("Warning: " + warning));
        List<String> overrides = checkpoint.recipe().overridesFor(wanted(), folder);
        Schedule schedule = wanted().model(_ -> {}).schedule();
        // The summary is written last, and may be that of a shorter run which has been extended since.
        boolean finished = summarised
                && checkpoint.step() >= schedule.lastStep()
                && SummaryFile.of(folder).path("steps").asLong() == checkpoint.step() - schedule.measuredFrom();
        return finished ? new Finished() : new Resume(overrides);
    }

    private Recipe wanted() {
        if (wanted == null) {
            try (Job job = Job.prepare(settings, _ -> {})) {
                wanted = job.recipe();
            }
        }
        return wanted;
    }

    @Override
    public void close() throws IOException {
        if (lock != null) {
            lock.close();
        }
    }
}
