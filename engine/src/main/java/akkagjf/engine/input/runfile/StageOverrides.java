package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.input.keys.Section;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Overrides that reach into the list of stages, as in {@code stages.2.steps} or {@code stages.quench.dt}. */
final class StageOverrides {
    /** Where they wait until the list is known. */
    static final String PENDING = "stage overrides";

    private StageOverrides() {}

    /** Takes a stage by its name, or by its number from 1. The value null removes it. */
    static Config apply(Config resolved) {
        if (!(resolved.root().get(PENDING) instanceof ConfigObject pending)) {
            return resolved;
        }
        Config settings = resolved.root().withoutKey(PENDING).toConfig();
        List<Section> blocks = new Section(settings).sections("stages");
        List<String> names = IntStream.range(0, blocks.size())
                .mapToObj(nth -> blocks.get(nth).has("name") ? blocks.get(nth).text("name") : Integer.toString(nth + 1))
                .toList();
        Map<Integer, Config> stages = new TreeMap<>();
        IntStream.range(0, names.size())
                .forEach(nth -> stages.put(nth, settings.getConfigList("stages").get(nth)));
        new TreeMap<>(pending).forEach((key, change) -> {
            int nth = key.matches("\\d{1,6}") ? Integer.parseInt(key) - 1 : names.indexOf(key);
            if (nth < 0
                    || nth >= names.size()
                    || !(change instanceof ConfigObject || change.valueType() == ConfigValueType.NULL)) {
                throw new BadInputException(
                        Section.place(change) + ": stages." + key + " is not a stage with keys to set. "
                                + (names.isEmpty()
                                        ? "The run has no stages."
                                        : "Name one of " + String.join(", ", names) + " or its number, as in stages."
                                                + names.getLast() + ".steps."));
            }
            stages.computeIfPresent(
                    nth,
                    (_, stage) ->
                            change instanceof ConfigObject keys ? Settings.overridden(stage, keys.toConfig()) : null);
        });
        return settings.withValue("stages", listOf(stages.values(), settings));
    }

    /** A list of stages that messages place where the old one was. */
    static ConfigValue listOf(Collection<Config> stages, Config settings) {
        return ConfigValueFactory.fromIterable(stages.stream().map(Config::root).toList())
                .withOrigin(settings.getValue("stages").origin());
    }

    /** The stages as a block by their numbers, so that each of their keys has a path. */
    static Config addressable(Config settings) {
        Config result = settings.withoutPath("stages");
        List<? extends ConfigObject> stages = settings.hasPath("stages") ? settings.getObjectList("stages") : List.of();
        for (int nth = 0; nth < stages.size(); nth++) {
            result = result.withValue("stages." + (nth + 1), stages.get(nth));
        }
        return result;
    }
}
