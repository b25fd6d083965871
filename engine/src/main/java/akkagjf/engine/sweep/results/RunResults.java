package akkagjf.engine.sweep.results;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.core.statistics.Series;
import akkagjf.engine.domain.ensemble.Distribution;
import akkagjf.engine.domain.ensemble.EnergySamples;
import akkagjf.engine.forces.external.Spring;
import akkagjf.engine.io.output.JsonValue;
import akkagjf.engine.io.output.Labels;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.measure.analysis.Coexistence;
import akkagjf.engine.measure.analysis.Slab;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * What a sweep or a report needs of a run's summary.
 *
 * @param results by their paths in the summary
 * @param exact what theory demands, by name
 * @param length the steps of its last stage
 * @param sampled the distribution that it has samples of, with their steps
 */
public record RunResults(
        Map<String, Estimate> results,
        Map<String, Double> exact,
        List<String> warnings,
        String stateSha256,
        long particles,
        Labels labels,
        double dt,
        StepRange measured,
        long length,
        Optional<Map.Entry<Distribution, StepRange>> sampled) {
    public static final String AVERAGES = "averages.";

    private static final String CURE = "Delete it and run the command that made it again, or gjf resume.";

    /** Empty unless the run has finished. */
    public static Optional<RunResults> ofFinished(Path folder) {
        return Optional.of(JsonValue.read(folder.resolve(RunFiles.SUMMARY), CURE))
                .filter(summary -> !summary.isMissing())
                .map(RunResults::of);
    }

    /** Those of the run, or else of its last checkpoint. */
    public static Optional<RunResults> soFar(Path folder) {
        return ofFinished(folder)
                .or(() -> Optional.of(JsonValue.read(folder.resolve(RunFiles.PARTIAL_SUMMARY), CURE))
                        .filter(summary -> !summary.isMissing())
                        .map(RunResults::of));
    }

    /** A summary of checkpoint format 1 lists no stages. */
    private static RunResults of(JsonValue summary) {
        Map<String, Estimate> results = new LinkedHashMap<>();
        summary.entries()
                .forEach((section, block) -> block.entries().forEach((name, entry) -> {
                    if (!entry.get("stderr").isMissing()) {
                        results.put((section + "." + name).intern(), estimate(entry));
                    }
                }));
        Map<String, Double> exact = new HashMap<>();
        summary.get("exact").entries().forEach((name, value) -> exact.put(name.intern(), value.number()));
        JsonValue setup = summary.get("setup");
        List<JsonValue> stages = summary.get("stages").list(stage -> stage).reversed();
        long from = setup.get("measured_from_step").whole();
        long steps = summary.get("steps").whole();
        return new RunResults(
                results,
                exact,
                summary.get("warnings").texts(),
                summary.get("state_sha256").text(),
                summary.get("particles").whole(),
                new Labels(
                        setup.get("units").text(),
                        setup.get("dimension").isMissing()
                                ? 3
                                : (int) setup.get("dimension").whole()),
                setup.get("dt").number(),
                new StepRange(
                        from,
                        stages.stream()
                                .filter(stage -> stage.get("averaged").flag())
                                .findFirst()
                                .map(stage -> stage.get("last_step").whole())
                                .orElse(from + steps)),
                stages.isEmpty() ? steps : stages.getFirst().get("steps").whole(),
                stages.stream()
                        .filter(stage -> !stage.get(EnergySamples.FACT).isMissing())
                        .findFirst()
                        .map(stage -> Map.entry(
                                distribution(stage.get(EnergySamples.FACT)),
                                new StepRange(
                                        stage.get("last_step").whole()
                                                - stage.get("steps").whole(),
                                        stage.get("last_step").whole()))));
    }

    private static Estimate estimate(JsonValue entry) {
        double stderr = entry.get("stderr").number();
        double stddev = entry.get("stddev").number();
        return new Estimate(
                entry.get("samples").whole(),
                entry.get("mean").number(),
                stderr,
                stddev,
                entry.get("stddev_error").number(),
                stddev * stddev / (stderr * stderr),
                false);
    }

    private static Distribution distribution(JsonValue json) {
        return new Distribution(
                json.get("forces").text(),
                json.get("kT").number(),
                json.get("pressure").number(),
                json.get("box").list(JsonValue::number),
                json.get("springs")
                        .list(spring -> new Spring.Restraint(
                                spring.get("group").text(),
                                spring.get("k").number(),
                                spring.get("length").number(),
                                spring.get("point").list(JsonValue::number),
                                spring.get("axes").list(axis -> (int) axis.whole()))));
    }

    /** The last step that is left out of its averages. */
    public long measuredFrom() {
        return measured.after();
    }

    /** Averages again what the run has kept the course of. The other results are left out, as are the run's own doubts about its start. */
    public RunResults without(Discard discard, Path folder) {
        if (discard.isNone()) {
            return this;
        }
        StepRange kept = discard.from(measured, folder);
        Map<String, Estimate> again = new LinkedHashMap<>();
        results.keySet().stream()
                .map(name -> StringUtils.substringBefore(name, '.'))
                .distinct()
                .forEach(section -> again.putAll(ofRows(section, folder, kept)));
        Optional<ProfileBlocks> slab = ProfileBlocks.read(folder, "slab", kept.after());
        Optional<Coexistence> phases = slab.flatMap(blocks -> Coexistence.of(blocks.chief()));
        phases.ifPresent(found -> found.concentrations(slab.orElseThrow().curves())
                .forEach((name, estimate) -> again.put("slab." + name, estimate)));
        List<String> doubts = new ArrayList<>(warnings.stream()
                .filter(warning ->
                        !warning.contains("still drifting") && !(slab.isPresent() && warning.contains(Slab.NONE)))
                .toList());
        List<String> drifting = again.entrySet().stream()
                .filter(result -> result.getValue().drifting() && isStationary(result.getKey()))
                .map(Map.Entry::getKey)
                .toList();
        if (!drifting.isEmpty()) {
            doubts.add("What is left is still drifting in " + Words.some(drifting, ", ")
                    + ". Discard more, or run for longer.");
        }
        if (slab.isPresent() && phases.isEmpty()) {
            doubts.add(Slab.NONE);
        }
        List<String> lost = results.keySet().stream()
                .filter(name -> !again.containsKey(name) && !(slab.isPresent() && name.startsWith("slab.")))
                .toList();
        if (!lost.isEmpty()) {
            doubts.add("The run has kept no course in time of " + Words.some(lost, ", ")
                    + ", so --discard leaves them out.");
        }
        return new RunResults(
                again,
                exact,
                doubts,
                stateSha256,
                particles,
                labels,
                dt,
                kept,
                length,
                sampled.map(own -> Map.entry(own.getKey(), discard.from(own.getValue(), folder))));
    }

    /** A result's name as people see it: a column of {@code thermo.csv} goes without its section. */
    public static String shortName(String name) {
        return name.startsWith(AVERAGES) ? name.substring(AVERAGES.length()) : name;
    }

    /** Whether a result has a true mean. The place of a centre of mass, for one, wanders off. */
    public static boolean isStationary(String name) {
        return !name.matches(".*\\.center_.");
    }

    /** The configurational temperature is a ratio of means, and no mean of its rows. */
    private Map<String, Estimate> ofRows(String section, Path folder, StepRange kept) {
        Map<String, Estimate> found = new LinkedHashMap<>();
        Stream.of(
                        section.replaceFirst("^averages$", "thermo")
                                .replaceFirst("^spring_", "spring.")
                                .replaceFirst("^(gyration|group)_", "$1-"),
                        "plugin-" + section)
                .filter(table -> RunFiles.isOwn(table + ".csv") && !table.matches("slab|configurational"))
                .map(table -> folder.resolve(table + ".csv"))
                .forEach(file -> {
                    List<String> columns = NumberRows.columns(file);
                    Map<Integer, Series> series = new TreeMap<>();
                    IntStream.range(0, columns.size())
                            .filter(nth -> results.containsKey(section + "." + columns.get(nth)))
                            .forEach(nth -> series.put(nth, new Series()));
                    NumberRows.forEach(file, kept::has, row -> series.forEach((column, own) -> own.add(row[column])));
                    series.forEach((column, own) -> found.put(section + "." + columns.get(column), own.estimate()));
                });
        return found;
    }
}
