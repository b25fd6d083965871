package akkagjf.deploy.report;

import akkagjf.deploy.console.Table;
import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.output.Summary;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads {@code summary.json} back. */
public final class SummaryFile {
    private static final ObjectMapper JSON = new ObjectMapper();

    private SummaryFile() {}

    /** The summary of a folder, or a missing node if its run has not finished. */
    public static JsonNode of(Path folder) {
        return read(folder.resolve(Summary.FILE));
    }

    public static JsonNode read(Path file) {
        try {
            return Files.exists(file) ? JSON.readTree(file.toFile()) : JSON.missingNode();
        } catch (IOException e) {
            throw new BadInputException(
                    "Cannot read " + file
                            + ": it is damaged or not JSON. Delete it and run the command that made it again, or gjf resume.",
                    e);
        }
    }

    public static String withError(JsonNode estimate) {
        return Table.withError(
                estimate.path("mean").asDouble(Double.NaN),
                estimate.path("stderr").asDouble(Double.NaN));
    }

    /** The name, mean with error, and standard deviation of every estimate. */
    public static List<List<String>> estimates(JsonNode summary) {
        List<List<String>> rows = new ArrayList<>();
        summary.forEachEntry((section, entries) -> entries.forEachEntry((name, estimate) -> {
            if (estimate.path("mean").isNumber()) {
                rows.add(List.of(
                        section.equals("averages") ? name : section + "." + name,
                        withError(estimate),
                        Table.withError(
                                estimate.path("stddev").asDouble(Double.NaN),
                                estimate.path("stddev_error").asDouble(Double.NaN))));
            }
        }));
        return rows;
    }
}
