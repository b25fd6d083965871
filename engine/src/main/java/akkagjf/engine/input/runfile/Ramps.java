package akkagjf.engine.input.runfile;

import akkagjf.engine.input.keys.Section;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The values of the form <code>{ from = …, to = … }</code> among a stage's keys. */
final class Ramps {
    /** The thermostat's temperature is not among them, since the {@code Schedule} changes it in every step. */
    private static final Pattern ALLOWED = Pattern.compile(
            "(pair|bond|angle|dihedral|improper|coulomb|fields|external|walls)\\..*|barostat\\.pressure|forcefield\\.ionic-strength|(thermostat|types\\.[^.]*)\\.(friction|damp)"
                    + "|groups\\.[^.]*\\.(force|total-force|tether|(spring|thermostat)\\..*)");

    /** The corners of what is left of a ramp are not evenly spaced, so it is followed in so many pieces. */
    private static final int FINE = 1000;

    private Ramps() {}

    private static boolean isAllowed(String path) {
        return ALLOWED.matcher(path).matches()
                || Plugins.current().added.stream()
                        .anyMatch(feature -> !path.startsWith("measure.")
                                && path.startsWith(feature.path().replace(".*", "") + "."));
    }

    static Config at(Config keys, double share) {
        return ((ConfigObject) at(keys.root(), "", share)).toConfig();
    }

    /** The blocks of a stage that ramp or deform, with just the part of each ramp that lies after a share of it. */
    static Config after(Config keys, double share) {
        ConfigObject left = ConfigFactory.empty().root();
        for (Map.Entry<String, ConfigValue> block : keys.root().entrySet()) {
            ConfigValue rest = mapped(
                    block.getValue(),
                    block.getKey(),
                    path -> isAllowed(path) || path.equals("thermostat.temperature"),
                    ramp -> after(ramp, share));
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
                            .map(place -> between(
                                    later[Math.max(0, (int) Math.floor(place))],
                                    later[Math.min(later.length - 1, (int) Math.floor(place) + 1)],
                                    place - Math.floor(place)))
                            .toList()));
        }
        return result;
    }

    private static ConfigValue after(Section ramp, double share) {
        if (!ramp.has("values")) {
            return ConfigValueFactory.fromMap(Map.of("from", between(ramp, share), "to", between(ramp, 1)));
        }
        int points = Math.max(FINE, ramp.numbers("values").length);
        return ConfigValueFactory.fromMap(Map.of(
                "values",
                IntStream.rangeClosed(0, points)
                        .mapToObj(nth -> ramp.interpolated("values", between(share, 1, (double) nth / points)))
                        .toList()));
    }

    static boolean areIn(ConfigValue value, String path) {
        return switch (value) {
            case ConfigObject block ->
                (Section.isRamp(block) && isAllowed(path))
                        || block.keySet().stream()
                                .anyMatch(key ->
                                        (block.get(key) instanceof ConfigObject || block.get(key) instanceof ConfigList)
                                                && areIn(block.get(key), path.isEmpty() ? key : path + "." + key));
            case ConfigList list -> list.stream().anyMatch(item -> areIn(item, path));
            default -> false;
        };
    }

    private static ConfigValue at(ConfigValue value, String path, double share) {
        return mapped(value, path, Ramps::isAllowed, ramp -> between(ramp, share));
    }

    /** Replaces each ramp whose path is among some. */
    private static ConfigValue mapped(
            ConfigValue value, String path, Predicate<String> paths, Function<Section, ConfigValue> change) {
        if (Section.isRamp(value) && paths.test(path)) {
            return change.apply(new Section(value.atPath(ConfigUtil.joinPath(path))).section(path))
                    .withOrigin(value.origin());
        } else if (value instanceof ConfigObject block) {
            ConfigObject result = block;
            for (Map.Entry<String, ConfigValue> entry : block.entrySet()) {
                ConfigValue inner = mapped(
                        entry.getValue(), path.isEmpty() ? entry.getKey() : path + "." + entry.getKey(), paths, change);
                result = inner.equals(entry.getValue()) ? result : result.withValue(entry.getKey(), inner);
            }
            return result.withOrigin(value.origin());
        } else if (value instanceof ConfigList list && list.stream().anyMatch(ConfigObject.class::isInstance)) {
            return ConfigValueFactory.fromIterable(list.stream()
                            .map(item -> mapped(item, path, paths, change))
                            .toList())
                    .withOrigin(value.origin());
        }
        return value;
    }

    private static ConfigValue between(Section ends, double share) {
        if (ends.has("values")) {
            return ConfigValueFactory.fromAnyRef(ends.interpolated("values", share));
        } else if (!ends.isList("from")) {
            return ConfigValueFactory.fromAnyRef(between(ends.number("from"), ends.number("to"), share));
        }
        double[] from = ends.numbers("from");
        double[] to = ends.numbers("to");
        if (from.length != to.length) {
            throw ends.error("to", "must hold as many numbers as from.");
        }
        return ConfigValueFactory.fromIterable(IntStream.range(0, from.length)
                .mapToObj(nth -> between(from[nth], to[nth], share))
                .toList());
    }

    private static double between(double from, double to, double share) {
        return share == 1 ? to : from + share * (to - from);
    }
}
