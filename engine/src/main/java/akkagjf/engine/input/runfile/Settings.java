package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.io.formats.LammpsTable;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The keys of a run as the user gave them, not yet checked. Immutable.
 *
 * @param folder what paths are relative to
 * @param warnings what is odd about the way in which they were written
 */
public record Settings(Config config, Path folder, List<String> warnings) {
    /** In the text of a run file. */
    public static final int MOST_CHARACTERS = Hocon.MAX_CHARACTERS;

    /** Overriding one key of a group removes the others. */
    private static final List<List<String>> ALTERNATIVES = List.of(
            List.of("system.file", "system.lattice"),
            List.of("system.lattice.volume", "system.lattice.density", "system.lattice.constant"),
            List.of("thermostat.friction", "thermostat.damp"));

    public static Settings load(Path file) {
        return Hocon.load(file);
    }

    public static Settings parse(String text, String origin, Path folder) {
        return Hocon.settings(text, origin, folder);
    }

    /** Applies several overrides in their order. */
    public Settings withAll(List<String> assignments) {
        return assignments.stream().reduce(this, Settings::with, (first, _) -> first);
    }

    /** Applies an override of the form {@code KEY=VALUE}, in HOCON syntax. */
    public Settings with(String assignment) {
        Settings override = Hocon.settings(assignment, "--set " + Words.quoted(assignment), folder);
        return new Settings(
                with(override.config).config,
                folder,
                Stream.concat(warnings.stream(), override.warnings.stream()).toList());
    }

    public Settings with(Config override) {
        Config change = override;
        // A list that is added to cannot be looked at before it is resolved.
        if (override.isResolved() && override.root().get("stages") instanceof ConfigObject stages) {
            change = override.root()
                    .withoutKey("stages")
                    .withValue(StageOverrides.PENDING, stages)
                    .toConfig();
        }
        return new Settings(overridden(config, change), folder, warnings);
    }

    public static Config overridden(Config config, Config override) {
        Config kept = config;
        for (List<String> group : ALTERNATIVES) {
            for (String key : group) {
                if (override.isResolved() && override.hasPath(key)) {
                    kept = group.stream()
                            .filter(other -> !other.equals(key))
                            .reduce(kept, Config::withoutPath, (a, _) -> a);
                }
            }
        }
        return override.withFallback(kept);
    }

    /** Replaces the pair block by a table. */
    public Settings withPairTable(LammpsTable table) {
        return new Settings(
                config.withValue(
                        "pair",
                        TableFiles.withTable(ConfigFactory.parseString("style = table"), table)
                                .root()),
                folder,
                warnings);
    }

    /** A complaint for each key that is not known. */
    public List<String> unknownKeys() {
        return Keys.unknown(StageOverrides.apply(Hocon.resolve(config)));
    }

    /** The keys with substitutions filled in, all of them known. */
    public Config checked() {
        Config resolved = StageOverrides.apply(Hocon.resolve(config));
        if (resolved.isEmpty()) {
            throw new BadInputException(
                    Section.firstOrigin(resolved.root()) + " holds no keys. Write a run file, starting from: gjf init");
        }
        Keys.unknown(resolved).stream().findFirst().ifPresent(complaint -> {
            throw new BadInputException(complaint);
        });
        return resolved;
    }

    public static Path resolve(Path folder, String name, String where) {
        try {
            return folder.resolve(name);
        } catch (InvalidPathException e) {
            throw new BadInputException(
                    where + ": " + Words.quoted(name)
                            + " is not a path that this system allows. Rename the file, or use a UTF-8 locale.",
                    e);
        }
    }
}
