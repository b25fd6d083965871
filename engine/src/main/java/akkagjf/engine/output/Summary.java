package akkagjf.engine.output;

import akkagjf.engine.cell.Costs;
import akkagjf.engine.model.Arithmetic;
import akkagjf.engine.model.Model;
import akkagjf.engine.statistics.Estimate;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("particles", model.particles())
                .put("steps", model.schedule().steps())
                .put("state_sha256", stateSha256)
                .put("seconds", effort.seconds)
                .put("particle_steps_per_second", particleStepsPerSecond())
                .put("recoveries", effort.recoveries);
        json.put("arithmetic_version", Arithmetic.VERSION);
        if (trust.earlierArithmetic > 0) {
            json.putObject("earlier_arithmetic")
                    .put("version", trust.earlierArithmetic)
                    .put("until_step", trust.earlierUntil);
        }
        json.put(
                "force_error",
                trust.forceErrorAtStart > trust.forceErrorAtEnd ? trust.forceErrorAtStart : trust.forceErrorAtEnd);
        ArrayNode nodes = json.putArray("nodes");
        new TreeMap<>(effort.particleSteps)
                .forEach((address, count) ->
                        nodes.addObject().put("address", address).put("particle_steps", count));
        ObjectNode breakdown = json.putObject("time_breakdown");
        for (Costs.Phase phase : Costs.Phase.values()) {
            breakdown.put(phase.label(), effort.phaseSeconds.getOrDefault(phase.label(), 0.0));
        }
        estimates.forEach((section, entries) -> {
            ObjectNode block = json.putObject(section);
            entries.forEach((name, estimate) -> put(block.putObject(name), estimate));
        });
        json.putObject("setup")
                .put("units", model.units().label())
                .put("dt", model.thermostat().dt())
                .put("method", model.thermostat().method().name())
                .put("velocity", model.thermostat().velocity().name())
                .put("volume", model.box().volume())
                .put("measured_from_step", model.schedule().measuredFrom());
        ExactValues.of(model).forEach(json.putObject("exact")::put);
        warnings.forEach(json.putArray("warnings")::add);
        return json.toPrettyString() + "\n";
    }

    private static void put(ObjectNode json, Estimate estimate) {
        Function<Double, @Nullable Double> known = value -> Double.isFinite(value) ? value : null;
        json.put("mean", known.apply(estimate.mean()))
                .put("stderr", known.apply(estimate.stderr()))
                .put("stddev", known.apply(estimate.stddev()))
                .put("stddev_error", known.apply(estimate.stddevError()))
                .put("samples", estimate.samples());
    }
}
