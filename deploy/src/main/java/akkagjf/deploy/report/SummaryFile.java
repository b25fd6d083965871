package akkagjf.deploy.report;

import akkagjf.deploy.console.Table;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.sweep.results.RunResults;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** Reads {@code summary.json} back. */
public final class SummaryFile {
    public static final List<String> STAGE_HEADER =
            List.of("stage", "steps", "potential_energy", "temperature", "pressure", "remark");

    public static final List<String> ESTIMATE_HEADER =
            List.of("quantity", "mean ± standard error", "standard deviation");

    private static final ObjectMapper JSON = new ObjectMapper();

    private SummaryFile() {}

    /** The summary of a folder, or a missing node if its run has not finished. */
    public static JsonNode of(Path folder) {
        return read(folder.resolve(RunFiles.SUMMARY));
    }

    public static JsonNode read(Path file) {
        try {
            return Files.exists(file) ? JSON.readTree(file.toFile()) : JSON.missingNode();
        } catch (JacksonException e) {
            throw new BadInputException(
                    "Cannot read " + file
                            + ": it is damaged or not JSON. Delete it and run the command that made it again, or gjf resume.",
                    e);
        }
    }

    /** A summary of checkpoint format 1 lists no stages. */
    public static long lastStep(JsonNode summary) {
        JsonNode stages = summary.path("stages");
        return stages.isEmpty()
                ? summary.path("setup").path("measured_from_step").asLong()
                        + summary.path("steps").asLong()
                : stages.get(stages.size() - 1).path("last_step").asLong();
    }

    /** A row of {@link #STAGE_HEADER} for each stage; none if the run has just phases. */
    public static List<List<String>> stages(JsonNode summary) {
        List<JsonNode> stages = summary.path("stages")
                .valueStream()
                .filter(stage -> stage.has("dt"))
                .toList();
        return stages.stream()
                .filter(stage -> stages.size() > 1 || !remark(stage).isEmpty())
                .map(stage -> Stream.of(
                                Stream.of(
                                        stage.path("name").asString(),
                                        stage.path("steps").asString()),
                                Stream.of("potential_energy", "temperature", "pressure")
                                        .map(stage.path("averages")::path)
                                        .map(average -> average.path("mean").isNumber() ? withError(average) : ""),
                                Stream.of(remark(stage)))
                        .flatMap(part -> part)
                        .toList())
                .toList();
    }

    private static String remark(JsonNode stage) {
        JsonNode minimiser = stage.path("minimize");
        JsonNode acceptance = stage.path("barostat").path("acceptance");
        return !minimiser.isMissingNode()
                ? "stopped by " + minimiser.path("stopped_by").asString()
                        + (minimiser.has("potential_energy")
                                ? " at the energy "
                                        + Words.number(
                                                minimiser
                                                        .path("potential_energy")
                                                        .asDouble(),
                                                10)
                                : "")
                        + ", rms force "
                        + Words.number(minimiser.path("rms_force").asDouble(), 2)
                : Stream.of(
                                stage.path("averaged").asBoolean() ? "" : "not averaged",
                                acceptance.isNumber()
                                        ? Math.round(100 * acceptance.asDouble()) + "% of volume moves accepted"
                                        : "")
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", "));
    }

    private static String withError(JsonNode estimate) {
        return Table.withError(
                estimate.path("mean").asDouble(Double.NaN),
                estimate.path("stderr").asDouble(Double.NaN));
    }

    /** The name, mean with error, and standard deviation of every estimate. */
    public static List<List<String>> estimates(RunResults run) {
        return run.results().entrySet().stream()
                .filter(result -> Double.isFinite(result.getValue().mean()))
                .map(result -> List.of(
                        RunResults.shortName(result.getKey()),
                        Table.withError(
                                result.getValue().mean(), result.getValue().stderr()),
                        Table.withError(
                                result.getValue().stddev(), result.getValue().stddevError())))
                .toList();
    }
}
