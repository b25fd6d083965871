package akkagjf.deploy.cli;

import akkagjf.actors.store.Checkpoint;
import akkagjf.actors.store.FolderLock;
import akkagjf.actors.store.RunFolder;
import akkagjf.deploy.console.Terminal;
import akkagjf.deploy.report.SummaryFile;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.RunSpec;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.io.output.Replacement;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.lammps.Scripts;
import akkagjf.engine.spi.model.Model;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What {@code run --continue} makes of a folder. It holds the folder from the moment that it is free. */
final class Continuation implements AutoCloseable {
    sealed interface Decision {}

    record Start() implements Decision {}

    /** The overrides are the keys of the run file that have changed, and may. */
    record Resume(List<String> overrides) implements Decision {}

    record Finished() implements Decision {}

    private final Settings settings;
    private final Path folder;
    private @Nullable RunSpec wanted;
    private @Nullable FolderLock lock;

    private Continuation(Settings settings, Path folder) {
        this.settings = settings;
        this.folder = folder;
    }

    static Continuation await(Settings settings, Path folder) throws InterruptedException {
        settings.checked();
        Continuation continuation = new Continuation(settings, folder);
        // A standby should learn of bad input now, and not when it is needed.
        continuation.lock = awaitFolder(folder, continuation::wanted);
        return continuation;
    }

    /** Reserves a folder for the next run or sweep of this JVM, and does something whenever it has to wait. */
    static FolderLock awaitFolder(Path folder, Runnable onWait) throws InterruptedException {
        try {
            FolderLock lock =
                    FolderLock.await(Files.isDirectory(folder) ? folder : Files.createDirectories(folder), reason -> {
                        onWait.run();
                        Terminal.note(reason);
                    });
            if (!lock.isEnforced()) {
                Terminal.note(
                        "Warning: the file system of " + folder
                                + " has no locks, so a standby cannot wait for this process, and would put it out. Use one that has.");
            }
            return lock;
        } catch (IOException e) {
            throw RunFolder.unusable(folder, e);
        }
    }

    Decision decide() throws IOException {
        Replacement.settle(folder);
        boolean summarised = Files.exists(folder.resolve(RunFiles.SUMMARY));
        if (!Checkpoint.existsIn(folder)) {
            if (summarised) {
                return finishedWithoutCheckpoint();
            }
            // A run writes the header and the row of step 0 before its first checkpoint, and no more.
            Path thermo = folder.resolve(RunFiles.THERMO);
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
        List<String> overrides = checkpoint.spec().overridesFor(wanted(), folder);
        Timeline timeline = Scripts.resumed(checkpoint.spec(), overrides, checkpoint.state(), checkpoint.step(), folder)
                .timeline(_ -> {});
        Model model = timeline.at(checkpoint.state(), checkpoint.step());
        // The summary is written last, and may be that of a shorter run which has been extended since.
        boolean finished = summarised
                && model.isOver(checkpoint.step())
                && timeline.isLast(model.state())
                && SummaryFile.lastStep(SummaryFile.of(folder)) == checkpoint.step();
        return finished ? new Finished() : new Resume(overrides);
    }

    /** Just the summary is left to tell whether the folder's run is this one. */
    private Decision finishedWithoutCheckpoint() {
        JsonNode summary = SummaryFile.of(folder);
        List<Model> averaged = wanted().timeline(_ -> {}).outline().stream()
                .filter(stage -> stage.schedule().frame().averaged())
                .toList();
        JsonNode temperature = summary.path("exact").path("temperature");
        if (summary.path("particles").asLong() != wanted().system().particles()
                || summary.path("steps").asLong()
                        != averaged.stream()
                                .mapToLong(stage -> stage.schedule().steps())
                                .sum()
                || (!averaged.isEmpty()
                        && (summary.path("setup").path("dt").asDouble()
                                        != averaged.getLast().thermostat().dt()
                                || (temperature.isNumber()
                                        && temperature.asDouble()
                                                != averaged.getLast().schedule().temperature())))) {
            throw new BadInputException(
                    folder
                            + " holds a finished run that differs from this one, and no checkpoint. Choose another folder with --out, or replace it with --force.");
        }
        Terminal.note(
                "Warning: " + folder
                        + " has no checkpoint, so just its particle count, steps, dt and temperature were compared with the run file.");
        return new Finished();
    }

    private RunSpec wanted() {
        if (wanted == null) {
            try (Job job = Scripts.prepare(settings, _ -> {})) {
                wanted = job.spec();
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
