package akkagjf.actors.store;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.failure.Words;
import akkagjf.engine.input.Job;
import akkagjf.engine.input.Recipe;
import akkagjf.engine.model.Model;
import akkagjf.engine.output.Recording;
import akkagjf.engine.output.StateSink;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.start.StartingState;
import akkagjf.proto.Ledger;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The output folder of a run that is going on. It is used from one thread at a time. */
public final class RunFolder implements Closeable {
    /** The files that are a run's to replace. Anything else in the folder is left alone. */
    private static final Pattern OWN_FILES = Pattern.compile(
            "((thermo|msd|vacf|drift|rdf|configurational)\\.csv|summary\\.json|report\\.html|final\\.(xyz|data)|trajectory\\.(xyz|lammpstrj|dcd)"
                    + "|checkpoint(\\.previous|\\.damaged)?\\.gjf)(\\.part)?");

    public final Path path;
    public final Recipe recipe;
    public final Model model;

    /** The checkpoint that a resumed run goes on from. */
    public final Optional<Checkpoint> resumed;

    final RunLog log;
    final Recording recording;

    private final Optional<Job> job;

    private RunFolder(
            Path path, RunLog log, Recipe recipe, Model model, Optional<Job> job, Optional<Checkpoint> resumed) {
        this.path = path;
        this.log = log;
        this.recipe = recipe;
        this.model = model;
        this.job = job;
        this.resumed = resumed;
        recording = new Recording(model, path);
    }

    /** Opens the folder of a new run, and takes the job over. */
    public static RunFolder create(Path path, Job job, boolean overwrite) {
        return locked(path, true, log -> {
            List<Path> old;
            try (Stream<Path> files = Files.list(path)) {
                old = files.filter(file ->
                                OWN_FILES.matcher(file.getFileName().toString()).matches())
                        .toList();
            }
            if (!old.isEmpty() && !overwrite) {
                throw new BadInputException(path
                        + " already holds a run. Choose another folder with --out, replace it with --force, or carry on with: gjf resume "
                        + path);
            }
            for (Path file : old) {
                Files.delete(file);
            }
            log.clear();
            return new RunFolder(path, log, job.recipe(), job.model(), Optional.of(job), Optional.empty());
        });
    }

    /** Opens a folder at its newest sound checkpoint. Nothing in it is cut back until every check has passed. */
    public static RunFolder resume(
            Path path, List<String> overrides, Consumer<Model> check, Consumer<String> warnings) {
        if (!Files.exists(path.resolve(Checkpoint.CURRENT)) && !Files.exists(path.resolve(Checkpoint.PREVIOUS))) {
            throw new BadInputException(
                    path + " holds no checkpoint. Name the output folder of a run, or start one with gjf run.");
        }
        return locked(path, false, log -> {
            Checkpoint checkpoint = Checkpoint.newest(path, warnings)
                    .orElseThrow(() -> new BadInputException("Every checkpoint in " + path
                            + " is damaged. Restore one from a backup, or start again with gjf run --force."));
            Recipe recipe = Recipe.fromText(checkpoint.header().getRecipe()).resumedWith(overrides);
            Model model = recipe.model(_ -> {});
            check.accept(model);
            checkFits(path, checkpoint, model);
            log.resume();
            RunFolder folder = new RunFolder(path, log, recipe, model, Optional.empty(), Optional.of(checkpoint));
            folder.recording.rewind(checkpoint.mark());
            return folder;
        });
    }

    private static void checkFits(Path path, Checkpoint checkpoint, Model model) throws IOException {
        if (model.schedule().lastStep() < checkpoint.step()) {
            throw new BadInputException("The run has already measured "
                    + (checkpoint.step() - model.schedule().measuredFrom())
                    + " steps. Set run.steps to at least that.");
        }
        for (Map.Entry<String, Long> entry :
                checkpoint.header().getFileLengthsMap().entrySet()) {
            Path file = path.resolve(entry.getKey());
            if (!OWN_FILES.matcher(entry.getKey()).matches()
                    || !Files.exists(file)
                    || Files.size(file) < entry.getValue()) {
                throw new BadInputException(
                        file
                                + " is missing, or shorter than it was at the checkpoint, so the run cannot continue it. Put the file back.");
            }
        }
    }

    private interface Opening {
        RunFolder open(RunLog log) throws IOException;
    }

    private static RunFolder locked(Path path, boolean create, Opening opening) {
        try {
            RunLog log = new RunLog(create && !Files.isDirectory(path) ? Files.createDirectories(path) : path);
            try {
                return opening.open(log);
            } catch (IOException | RuntimeException e) {
                log.close();
                throw e;
            }
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot use the output folder " + path + ": " + Words.reason(e)
                            + ". Choose one that you can write to.",
                    e);
        }
    }

    /** Whether this is a resumed run whose keys have changed. */
    public boolean isExtended() {
        return resumed.filter(checkpoint -> !Recipe.fromText(checkpoint.header().getRecipe())
                        .settings()
                        .equals(recipe.settings()))
                .isPresent();
    }

    /** A state to start cells from, and its step. */
    record Stored(long step, Feed feed) {}

    /** The newest sound checkpoint, or else the start. */
    Stored stored(Consumer<String> warnings) throws IOException {
        Optional<Checkpoint> checkpoint = Checkpoint.newest(path, warnings);
        if (checkpoint.isPresent()) {
            return new Stored(checkpoint.get().step(), checkpoint.get().feed(model));
        }
        Iterator<Particles> batches = StartingState.of(
                model,
                job.orElseThrow(() -> new IOException("no sound checkpoint is left"))
                        .configuration());
        return new Stored(0, () -> batches.hasNext() ? Optional.of(batches.next()) : Optional.empty());
    }

    StateSink checkpoint(long step, Ledger ledger) throws IOException {
        return new CheckpointWriter(path, Checkpoint.header(step, recipe, recording.mark(), ledger));
    }

    @Override
    public void close() throws IOException {
        try (log;
                recording) {
            job.ifPresent(Job::close);
        }
    }
}
