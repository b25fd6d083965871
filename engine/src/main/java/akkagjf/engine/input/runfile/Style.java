package akkagjf.engine.input.runfile;

import akkagjf.engine.core.keys.Section;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A potential that a run file can name.
 *
 * @param parameters its keys
 */
record Style<T>(String name, List<String> parameters, Function<Parameters, T> make) {
    static final String NONE = "none";

    /** The keys of a style that is a user's formula. */
    static final List<String> FORMULA = List.of("formula", "parameters.*");

    /** The keys of one that is a table. */
    static final List<String> TABLE = List.of("r", "energy", "force", "file", "keyword");

    /** The style that a block or an entry names, or empty for "none". */
    static <T> Optional<Style<T>> of(Section block, List<Style<T>> styles) {
        String given = block.has("style") ? block.text("style") : "";
        for (Style<T> style : styles) {
            if (style.name.equals(given)) {
                return Optional.of(style);
            }
        }
        List<String> names =
                Stream.concat(styles.stream().map(Style::name), Stream.of(NONE)).toList();
        String name = block.choice("style", names, each -> each);
        return styles.stream().filter(style -> style.name.equals(name)).findFirst();
    }

    static List<String> with(List<String> keys, String... more) {
        return Stream.concat(keys.stream(), Stream.of(more)).toList();
    }

    static <T> Stream<String> keys(String block, List<Style<T>> styles) {
        return Stream.concat(Stream.of("style"), styles.stream().flatMap(style -> style.parameters.stream()))
                .flatMap(key -> Stream.of(block + "." + key, block + ".coefficients." + key));
    }

    /** Warns of parameters that belong to none of the styles which could use them. */
    static <T> void warnOfUnused(Section block, List<Style<T>> styles, Consumer<String> warnings) {
        List<Section> entries = block.sections("coefficients");
        Function<Section, Stream<Style<T>>> styleOf = entry -> Optional.of(entry.has("style") ? entry : block)
                .filter(source -> source.has("style"))
                .flatMap(source -> of(source, styles))
                .stream();
        warnOfUnused(
                block,
                Stream.concat(Stream.of(block), entries.stream())
                        .flatMap(styleOf)
                        .distinct()
                        .toList(),
                styles,
                warnings);
        entries.forEach(entry -> warnOfUnused(entry, styleOf.apply(entry).toList(), styles, warnings));
    }

    private static <T> void warnOfUnused(
            Section section, List<Style<T>> used, List<Style<T>> all, Consumer<String> warnings) {
        section.keys().stream()
                .filter(key -> !used.isEmpty()
                        && used.stream().noneMatch(style -> style.has(key))
                        && all.stream().anyMatch(style -> style.has(key)))
                .forEach(key -> warnings.accept(section.where(key) + " is not used by the style "
                        + used.stream().map(Style::name).collect(Collectors.joining(" or ")) + "."));
    }

    private boolean has(String key) {
        return parameters.contains(key) || parameters.contains(key + ".*");
    }
}
