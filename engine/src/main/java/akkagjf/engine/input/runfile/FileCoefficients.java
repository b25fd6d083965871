package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.Configuration.Coefficients;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.spec.styles.Styles;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.potential.LammpsStyle;
import akkagjf.engine.spi.potential.LennardJones;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the {@code Coeffs} sections of a data file into {@code coefficients} entries. A section is used if the run file
 * gives no parameters of its own, and names the same style or none; otherwise a warning says why it is not.
 */
final class FileCoefficients {
    /** Keys that LAMMPS takes from the style's own command, so giving them does not override a section. */
    private static final Set<String> GLOBAL = Set.of("cutoff", "kappa", "max-length");

    /** The columns that give no key. The run file's cutoff serves the charges. */
    private static final Set<String> NOT_TAKEN = Set.of("zero", "unused", "coulomb");

    private final String kind;
    private final Section block;
    private final Map<String, Integer> labels;
    private final Consumer<String> warnings;

    /** By the types that they are for. As in LAMMPS, a later row replaces an earlier one. */
    private final Map<List<Integer>, ConfigValue> entries = new LinkedHashMap<>();

    private @Nullable LammpsStyle chosen;

    /** That of the section which has chosen the style. */
    private String place = "";

    private FileCoefficients(String kind, Config settings, Configuration.Extras extras, Consumer<String> warnings) {
        this.kind = kind;
        this.warnings = warnings;
        block = new Section(settings).section(kind);
        labels = extras.labels().getOrDefault(kind, Map.of());
    }

    static Config merge(Config settings, Configuration configuration, Consumer<String> warnings) {
        SystemSummary system = configuration.system();
        Map<String, FileCoefficients> kinds = new TreeMap<>();
        for (Coefficients section : configuration.extras().coefficients()) {
            String kind = section.section().replaceFirst("(ij)? coeffs$", "");
            switch (kind) {
                case "pair", "bond", "angle", "dihedral", "improper" ->
                    kinds.computeIfAbsent(
                                    kind, _ -> new FileCoefficients(kind, settings, configuration.extras(), warnings))
                            .add(section, types(kind, system));
                default -> warnings.accept(unused(section, "nothing here can use it"));
            }
        }
        Config merged = settings;
        for (FileCoefficients each : kinds.values()) {
            merged = each.addTo(merged);
        }
        return merged;
    }

    private static int types(String kind, SystemSummary system) {
        return kind.equals("pair") ? system.types().size() : system.tally(kind).types();
    }

    private void add(Coefficients section, int types) {
        int named = section.section().startsWith("pairij") ? 2 : 1;
        String inComment = Styles.nameIn(section.comment());
        // Each row of a hybrid style names its own.
        List<String> inRows = section.rows().stream()
                .filter(row -> row.words().size() > named
                        && Character.isLetter(row.words().get(named).charAt(0)))
                .map(row -> Styles.nameIn(row.words().get(named).toLowerCase(Locale.ROOT)))
                .distinct()
                .toList();
        boolean hybrid = inRows.size() == 1 && !inRows.getFirst().isEmpty();
        String written = hybrid ? inRows.getFirst() : inComment;
        String here = chosen != null ? chosen.style() : block.has("style") ? block.text("style") : "";
        Optional<LammpsStyle> style = Styles.find(kind, written, here);
        if (section.rows().isEmpty()) {
            warnings.accept(unused(section, "it has no rows"));
        } else if (inRows.size() > 1) {
            warnings.accept(unused(
                    section,
                    "it mixes the styles " + String.join(", ", inRows) + ". Give each entry of " + kind
                            + ".coefficients its style in the run file"));
        } else if (style.isEmpty()) {
            warnings.accept(unused(
                    section,
                    written.isEmpty() || Styles.find(kind, written, "").isPresent()
                            ? "it is not for the run file's " + kind + ".style"
                            : "the style " + Words.quoted(written) + " is not supported"));
        } else if (block.has("coefficients")
                || style.get().keys().stream()
                        .filter(key -> !NOT_TAKEN.contains(key))
                        .anyMatch(key -> block.has(key) && !GLOBAL.contains(key))) {
            warnings.accept(unused(section, "the run file gives its own " + kind + " parameters"));
        } else {
            chosen = style.get();
            place = section.place();
            section.rows().forEach(row -> add(row, style.get(), named, hybrid ? named + 1 : named, types));
            for (int type = 1; type <= types; type++) {
                if (!entries.containsKey(kind.equals("pair") ? List.of(type, type) : List.of(type))) {
                    throw new BadInputException(
                            section.place() + ": this section has no row for the type " + type + ". Add one.");
                }
            }
        }
    }

    /** @param named how many types the row starts with */
    private void add(Configuration.Row row, LammpsStyle style, int named, int firstValue, int types) {
        List<String> words = row.words();
        int count = words.size() - firstValue;
        if (count < style.least() || count > style.keys().size()) {
            throw misfit(row, style);
        }
        Map<String, Object> entry = new HashMap<>();
        for (int column = 0; column < count; column++) {
            String key = style.keys().get(column);
            double value = Numbers.parse(words.get(firstValue + column));
            if (Double.isNaN(value) || (key.equals("zero") && value != 0)) {
                throw misfit(row, style);
            } else if (!NOT_TAKEN.contains(key)) {
                entry.put(key, value);
            }
        }
        if (style.style().equals("wca")
                && entry.remove("cutoff") instanceof Double cutoff
                && entry.get("sigma") instanceof Double sigma
                && Math.abs(cutoff - LennardJones.MINIMUM * sigma) > 0.003 * cutoff) {
            warnings.accept(row.place() + ": the cutoff " + Words.number(cutoff)
                    + " is not used, since the style wca ends at the minimum. Set pair.style = lj to use it.");
        }
        List<Integer> numbers = Stream.of(words.getFirst(), words.get(named - 1))
                .limit(kind.equals("pair") ? 2 : 1)
                .map(word -> number(row, word, types))
                .sorted()
                .toList();
        entry.put(kind.equals("pair") ? "types" : "type", kind.equals("pair") ? numbers : numbers.getFirst());
        entries.put(numbers, ConfigValueFactory.fromMap(entry, row.place()));
    }

    private int number(Configuration.Row row, String word, int types) {
        Integer labelled = labels.get(word);
        double number = labelled != null ? labelled : Numbers.parse(word);
        if (!(number >= 1 && number <= types && number == Math.rint(number))) {
            throw new BadInputException(row.place() + ": " + Words.quoted(word) + " is not one of the " + types
                    + " types that the header announces. Correct the line.");
        }
        return (int) number;
    }

    private BadInputException misfit(Configuration.Row row, LammpsStyle style) {
        List<String> columns = style.keys().stream()
                .map(key -> key.equals("zero") ? "0" : key)
                .filter(key -> !NOT_TAKEN.contains(key))
                .toList();
        return new BadInputException(row.place() + ": this row does not fit the style " + style.style()
                + ", which takes " + String.join(", ", columns)
                + (style.keys().contains("zero") ? ", where 0 is a term of " + style.name() + " that must be zero" : "")
                + ". Correct it, or give the parameters in the run file.");
    }

    private Config addTo(Config settings) {
        if (chosen == null) {
            return settings;
        }
        Map<String, Object> implied = new HashMap<>(Map.of("style", chosen.style()));
        if (kind.equals("pair") && Styles.mixing().contains(chosen.style())) {
            // LAMMPS mixes the cutoffs of unlike pairs too, where without a rule the block's would serve them.
            implied.put("mixing", "geometric");
        }
        if (chosen.is(LammpsStyle.Trait.SMOOTH)) {
            implied.put("shift", "force");
            if (block.has("shift") && !block.text("shift").equalsIgnoreCase("force")) {
                warnings.accept(
                        block.where("shift") + " overrides the shift of the force that the data file's style has.");
            }
        }
        implied.keySet().removeIf(block::has);
        implied.put("coefficients", List.copyOf(entries.values()));
        return ConfigFactory.parseMap(Map.of(kind, implied), place).withFallback(settings);
    }

    private static String unused(Coefficients section, String reason) {
        String title = Pattern.compile("\\b\\w|ij\\b")
                .matcher(section.section())
                .replaceAll(letter -> letter.group().toUpperCase(Locale.ROOT));
        return section.place() + ": the section " + Words.quoted(title) + " is not used, since " + reason + ".";
    }
}
