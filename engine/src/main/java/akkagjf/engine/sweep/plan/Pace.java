package akkagjf.engine.sweep.plan;

import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.keys.Specs;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.spec.stage.OutputSpec;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Gives a point of a sweep over dt the simulated time of its file. */
final class Pace {
    private static final List<String> COUNTS =
            List.of("run.steps", "run.equilibrate", "run.melt.steps", "thermostat.ramp.steps", "thermostat.ramp.start");
    private static final String ROWS = "output.thermo-every";

    private Pace() {}

    /** The keys with their counts of steps multiplied. Steps that take no true time stay, and so do those of a stage with a dt of its own. */
    static Settings applied(Settings resolved, double pace) {
        if (pace == 1) {
            return resolved;
        }
        Section root = new Section(resolved.config());
        Map<String, Long> counts = new TreeMap<>(Map.of(
                ROWS, Specs.read(root.section("output"), OutputSpec.class).thermoEvery()));
        COUNTS.stream()
                .filter(resolved.config()::hasPath)
                .forEach(path -> counts.put(
                        path,
                        new Section(resolved.config().getConfig(StringUtils.substringBeforeLast(path, ".")))
                                .steps(StringUtils.substringAfterLast(path, "."), 0, 0)));
        List<Section> stages = root.sections("stages");
        IntStream.range(0, stages.size())
                .filter(nth -> stages.get(nth).has("steps")
                        && Stream.of("dt", "minimize", "max-move").noneMatch(stages.get(nth)::has))
                .forEach(nth -> counts.put(
                        "stages." + (nth + 1) + ".steps", stages.get(nth).steps("steps", 0, 0)));
        counts.replaceAll((_, count) -> Math.max(Math.min(1, count), Math.round(count * pace)));
        return resolved.with(ConfigFactory.parseMap(counts, "the sweep over " + Plan.STEP_KEY));
    }
}
