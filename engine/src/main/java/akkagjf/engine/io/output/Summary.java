package akkagjf.engine.io.output;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.domain.cell.Costs;
import akkagjf.engine.spi.model.Arithmetic;
import akkagjf.engine.spi.model.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The content of {@code summary.json}.
 *
 * @param headline the last stage that is averaged, or else the last
 * @param stages the entries of all stages and their phases, as the file has them
 */
public record Summary(
        Stage headline,
        List<Map<String, Object>> stages,
        String stateSha256,
        Effort effort,
        Trust trust,
        List<String> warnings) {

    /** A stage's results, and its model at its last step. */
    public record Stage(Model model, StageResult result) {
        /** As {@link Summary#stages} has it. */
        public Map<String, Object> entry() {
            return StageEntries.of(this).getLast();
        }

        /** The name that it was given, its number, or "run". */
        public String name() {
            return model.schedule().frame().name().isEmpty()
                    ? "run"
                    : model.schedule().frame().name();
        }
    }

    /** The measured steps of all stages. */
    public long steps() {
        return stages.stream()
                .filter(stage -> Boolean.TRUE.equals(stage.get("averaged")))
                .mapToLong(stage -> ((Number) requireNonNull(stage.get("steps"))).longValue())
                .sum();
    }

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
     * @param ewaldError that of an Ewald sum's forces over what was asked for, as last checked; NaN if there is none
     * @param earlierArithmetic the version that computed the steps up to {@code earlierUntil}, or zero if there is none
     */
    public record Trust(
            double forceErrorAtStart,
            double forceErrorAtEnd,
            double ewaldError,
            int earlierArithmetic,
            long earlierUntil) {}

    public double particleStepsPerSecond() {
        return effort.seconds > 0 ? (double) headline().model.particles() * steps() / effort.seconds : 0;
    }

    Map<String, Object> toJson() {
        Model model = headline().model;
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("particles", model.particles());
        json.put("steps", steps());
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
        if (!Double.isNaN(trust.ewaldError)) {
            json.put("ewald_error", trust.ewaldError);
        }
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
        json.putAll(StageEntries.sections(headline));
        json.put("stages", stages);
        json.put("setup", setup(model));
        json.put("exact", ExactValues.of(model));
        json.put("warnings", warnings);
        return json;
    }

    private static Map<String, Object> setup(Model model) {
        Map<String, Object> setup =
                object("units", model.units().label(), "dt", model.thermostat().dt());
        setup.put("method", model.thermostat().method().name());
        setup.put("velocity", model.thermostat().velocity().name());
        setup.put("dimension", model.box().dimension());
        setup.put("volume", model.box().volume());
        setup.put("measured_from_step", model.schedule().measuredFrom());
        return setup;
    }

    /** A map that keeps the order of its keys. */
    static Map<String, Object> object(String firstKey, Object first, String secondKey, Object second) {
        Map<String, Object> object = new LinkedHashMap<>();
        object.put(firstKey, first);
        object.put(secondKey, second);
        return object;
    }
}
