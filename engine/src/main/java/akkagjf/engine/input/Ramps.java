package akkagjf.engine.input;

import akkagjf.engine.keys.Section;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The values of the form <code>{ from = …, to = … }</code> among a stage's keys. */
final class Ramps {
    /** The thermostat's temperature is not among them, since the {@code Schedule} changes it in every step. */
    private static final Pattern ALLOWED = Pattern.compile(
            "(pair|bond|angle|dihedral|improper|coulomb|fields|external|walls)\\..*|barostat\\.pressure|forcefield\\.ionic-strength|(thermostat|types\\.[^.]*)\\.(friction|damp)"
                    + "|groups\\.[^.]*\\.(force|total-force|tether|(spring|thermostat)\\..*)");

    private Ramps() {}

    static Config at(Config keys, double share) {
        return ((ConfigObject) at(keys.root(), "", share)).toConfig();
    }

    static boolean areIn(ConfigValue value, String path) {
        return !at(value, path, 0).equals(value);
    }

    private static ConfigValue at(ConfigValue value, String path, double share) {
        if (Section.isRamp(value) && ALLOWED.matcher(path).matches()) {
            return between(new Section(value.atPath(ConfigUtil.joinPath(path))).section(path), share)
                    .withOrigin(value.origin());
        } else if (value instanceof ConfigObject block) {
            ConfigObject result = block;
            for (Map.Entry<String, ConfigValue> entry : block.entrySet()) {
                ConfigValue inner =
                        at(entry.getValue(), path.isEmpty() ? entry.getKey() : path + "." + entry.getKey(), share);
                result = inner.equals(entry.getValue()) ? result : result.withValue(entry.getKey(), inner);
            }
            return result.withOrigin(value.origin());
        } else if (value instanceof ConfigList list && list.stream().anyMatch(ConfigObject.class::isInstance)) {
            return ConfigValueFactory.fromIterable(
                            list.stream().map(item -> at(item, path, share)).toList())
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
