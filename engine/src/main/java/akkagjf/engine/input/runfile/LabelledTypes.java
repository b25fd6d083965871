package akkagjf.engine.input.runfile;

import akkagjf.engine.input.keys.Section;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Lets a run file name types by the labels of its data file. Everywhere else they go by their numbers. */
final class LabelledTypes {
    private LabelledTypes() {}

    /** @param labels for "pair" and each kind of bonded term: the number of each label */
    static Config toNumbers(Config settings, Map<String, Map<String, Integer>> labels) {
        Config result = settings;
        Section types = new Section(settings).section("types");
        Map<String, Integer> ofAtoms = labels.getOrDefault("pair", Map.of());
        for (String name : types.keys()) {
            Integer number = ofAtoms.get(name);
            if (number != null && types.has(number.toString())) {
                throw types.error(name, "is the same type as types." + number + ". Put their keys into one block.");
            } else if (number != null) {
                String path = ConfigUtil.joinPath("types", name);
                result = result.withoutPath(path).withValue("types." + number, settings.getValue(path));
            }
        }
        for (String group : new Section(settings).section("groups").keys()) {
            String path = ConfigUtil.joinPath("groups", group);
            if (!ofAtoms.isEmpty() && settings.getValue(path) instanceof ConfigObject block) {
                result = result.withValue(path, toNumbers(block, "types", ofAtoms));
            }
        }
        if (!ofAtoms.isEmpty()
                && !new Section(settings).section("pair").sections("plus").isEmpty()) {
            result = result.withValue(
                    "pair.plus",
                    ConfigValueFactory.fromIterable(settings.getObjectList("pair.plus").stream()
                            .map(addend ->
                                    toNumbers(addend.atKey("pair"), labels).getValue("pair"))
                            .toList()));
        }
        for (Map.Entry<String, Map<String, Integer>> kind : labels.entrySet()) {
            String path = kind.getKey() + ".coefficients";
            if (!new Section(settings)
                    .section(kind.getKey())
                    .sections("coefficients")
                    .isEmpty()) {
                List<ConfigObject> entries = settings.getObjectList(path).stream()
                        .map(entry ->
                                toNumbers(entry, kind.getKey().equals("pair") ? "types" : "type", kind.getValue()))
                        .toList();
                result = result.withValue(path, ConfigValueFactory.fromIterable(entries));
            }
        }
        return result;
    }

    private static ConfigObject toNumbers(ConfigObject entry, String key, Map<String, Integer> numbers) {
        ConfigValue value = entry.get(key);
        if (value == null) {
            return entry;
        }
        UnaryOperator<ConfigValue> numbered = name -> {
            Integer number = name.unwrapped() instanceof String label ? numbers.get(label) : null;
            return number == null ? name : ConfigValueFactory.fromAnyRef(number);
        };
        ConfigValue replaced = value instanceof ConfigList names
                ? ConfigValueFactory.fromIterable(names.stream().map(numbered).toList())
                : numbered.apply(value);
        return entry.withValue(key, replaced.withOrigin(value.origin()));
    }
}
