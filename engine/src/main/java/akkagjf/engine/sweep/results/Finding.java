package akkagjf.engine.sweep.results;

import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.io.formats.TextFile;
import akkagjf.engine.io.output.AtomicFile;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.sweep.plan.Point;
import akkagjf.engine.sweep.plan.PointKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What is in a point's folder.
 *
 * @param reason why it is unstable or refused
 * @param run present if it is done
 */
public record Finding(Point point, Status status, String reason, Optional<RunResults> run) {
    /** How far a point has come. */
    public enum Status {
        DONE,
        UNSTABLE,
        REFUSED,
        PENDING;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Finding of(Point point, Path sweep) {
        Path folder = sweep.resolve(point.name());
        Optional<RunResults> run = RunResults.ofFinished(folder);
        if (run.isPresent() || !Files.exists(folder.resolve(RunFiles.SWEEP_FAILURE))) {
            return new Finding(point, run.isPresent() ? Status.DONE : Status.PENDING, "", run);
        }
        try (TextFile file = TextFile.open(folder.resolve(RunFiles.SWEEP_FAILURE))) {
            String line = Objects.requireNonNullElse(file.next(), "");
            return new Finding(
                    point,
                    line.startsWith(Status.UNSTABLE.label()) ? Status.UNSTABLE : Status.REFUSED,
                    line.substring(line.indexOf(':') + 1).strip(),
                    run);
        }
    }

    /** Notes in a point's folder why it has ended without a result. */
    public static void mark(Path folder, Status status, String reason) throws IOException {
        AtomicFile.write(
                Files.createDirectories(folder).resolve(RunFiles.SWEEP_FAILURE), status.label() + ": " + reason + "\n");
    }

    public Map<String, Estimate> results() {
        return run.map(RunResults::results).orElse(Map.of());
    }

    /** The steps that the plan wants it to have, if it is done and that is more than it has. */
    public OptionalLong moreSteps(PointKeys keys) {
        long made = run.map(RunResults::length).orElse(0L);
        long planned = run.isEmpty() ? 0 : keys.steps(point);
        long wanted = planned == 0 ? made : keys.plan.goal().next(made, planned, results());
        return wanted > made ? OptionalLong.of(wanted) : OptionalLong.empty();
    }
}
