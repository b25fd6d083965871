package akkagjf.deploy.sweep;

import akkagjf.deploy.report.SummaryFile;
import akkagjf.engine.io.formats.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import tools.jackson.databind.JsonNode;

/** What is in a point's folder: its status is done, unstable, refused or pending. */
public record Finding(Point point, String status, String reason, JsonNode summary) {
    static final String DONE = "done";
    static final String UNSTABLE = "unstable";
    static final String REFUSED = "refused";
    static final String PENDING = "pending";

    public static List<Finding> all(Plan plan, Path sweep) {
        return plan.points().stream().map(point -> of(point, sweep)).toList();
    }

    static Finding of(Point point, Path sweep) {
        Path folder = sweep.resolve(point.name());
        JsonNode summary = SummaryFile.of(folder);
        if (!summary.isMissingNode() || !Files.exists(folder.resolve(Plan.FAILURE_FILE))) {
            return new Finding(point, summary.isMissingNode() ? PENDING : DONE, "", summary);
        }
        try (TextFile file = TextFile.open(folder.resolve(Plan.FAILURE_FILE))) {
            String line = Objects.requireNonNullElse(file.next(), "");
            return new Finding(
                    point,
                    line.startsWith(UNSTABLE) ? UNSTABLE : REFUSED,
                    line.substring(line.indexOf(':') + 1).strip(),
                    summary);
        }
    }

    public boolean isDone() {
        return status.equals(DONE);
    }

    public boolean isRefused() {
        return status.equals(REFUSED);
    }

    JsonNode average(String column) {
        return summary.path("averages").path(column);
    }
}
