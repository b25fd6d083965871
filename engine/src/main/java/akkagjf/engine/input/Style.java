package akkagjf.engine.input;

import akkagjf.engine.keys.Section;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A potential that a run file can name.
 *
 * @param parameters its keys
 */
record Style<T>(String name, List<String> parameters, Function<Parameters, T> make) {
    static final String NONE = "none";

    /** The style that a block names, or empty for "none". */
    static <T> Optional<Style<T>> of(Section block, List<Style<T>> styles) {
        List<String> names =
                Stream.concat(styles.stream().map(Style::name), Stream.of(NONE)).toList();
        String name = block.choice("style", names, each -> each);
        return styles.stream().filter(style -> style.name.equals(name)).findFirst();
    }

    static <T> Stream<String> keys(String block, List<Style<T>> styles) {
        return styles.stream()
                .flatMap(style -> style.parameters.stream())
                .flatMap(key -> Stream.of(block + "." + key, block + ".coefficients." + key));
    }

    /** Warns of parameters that belong to another style. */
    void warnOfUnused(Section block, List<Style<T>> styles, Consumer<String> warnings) {
        Stream.concat(Stream.of(block), block.sections("coefficients").stream())
                .forEach(section -> section.keys().stream()
                        .filter(key -> !parameters.contains(key)
                                && styles.stream().anyMatch(other -> other.parameters.contains(key)))
                        .forEach(key ->
                                warnings.accept(section.where(key) + " is not used by the style " + name + ".")));
    }
}
