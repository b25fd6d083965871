package akkagjf.actors.store;

import akkagjf.engine.domain.cell.Timeline;
import akkagjf.engine.io.output.Recording;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.io.output.Summary;
import akkagjf.engine.spi.model.Model;
import akkagjf.proto.Ledger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a run that has not finished shows of its last checkpoint: its averages, its tables and its topology. */
public final class PartialResults {
    /** They are written no more often than leaves the writer this many times as long for its other work. */
    private static final int PAUSE = 50;

    /** Nor do they lag by much more than this many nanoseconds, as they would after the slow first time. */
    private static final long LONGEST_PAUSE = 3_000_000_000L;

    /** The topology of a system beyond this waits for the first checkpoint after the start, unless a trajectory needs it. */
    private static final long LARGE = 100_000;

    private final Path folder;
    private final Timeline timeline;
    private Optional<Checkpoint> last = Optional.empty();
    private int described = -1;
    private Map<String, Object> failure = Map.of();
    private boolean owed;
    private long notBefore = System.nanoTime();

    PartialResults(Path folder, Timeline timeline) {
        this.folder = folder;
        this.timeline = timeline;
    }

    /** Brings them up to date in a folder whose run was killed, or stopped by a release that wrote none. */
    public static void refresh(Path folder) throws IOException {
        if (!Checkpoint.existsIn(folder) || Files.exists(folder.resolve(RunFiles.SUMMARY))) {
            return;
        }
        try (FolderLock lock = FolderLock.ifFree(folder).orElse(null)) {
            Optional<Checkpoint> checkpoint = Checkpoint.open(folder.resolve(RunFiles.CHECKPOINT));
            Path file = folder.resolve(RunFiles.PARTIAL_SUMMARY);
            if (lock != null
                    && checkpoint.isPresent()
                    && (!Files.exists(file)
                            || Files.getLastModifiedTime(file)
                                            .compareTo(Files.getLastModifiedTime(
                                                    checkpoint.get().file()))
                                    < 0)) {
                PartialResults results =
                        new PartialResults(folder, checkpoint.get().spec().timeline(_ -> {}));
                results.follow(checkpoint.get());
                results.write(true, checkpoint.get().state().stage());
            }
        }
    }

    /** A checkpoint has become the current one. */
    void follow(Checkpoint checkpoint) {
        last = Optional.of(checkpoint);
        owed = true;
    }

    /** The run has failed, at a particle unless that is 0. */
    void fail(String message, long step, int particle) {
        failure = Map.of("failure", new TreeMap<>(Map.of("message", message, "step", step, "particle", particle)));
        owed = true;
    }

    /** The run has finished. */
    void forget() {
        last = Optional.empty();
    }

    /** Writes them if they are out of date and it is time, or the run is ending. */
    void write(boolean ending, int stageUnderWay) throws IOException {
        long began = System.nanoTime();
        if (!owed || last.isEmpty() || (!ending && began - notBefore < 0)) {
            return;
        }
        owed = false;
        Checkpoint checkpoint = last.get();
        Model model = checkpoint.model(timeline);
        if (!ending && model.isOver(checkpoint.step()) && timeline.isLast(model.state())) {
            return;
        }
        Ledger ledger = checkpoint.header().getLedger();
        Map<String, Object> more = new LinkedHashMap<>(Map.of("checkpoint_step", checkpoint.step()));
        more.putAll(failure);
        Recording.writePartial(
                timeline,
                model,
                checkpoint.step(),
                folder,
                checkpoint.mark(),
                effort(ledger),
                trust(ledger),
                more,
                model.state().stage() < stageUnderWay);
        boolean needed = ending
                || checkpoint.step() > 0
                || model.particles() <= LARGE
                || model.output().trajectoryEvery() > 0;
        // Just a script changes its particles, and it may do so between any two stages.
        int version =
                model.state().opening().spec().isEmpty() ? 0 : model.state().stage();
        if (needed && version != described) {
            StateExport.write(checkpoint, model, RunFiles.in(folder, RunFiles.TOPOLOGY));
            described = version;
        }
        notBefore = System.nanoTime()
                + Math.min(PAUSE * (System.nanoTime() - began), LONGEST_PAUSE + 5 * (System.nanoTime() - began));
    }

    static Summary.Effort effort(Ledger ledger) {
        return new Summary.Effort(
                ledger.getSeconds(), ledger.getRecoveries(), ledger.getParticleStepsMap(), ledger.getPhaseSecondsMap());
    }

    static Summary.Trust trust(Ledger ledger) {
        return new Summary.Trust(
                ledger.hasForceErrorAtStart() ? ledger.getForceErrorAtStart() : Double.NaN,
                ledger.getForceError(),
                ledger.hasEwaldError() ? ledger.getEwaldError() : Double.NaN,
                ledger.getEarlierArithmetic(),
                ledger.getEarlierUntil());
    }
}
