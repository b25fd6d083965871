package akkagjf.engine.script;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.input.Recipe;
import akkagjf.engine.input.Settings;
import akkagjf.engine.keys.Section;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * How a script is to be run.
 *
 * @param variables as LAMMPS's {@code -var} gives them
 * @param asLangevin whether other thermostats may become Langevin baths
 * @param overrides keys of a run file, which win in every stage
 * @param steps about how many it makes in all
 * @param said the warnings that its rehearsal has given
 */
record Options(
        Path file,
        Path workingFolder,
        Map<String, String> variables,
        boolean asLangevin,
        Config overrides,
        long steps,
        List<String> said) {
    private static final List<String> OWN = List.of("file", "working-folder", "variables", "as-langevin");
    /** What a script does not say. */
    private static final Pattern OPEN_KEYS = Pattern.compile(
            "seed|(measure|neighbor)\\..*|output\\.(checkpoint-.*|thermo-every|trajectory.*)|thermostat\\.(velocity.*|method)");

    /** From the keys that the user has given. */
    static Options given(Settings settings) {
        Config keys = settings.checked();
        Config overrides = keys.withoutPath(Recipe.DIRECTED);
        Section block = new Section(keys).section(Recipe.DIRECTED);
        block.keys().stream().filter(key -> !OWN.contains(key)).findFirst().ifPresent(key -> {
            throw block.error(key, "is no key. Choose from " + String.join(", ", OWN) + ".");
        });
        if (!block.has("file")) {
            throw new BadInputException(
                    "--var and --as-langevin are for LAMMPS scripts, and this is a run file. Use --set KEY=VALUE.");
        }
        overrides.entrySet().stream()
                .filter(entry -> !OPEN_KEYS.matcher(entry.getKey()).matches())
                .findFirst()
                .ifPresent(entry -> {
                    throw new BadInputException(
                            Section.place(entry.getValue()) + ": " + entry.getKey()
                                    + " is for the script to say. Change it there, or give it a variable and use --var NAME=VALUE.");
                });
        return of(block, Settings.resolve(settings.folder(), block.text("file"), block.where("file")), overrides);
    }

    /** From a run's recipe. */
    static Options stored(Config keys) {
        Section block = new Section(keys).section(Recipe.DIRECTED);
        return of(block, Path.of(block.text("file")), keys.getConfig(Recipe.DIRECTED + ".overrides"));
    }

    private static Options of(Section block, Path file, Config overrides) {
        Section variables = block.section("variables");
        return new Options(
                file.toAbsolutePath(),
                Path.of(block.has("working-folder") ? block.text("working-folder") : "")
                        .toAbsolutePath(),
                variables.keys().stream()
                        .collect(Collectors.toMap(name -> name, variables::text, (first, _) -> first, TreeMap::new)),
                block.flag("as-langevin", false),
                overrides,
                block.steps("steps", 0, 0),
                block.has("said") ? block.texts("said") : List.of());
    }

    /** The block that {@link #stored} reads, with what a rehearsal has found. */
    ConfigValue toKeys(long allSteps, List<String> warnings, String digest) {
        return ConfigValueFactory.fromMap(Map.of(
                "file", file.toString(),
                "working-folder", workingFolder.toString(),
                "variables", variables,
                "as-langevin", asLangevin,
                "overrides", overrides.root(),
                "steps", allSteps,
                "said", warnings,
                "text", digest));
    }

    String name() {
        return String.valueOf(file.getFileName());
    }

    List<Path> inputs() {
        return List.of(file.resolveSibling(""), workingFolder);
    }
}
