package akkagjf.engine.input;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.failure.Words;
import akkagjf.engine.formats.Configuration.Coefficients;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Turns the {@code Coeffs} sections of a data file into {@code coefficients} entries. A section is used if the run file
 * names the same style and gives no parameters for it; otherwise a warning says why it is not.
 */
final class FileCoefficients {
    /** Keys that LAMMPS takes from the style's own command, so giving them does not override a section. */
    private static final Set<String> GLOBAL = Set.of("cutoff", "kappa", "max-length");

    private FileCoefficients() {}

    static Config merge(Config settings, List<Coefficients> sections, Consumer<String> warnings) {
        Config merged = settings;
        for (Coefficients section : sections) {
            merged = switch (section.section()) {
                case "pair coeffs", "pairij coeffs" -> merge(merged, "pair", PairStyles.ALL, section, warnings);
                case "bond coeffs" -> merge(merged, "bond", BondedStyles.BONDS, section, warnings);
                case "angle coeffs" -> merge(merged, "angle", BondedStyles.ANGLES, section, warnings);
                default -> unused(merged, section, "nothing here can use it", warnings);
            };
        }
        return merged;
    }

    private static <T> Config merge(
            Config settings, String kind, List<Style<T>> styles, Coefficients section, Consumer<String> warnings) {
        Section block = new Section(settings).section(kind);
        Style<T> style = block.has("style") ? Style.of(block, styles).orElse(null) : null;
        String written = section.style().replaceFirst("/(opt|omp|gpu|kk|intel)$", "");
        if (style == null || style.lammps().isEmpty() || !(written.isEmpty() || written.equals(style.lammps()))) {
            return unused(settings, section, "it is not for the run file's " + kind + ".style", warnings);
        } else if (block.has("coefficients")
                || style.parameters().stream().anyMatch(key -> block.has(key) && !GLOBAL.contains(key))) {
            return unused(settings, section, "the run file gives its own " + kind + " parameters", warnings);
        }
        int first = section.section().startsWith("pairij") ? 2 : 1;
        List<Map<String, Object>> entries = new ArrayList<>();
        for (double[] row : section.rows()) {
            if (row.length <= first
                    || row.length > first + style.parameters().size()
                    || Arrays.stream(row).anyMatch(Double::isNaN)) {
                throw new BadInputException(section.place() + ": the rows of this section do not fit the style "
                        + style.name() + ", which takes " + String.join(", ", style.parameters())
                        + ". Correct them, or give the parameters in the run file.");
            }
            Map<String, Object> entry = new HashMap<>();
            if (kind.equals("pair")) {
                entry.put("types", List.of(Words.number(row[0]), Words.number(row[first - 1])));
            } else {
                entry.put("type", row[0]);
            }
            for (int column = first; column < row.length; column++) {
                entry.put(style.parameters().get(column - first), row[column]);
            }
            entries.add(entry);
        }
        return settings.withValue(kind + ".coefficients", ConfigValueFactory.fromIterable(entries, section.place()));
    }

    private static Config unused(Config settings, Coefficients section, String reason, Consumer<String> warnings) {
        String title = Pattern.compile("\\b\\w")
                .matcher(section.section())
                .replaceAll(letter -> letter.group().toUpperCase(Locale.ROOT));
        warnings.accept(
                section.place() + ": the section " + Words.quoted(title) + " is not used, since " + reason + ".");
        return settings;
    }
}
