package akkagjf.actors.store;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.failure.Words;
import akkagjf.engine.input.Job;
import akkagjf.engine.input.Recipe;
import akkagjf.engine.model.Model;
import akkagjf.engine.model.RunState;
import akkagjf.engine.model.Timeline;
import akkagjf.engine.output.Recording;
import akkagjf.engine.output.StateSink;
import akkagjf.engine.output.Summary;
import akkagjf.engine.script.Scripts;
import akkagjf.proto.Ledger;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
            "((thermo|msd|vacf|drift|rdf|configurational|energies|surface-tension|profile|slab|partial-rdf|molecule-msd|clusters|cluster-sizes"
                    + "|gyration|(group|gyration)-[\\w-]+|stage-[\\w-]+\\.[\\w-]+)\\.csv|summary\\.json|report\\.html|final\\.(xyz|data)|trajectory\\.(xyz|lammpstrj|dcd)"
                    + "|checkpoint(\\.previous|\\.damaged)?\\.gjf)(\\.part)?");

    public final RunOrigin origin;
    final Path path;
    final FolderLock lock;
    final RunLog log;
    final Recording recording;
    private final Optional<Job> job;

    private RunFolder(FolderLock lock, RunLog log, RunOrigin origin, Optional<Job> job) {
        this.lock = lock;
        this.log = log;
        this.origin = origin;
        this.job = job;
        path = origin.path();
        recording = new Recording(
                origin.timeline(), origin.model(), path, files -> Scripts.director(origin.recipe(), files));
    }

    /** Opens the folder of a new run, and takes the job over. */
    public static RunFolder create(Path path, Job job, boolean overwrite) {
        return locked(path, true, (lock, log) -> {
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
            return new RunFolder(
                    lock,
                    log,
                    new RunOrigin(
                            path, job.recipe(), job.recipe().timeline(_ -> {}), job.model(), Optional.empty(), false),
                    Optional.of(job));
        });
    }

    /** Makes a new run's folder hold what another run with the same first stages has done, ready to be resumed. */
    public static void branch(Path path, Job job, boolean overwrite, Path trunk, Consumer<String> warnings) {
        try {
            if (!Checkpoint.existsIn(trunk) || (Files.exists(path) && Files.isSameFile(path, trunk))) {
                throw new BadInputException(
                        trunk + " must be the output folder of another run, with a checkpoint. Check the path.");
            }
            Checkpoint checkpoint = Checkpoint.sound(trunk, warnings);
            RunState state = checkpoint.state();
            if (!checkpoint.recipe().agreesWith(job.recipe(), state.stage())) {
                throw new BadInputException(
                        "The run in " + trunk + " differs from this one in its system or in its first "
                                + (state.stage() + 1)
                                + " stages, so this one cannot go on from it. Make those the same, output.pressure-tensor included.");
            }
            try (RunFolder folder = create(path, job, overwrite);
                    Stream<Path> files = Files.list(trunk)) {
                for (Path file : files.toList()) {
                    String name = file.getFileName().toString();
                    if (OWN_FILES.matcher(name).matches()
                            && (name.endsWith(".csv") || name.startsWith("trajectory."))) {
                        Files.copy(file, path.resolve(name));
                    }
                }
                checkpoint.copyTo(folder.path, job.recipe());
            }
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    /** Opens a folder at its newest sound checkpoint. Nothing in it is cut back until every check has passed. */
    public static RunFolder resume(
            Path path, List<String> overrides, Consumer<Model> check, Consumer<String> warnings) {
        if (!Checkpoint.existsIn(path)) {
            throw new BadInputException(
                    path + " holds no checkpoint. Name the output folder of a run, or start one with gjf run.");
        }
        return locked(path, false, (lock, log) -> {
            Checkpoint checkpoint = Checkpoint.sound(path, warnings);
            Recipe stored = checkpoint.recipe();
            Recipe recipe = stored.resumedWith(overrides);
            Timeline timeline = recipe.timeline(_ -> {});
            Model model = timeline.at(checkpoint.state(), checkpoint.step());
            check.accept(model);
            checkFits(path, checkpoint, model, warnings);
            log.resume();
            RunOrigin origin = new RunOrigin(
                    path,
                    recipe,
                    timeline,
                    model,
                    Optional.of(checkpoint),
                    !stored.settings().equals(recipe.settings()));
            RunFolder folder = new RunFolder(lock, log, origin, Optional.empty());
            folder.recording.rewind(checkpoint.mark());
            if (!model.isOver(checkpoint.step())) {
                // They are those of a shorter run, and would pass for the result of this one.
                Files.deleteIfExists(path.resolve(Summary.FILE));
                Files.deleteIfExists(path.resolve("report.html"));
            }
            return folder;
        });
    }

    private static void checkFits(Path path, Checkpoint checkpoint, Model model, Consumer<String> warnings)
            throws IOException {
        if (model.schedule().lastStep() < checkpoint.step()) {
            throw new BadInputException("The run has already measured "
                    + (checkpoint.step() - model.schedule().measuredFrom())
                    + " steps. Set " + (model.schedule().frame().name().isEmpty() ? "run.steps" : "the stage's steps")
                    + " to at least that.");
        }
        for (Map.Entry<String, Long> entry :
                checkpoint.header().getFileLengthsMap().entrySet()) {
            Path file = path.resolve(entry.getKey());
            boolean whole = Files.exists(file) && Files.size(file) >= entry.getValue();
            // A director may have begun one of its files anew since the checkpoint, and will do so again.
            if (!checkpoint.header().getNotes().isEmpty() && Scripts.mayWrite(path, entry.getKey())) {
                if (!whole) {
                    warnings.accept(
                            file
                                    + " is missing, or shorter than it was at the checkpoint. The run goes on with what is left of it.");
                    Files.createDirectories(file.resolveSibling(""));
                }
            } else if (!OWN_FILES.matcher(entry.getKey()).matches() || !whole) {
                throw new BadInputException(
                        file
                                + " is missing, or shorter than it was at the checkpoint, so the run cannot continue it. Put the file back.");
            }
        }
    }

    private interface Opening {
        RunFolder open(FolderLock lock, RunLog log) throws IOException;
    }

    private static RunFolder locked(Path path, boolean create, Opening opening) {
        try {
            FolderLock lock =
                    FolderLock.acquire(create && !Files.isDirectory(path) ? Files.createDirectories(path) : path);
            RunLog log = null;
            try {
                log = new RunLog(path);
                return opening.open(lock, log);
            } catch (IOException | RuntimeException | Error e) {
                try (lock;
                        RunLog _ = log) {
                    throw e;
                }
            }
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    public static BadInputException unusable(Path path, IOException cause) {
        return new BadInputException(
                "Cannot use the output folder " + path + ": " + Words.reason(cause)
                        + ". Choose one that you can write to.",
                cause);
    }

    /** The newest sound checkpoint, or else the start. */
    Stored stored(Consumer<String> warnings) throws IOException {
        Optional<Checkpoint> checkpoint = Checkpoint.newest(path, warnings);
        if (checkpoint.isEmpty()) {
            recording.begin();
        }
        return checkpoint.isPresent()
                ? Stored.of(checkpoint.get(), origin.timeline(), recording)
                : Stored.start(
                        origin.model(),
                        job.orElseThrow(() -> new IOException("no sound checkpoint is left"))
                                .configuration());
    }

    StateSink checkpoint(RunState state, long step, Recording.Mark mark, Ledger ledger) throws IOException {
        recording.sync();
        return new CheckpointWriter(path, Checkpoint.header(state, step, origin.recipe(), mark, ledger));
    }

    @Override
    public void close() throws IOException {
        try (lock;
                log;
                recording) {
            job.ifPresent(Job::close);
        }
    }
}
