package akkagjf.engine.output;

import akkagjf.engine.cell.Costs;
import akkagjf.engine.model.Arithmetic;
import akkagjf.engine.model.Model;
import akkagjf.engine.statistics.Estimate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The content of {@code summary.json}.
 *
 * @param estimates by section and name; the section "averages" has the columns of {@code thermo.csv}
 */
public record Summary(
        Model model,
        String stateSha256,
        Effort effort,
        Trust trust,
        Map<String, Map<String, Estimate>> estimates,
        List<String> warnings) {
    public static final String FILE = "summary.json";

    /**
     * What the measured steps cost.
     *
     * @param particleSteps by node
     * @param phaseSeconds by phase, averaged over the cells
     */
    public record Effort(
            double seconds, int recoveries, Map<String, Long> particleSteps, Map<String, Double> phaseSeconds) {}

    /**
     * How the numbers were computed.
     *
     * @param forceErrorAtStart NaN for a run that an older release started
     * @param earlierArithmetic the version that computed the steps up to {@code earlierUntil}, or zero if there is none
     */
    public record Trust(double forceErrorAtStart, double forceErrorAtEnd, int earlierArithmetic, long earlierUntil) {}

    public double particleStepsPerSecond() {
        return effort.seconds > 0
                ? (double) model.particles() * model.schedule().steps() / effort.seconds
                : 0;
    }

    String toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("particles", model.particles());
        json.put("steps", model.schedule().steps());
        json.put("state_sha256", stateSha256);
        json.put("seconds", effort.seconds);
        json.put("particle_steps_per_second", particleStepsPerSecond());
        json.put("recoveries", effort.recoveries);
        json.put("arithmetic_version", Arithmetic.VERSION);
        if (trust.earlierArithmetic > 0) {
            json.put(
                    "earlier_arithmetic", object("version", trust.earlierArithmetic, "until_step", trust.earlierUntil));
        }
        json.put(
                "force_error",
                trust.forceErrorAtStart > trust.forceErrorAtEnd ? trust.forceErrorAtStart : trust.forceErrorAtEnd);
        json.put(
                "nodes",
                new TreeMap<>(effort.particleSteps)
                        .entrySet().stream()
                                .map(node -> object("address", node.getKey(), "particle_steps", node.getValue()))
                                .toList());
        Map<String, Double> breakdown = new LinkedHashMap<>();
        for (Costs.Phase phase : Costs.Phase.values()) {
            breakdown.put(phase.label(), effort.phaseSeconds.getOrDefault(phase.label(), 0.0));
        }
        json.put("time_breakdown", breakdown);
        estimates.forEach((section, entries) -> {
            Map<String, Object> block = new LinkedHashMap<>();
            entries.forEach((name, estimate) -> block.put(name, fields(estimate)));
            json.put(section, block);
        });
        json.put("setup", setup());
        json.put("exact", ExactValues.of(model));
        json.put("warnings", warnings);
        return Json.of(json);
    }

    private Map<String, Object> setup() {
        Map<String, Object> setup =
                object("units", model.units().label(), "dt", model.thermostat().dt());
        setup.put("method", model.thermostat().method().name());
        setup.put("velocity", model.thermostat().velocity().name());
        setup.put("volume", model.box().volume());
        setup.put("measured_from_step", model.schedule().measuredFrom());
        return setup;
    }

    private static Map<String, Object> fields(Estimate estimate) {
        Map<String, Object> fields = object("mean", estimate.mean(), "stderr", estimate.stderr());
        fields.put("stddev", estimate.stddev());
        fields.put("stddev_error", estimate.stddevError());
        fields.put("samples", estimate.samples());
        return fields;
    }

    /** A map that keeps the order of its keys. */
    private static Map<String, Object> object(String firstKey, Object first, String secondKey, Object second) {
        Map<String, Object> object = new LinkedHashMap<>();
        object.put(firstKey, first);
        object.put(secondKey, second);
        return object;
    }
}
