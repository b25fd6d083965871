package akkagjf.engine.input.runfile;

import akkagjf.engine.input.keys.Section;
import akkagjf.engine.spec.stage.RampSpec;
import akkagjf.engine.spec.styles.Plugins;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The values of the form <code>{ from = …, to = … }</code> among a stage's keys. */
final class Ramps {
    /** The thermostat's temperature is not among them, since the {@code Schedule} changes it in every step. */
    private static final Pattern ALLOWED = Pattern.compile(
            "(pair|bond|angle|dihedral|improper|coulomb|fields|external|walls|electric-field|propulsion|dipoles)\\..*|barostat\\.pressure|forcefield\\.ionic-strength|(thermostat|types\\.[^.]*)\\.(friction|damp)"
                    + "|groups\\.[^.]*\\.(force|total-force|tether|electric-field|(spring|thermostat|propulsion)\\..*)");

    /** The corners of what is left of a ramp are not evenly spaced, so it is followed in so many pieces. */
    private static final int FINE = 1000;

    private Ramps() {}

    private static boolean isAllowed(String path) {
        return ALLOWED.matcher(path).matches()
                || Plugins.current().added.stream()
                        .anyMatch(feature -> !path.startsWith("measure.")
                                && path.startsWith(feature.path().replace(".*", "") + "."));
    }

    /** The keys as a stage begins. Each of its ramps goes into a map, by its path. */
    static Config atStart(Config keys, Map<String, RampSpec> found) {
        return ((ConfigObject) mapped(keys.root(), "", "", Ramps::isAllowed, (path, ramp) -> {
                    found.put(path, read(ramp));
                    return valueAt(ramp, 0);
                }))
                .toConfig();
    }

    private static RampSpec read(Section ramp) {
        Function<String, List<Double>> numbers = key -> ramp.isList(key) || key.equals("values")
                ? Arrays.stream(ramp.numbers(key)).boxed().toList()
                : List.of(ramp.number(key));
        RampSpec spec = ramp.has("values")
                ? new RampSpec(List.of(), List.of(), numbers.apply("values"))
                : new RampSpec(numbers.apply("from"), numbers.apply("to"), List.of());
        if (ramp.has("values") && spec.values().size() < 2) {
            throw ramp.error("values", "must hold two or more numbers.");
        } else if (spec.from().size() != spec.to().size()) {
            throw ramp.error("to", "must hold as many numbers as from.");
        }
        return spec;
    }

    private static ConfigValue valueAt(Section ramp, double share) {
        List<Double> now = read(ramp).at(share);
        return ConfigValueFactory.fromAnyRef(ramp.isList("from") ? now : now.getFirst());
    }

    /** The two or more evenly spaced values of a ramp of the temperature. */
    static List<Double> temperatures(Section ramp) {
        if (!ramp.has("values")) {
            return List.of(ramp.nonNegative("from"), ramp.nonNegative("to"));
        }
        List<Double> values = Arrays.stream(ramp.numbers("values")).boxed().toList();
        if (values.size() < 2 || Collections.min(values) < 0) {
            throw ramp.error("values", "must hold two or more temperatures, and none that is negative.");
        }
        return values;
    }

    /** The blocks of a stage that ramp or deform, with just the part of each ramp that lies after a share of it. */
    static Config after(Config keys, double share) {
        ConfigObject left = ConfigFactory.empty().root();
        for (Map.Entry<String, ConfigValue> block : keys.root().entrySet()) {
            ConfigValue rest = mapped(
                    block.getValue(),
                    block.getKey(),
                    block.getKey(),
                    path -> isAllowed(path) || path.equals("thermostat.temperature"),
                    (_, ramp) -> after(ramp, share));
            left = rest.equals(block.getValue()) ? left : left.withValue(block.getKey(), rest);
        }
        Config result = left.toConfig();
        Section deform = new Section(keys).section("deform");
        for (String axis : deform.keys().stream().filter(deform::isList).toList()) {
            // The list lacks the length that the stage began with, and the new stage begins with the present one.
            double[] later = deform.numbers(axis);
            int points = later.length - (int) Math.min(share * later.length, later.length - 1);
            result = result.withValue(
                    "deform." + axis,
                    ConfigValueFactory.fromIterable(IntStream.rangeClosed(1, points)
                            .mapToObj(nth -> (share + (1 - share) * nth / points) * later.length - 1)
                            .map(place -> RampSpec.between(
                                    later[Math.max(0, (int) Math.floor(place))],
                                    later[Math.min(later.length - 1, (int) Math.floor(place) + 1)],
                                    place - Math.floor(place)))
                            .toList()));
        }
        return result;
    }

    private static ConfigValue after(Section ramp, double share) {
        if (!ramp.has("values")) {
            return ConfigValueFactory.fromMap(Map.of("from", valueAt(ramp, share), "to", valueAt(ramp, 1)));
        }
        RampSpec spec = read(ramp);
        int points = Math.max(FINE, spec.values().size());
        return ConfigValueFactory.fromMap(Map.of(
                "values",
                IntStream.rangeClosed(0, points)
                        .mapToObj(nth -> spec.at(RampSpec.between(share, 1, (double) nth / points))
                                .getFirst())
                        .toList()));
    }

    /**
     * Replaces each ramp whose key is among some.
     *
     * @param path the same as the key, with the numbers of the entries of lists
     */
    private static ConfigValue mapped(
            ConfigValue value,
            String key,
            String path,
            Predicate<String> keys,
            BiFunction<String, Section, ConfigValue> change) {
        if (Section.isRamp(value) && keys.test(key)) {
            return change.apply(path, new Section(value.atPath(ConfigUtil.joinPath(key))).section(key))
                    .withOrigin(value.origin());
        } else if (value instanceof ConfigObject block) {
            ConfigObject result = block;
            for (Map.Entry<String, ConfigValue> entry : block.entrySet()) {
                String last = (key.isEmpty() ? "" : ".") + entry.getKey();
                ConfigValue inner = mapped(entry.getValue(), key + last, path + last, keys, change);
                result = inner.equals(entry.getValue()) ? result : result.withValue(entry.getKey(), inner);
            }
            return result.withOrigin(value.origin());
        } else if (value instanceof ConfigList list && list.stream().anyMatch(ConfigObject.class::isInstance)) {
            return ConfigValueFactory.fromIterable(IntStream.range(0, list.size())
                            .mapToObj(nth -> mapped(list.get(nth), key, path + "." + nth, keys, change))
                            .toList())
                    .withOrigin(value.origin());
        }
        return value;
    }
}
