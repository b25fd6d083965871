package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Declaration;
import akkagjf.engine.input.build.Builder;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.protein.Calvados;
import akkagjf.engine.input.protein.Proteins;
import akkagjf.engine.spec.stage.GroupSpec;
import akkagjf.engine.spec.stage.MeasureSpec;
import akkagjf.engine.spec.stage.OutputSpec;
import akkagjf.engine.spec.stage.PhasesSpec;
import akkagjf.engine.spec.stage.SpecialSpec;
import akkagjf.engine.spec.stage.StageBlocks;
import akkagjf.engine.spec.stage.ThermostatSpec;
import akkagjf.engine.spec.styles.BuiltIn;
import akkagjf.engine.spec.styles.Plugins;
import akkagjf.engine.spec.styles.Recent;
import akkagjf.engine.spec.styles.Styles;
import akkagjf.engine.spi.Plugin;
import akkagjf.engine.spi.model.External;
import akkagjf.engine.spi.model.Feature;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Every key that a run file may hold. A * stands for a name, and the entries of a list share its path. A stage can also hold most of the top level's keys. */
public final class Keys {
    private static final int MOST_COMPLAINTS = 20;
    /** The blocks that a record declares, besides those of the features. */
    public static final SortedMap<String, Class<?>> DECLARED =
            Collections.unmodifiableSortedMap(new TreeMap<>(Map.ofEntries(
                    Map.entry("external", External.Spec.class),
                    Map.entry("output", OutputSpec.class),
                    Map.entry("measure", MeasureSpec.class),
                    Map.entry("run", PhasesSpec.class),
                    Map.entry("thermostat", ThermostatSpec.class),
                    Map.entry("types.*", StageBlocks.TypeSpec.class),
                    Map.entry("groups.*", GroupSpec.class),
                    Map.entry("special", SpecialSpec.class),
                    Map.entry("neighbor", StageBlocks.NeighborSpec.class),
                    Map.entry("system", SystemKeys.class),
                    Map.entry("stages", StageKeys.Own.class),
                    Map.entry("system.molecules", Proteins.MoleculeSpec.class),
                    Map.entry("system.slab", Proteins.SlabSpec.class))));

    private static final List<String> FIXED = List.of(
            "units",
            "seed",
            "dimension",
            "system.boundary",
            "pair.tail",
            "pair.diameters",
            "dihedral.coefficients.type",
            "improper.coefficients.type",
            "bond.exclude-pairs",
            "bond.coefficients.type",
            "angle.coefficients.type",
            RunSpec.SCRIPT + ".*",
            SweepKeys.BLOCK + ".*");

    private static final Recent<Plugins, Keys> KNOWN = new Recent<>();

    private final Set<String> paths;

    /** The paths of all blocks. */
    private final Set<String> prefixes;

    private Keys(Plugin plugins) {
        paths = Stream.of(
                        FIXED.stream(),
                        Stream.of("pair", "pair.plus")
                                .flatMap(block -> Stream.concat(
                                        Styles.keys(block, plugins.pairStyles()),
                                        Declaration.under(
                                                block,
                                                List.of("shift", "mixing", "coefficients.types", "coefficients.shift"))
                                                .stream())),
                        Styles.keys("dihedral", plugins.dihedralStyles()),
                        Styles.keys("improper", plugins.improperStyles()),
                        DECLARED.entrySet().stream()
                                .flatMap(block ->
                                        Declaration.under(block.getKey(), Declaration.paths(block.getValue()))
                                                .stream()),
                        Calvados.KEYS.stream(),
                        Styles.keys("bond", plugins.bondStyles()),
                        Styles.keys("angle", plugins.angleStyles()),
                        Builder.keys(),
                        FeatureBlocks.keys(plugins.features()))
                .flatMap(keys -> keys)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        prefixes = paths.stream()
                .flatMap(key -> IntStream.range(0, key.length())
                        .filter(end -> key.charAt(end) == '.')
                        .mapToObj(end -> key.substring(0, end)))
                .collect(Collectors.toUnmodifiableSet());
    }

    public static Set<String> all() {
        return known().paths;
    }

    private static Keys known() {
        return KNOWN.get(Plugins.current(), () -> {
            checkRoomFor(Plugins.current().added);
            return new Keys(Plugins.current());
        });
    }

    /** Refuses the features of plug-ins unless each has a block of its own, at the top level or in {@code measure}. */
    private static void checkRoomFor(List<Feature<?>> added) {
        if (added.isEmpty()) {
            return;
        }
        Keys builtIn = new Keys(new BuiltIn());
        Set<String> taken = new HashSet<>();
        for (Feature<?> feature : added) {
            String block = feature.path().replaceFirst("\\.\\*$", "");
            if (!block.matches("(measure\\.)?[a-z][a-z\\d-]*")
                    || !taken.add(block)
                    || Stream.of(block, "stages." + block)
                            .anyMatch(path -> builtIn.paths.contains(path) || builtIn.prefixes.contains(path))) {
                throw new BadInputException(
                        "A plug-in has the block " + Words.quoted(feature.path())
                                + ", which is taken or cannot be used. Give it a new name of small letters, digits and -, alone or after \"measure.\".");
            }
        }
    }

    /** A complaint for each of the first unknown keys, which names its line and the nearest known one. */
    static List<String> unknown(Config settings) {
        List<String> complaints = new ArrayList<>();
        check(settings.root(), "", "", complaints);
        if (complaints.size() > MOST_COMPLAINTS) {
            complaints.set(MOST_COMPLAINTS, "There are more unknown keys. Correct these, and check again.");
        }
        return complaints;
    }

    private static void check(ConfigObject block, String pattern, String path, List<String> complaints) {
        block.entrySet().stream()
                .sorted(Comparator.comparingInt(
                        entry -> entry.getValue().origin().lineNumber()))
                .takeWhile(_ -> complaints.size() <= MOST_COMPLAINTS)
                .forEach(entry -> {
                    String key = isPrefix(pattern + "*") || all().contains(pattern + "*") ? "*" : entry.getKey();
                    if (pattern.equals("stages.") && StageKeys.FIXED.contains(key)) {
                        complaints.add(Section.place(entry.getValue()) + ": " + key
                                + " holds for the whole run, and cannot be in a stage. Move it to the top level.");
                    } else {
                        boolean inherited = pattern.equals("stages.") && isPrefix(key);
                        check(
                                entry.getValue(),
                                inherited ? key : pattern + key,
                                path + entry.getKey(),
                                key.contains("."),
                                complaints);
                    }
                });
    }

    private static void check(ConfigValue value, String pattern, String path, boolean quoted, List<String> complaints) {
        if (quoted || (!all().contains(pattern) && !isPrefix(pattern))) {
            String nearest = nearest(pattern);
            complaints.add(Section.place(value) + ": unknown key " + Words.quoted(path) + ". Did you mean " + nearest
                    + (nearest.equalsIgnoreCase(pattern)
                            ? "? Keys are written in lower case and without quotes."
                            : "?"));
        } else if (value instanceof ConfigObject inner && isPrefix(pattern)) {
            check(inner, pattern + ".", path + ".", complaints);
        } else if (value instanceof ConfigList list && isPrefix(pattern)) {
            list.forEach(item -> check(item, pattern, path, false, complaints));
        }
    }

    /** Whether a stage can have a key or a block that the top level cannot. Its steps are set by the stage's name. */
    static boolean isForStagesAlone(String key) {
        return !key.equals("steps")
                && !all().contains(key)
                && !isPrefix(key)
                && (all().contains("stages." + key) || isPrefix("stages." + key));
    }

    private static boolean isPrefix(String pattern) {
        return known().prefixes.contains(pattern);
    }

    /** Compares whole paths, and also last parts, since a right key in the wrong block is a common slip. */
    private static String nearest(String pattern) {
        String wanted = pattern.toLowerCase(Locale.ROOT);
        if (isPrefix("stages." + wanted)) {
            return "stages." + wanted;
        }
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        return all().stream()
                .flatMap(key -> IntStream.rangeClosed(1, key.length())
                        .filter(end -> end == key.length() || key.charAt(end) == '.')
                        .mapToObj(end -> key.substring(0, end)))
                .filter(key -> !key.endsWith("*"))
                .flatMap(key -> wanted.startsWith("stages.") && !StageKeys.FIXED.contains(key.replaceFirst("\\..*", ""))
                        ? Stream.of("stages." + key)
                        : Stream.of(key))
                .min(Comparator.comparingInt((String key) -> Math.min(
                                distance.apply(wanted, key), 2 + distance.apply(lastPart(wanted), lastPart(key)) * 2))
                        .thenComparingInt(key -> distance.apply(wanted, key)))
                .orElseThrow();
    }

    private static String lastPart(String path) {
        return path.substring(path.lastIndexOf('.') + 1);
    }
}
