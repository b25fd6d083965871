package akkagjf.engine.output;

import akkagjf.engine.cell.Costs;
import akkagjf.engine.model.Arithmetic;
import akkagjf.engine.model.Model;
import akkagjf.engine.model.Schedule;
import akkagjf.engine.statistics.Estimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The content of {@code summary.json}. */
public record Summary(List<Stage> stages, String stateSha256, Effort effort, Trust trust, List<String> warnings) {
    public static final String FILE = "summary.json";

    /** A stage's results, and its model at its last step. */
    public record Stage(Model model, StageResult result) {
        /** The name that it was given, its number, or "run". */
        public String name() {
            return model.schedule().frame().name().isEmpty()
                    ? "run"
                    : model.schedule().frame().name();
        }
    }

    /** The last stage that is averaged, or else the last. */
    public Stage headline() {
        return stages.reversed().stream()
                .filter(stage -> stage.model.schedule().frame().averaged())
                .findFirst()
                .orElse(stages.getLast());
    }

    /** The measured steps of all stages. */
    public long steps() {
        return stages.stream()
                .map(stage -> stage.model.schedule())
                .filter(schedule -> schedule.frame().averaged())
                .mapToLong(Schedule::steps)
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
     * @param earlierArithmetic the version that computed the steps up to {@code earlierUntil}, or zero if there is none
     */
    public record Trust(double forceErrorAtStart, double forceErrorAtEnd, int earlierArithmetic, long earlierUntil) {}

    public double particleStepsPerSecond() {
        return effort.seconds > 0 ? (double) headline().model.particles() * steps() / effort.seconds : 0;
    }

    String toJson() {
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
        json.putAll(sections(headline()));
        json.put("stages", stages.stream().flatMap(Summary::entries).toList());
        json.put("setup", setup(model));
        json.put("exact", ExactValues.of(model));
        json.put("warnings", warnings);
        return Json.of(json);
    }

    private static Map<String, Object> sections(Stage stage) {
        Map<String, Object> json = new LinkedHashMap<>(Map.of("averages", Map.of()));
        stage.result.estimates().forEach((section, entries) -> {
            Map<String, Object> block = new LinkedHashMap<>();
            entries.forEach((name, estimate) -> block.put(name, fields(estimate)));
            json.put(section, block);
        });
        return json;
    }

    /** A run in the short form lists its phases. */
    private static Stream<Map<String, Object>> entries(Stage stage) {
        Schedule schedule = stage.model.schedule();
        boolean phased = schedule.frame().name().isEmpty();
        List<Map<String, Object>> entries = new ArrayList<>();
        long melted = schedule.relaxedFrom() + schedule.melt().steps();
        if (phased) {
            Stream.of(
                            entry("relax", 0, schedule.relaxedFrom(), false),
                            entry("melt", schedule.relaxedFrom(), melted, false),
                            entry("equilibrate", melted, schedule.measuredFrom(), false))
                    .filter(phase -> !Long.valueOf(0).equals(phase.get("steps")))
                    .forEach(entries::add);
        }
        Map<String, Object> own = entry(
                stage.name(),
                phased ? schedule.measuredFrom() : schedule.firstStep(),
                stage.result.lastStep(),
                schedule.frame().averaged());
        own.put("dt", stage.model.thermostat().dt());
        own.put("last_time", stage.model.time(stage.result.lastStep()));
        own.put(
                "last_box",
                IntStream.range(0, 3).mapToObj(stage.model.box()::length).toList());
        stage.model.components().forEach(component -> own.putAll(component.facts(stage.model)));
        own.putAll(sections(stage));
        entries.add(own);
        return entries.stream();
    }

    private static Map<String, Object> entry(String name, long firstStep, long lastStep, boolean averaged) {
        Map<String, Object> entry = object("name", name, "steps", lastStep - firstStep);
        entry.put("last_step", lastStep);
        entry.put("averaged", averaged);
        return entry;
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
