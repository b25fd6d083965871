package akkagjf.engine.input.runfile;

import akkagjf.engine.input.keys.Section;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A potential that a run file can name.
 * @param parameters its keys
 * @param mixes whether unlike pairs of types follow from the like ones
 * @param inLammps the styles of LAMMPS that it computes
 */
record Style<T>(
        String name, List<String> parameters, Function<Parameters, T> make, boolean mixes, List<LammpsStyle> inLammps) {
    static final String NONE = "none";

    /** The keys of a style that is a user's formula. */
    static final String FORMULA = "formula parameters.*";

    /** The keys of one that is a table. */
    static final String TABLE = "r energy force file keyword";

    /** Its keys have spaces between them. */
    static <T> Style<T> named(String name, String keys, Function<Parameters, T> make) {
        return new Style<>(name, List.of(StringUtils.split(keys)), make, false, List.of());
    }

    Style<T> mixing() {
        return new Style<>(name, parameters, make, true, inLammps);
    }

    /** Adds a style of LAMMPS, which is written as "name settings: columns", and for the style formula goes on with "= formula". */
    Style<T> as(String declaration, LammpsStyle.Trait... traits) {
        return new Style<>(
                name,
                parameters,
                make,
                mixes,
                Stream.concat(inLammps.stream(), Stream.of(LammpsStyle.of(name, declaration, traits)))
                        .toList());
    }

    /** Adds some styles of LAMMPS, with spaces between their names, of which it can take the coefficients from a data file. */
    Style<T> inData(String names, String columns) {
        Style<T> style = this;
        for (String each : StringUtils.split(names)) {
            style = style.as(each + ": " + columns, LammpsStyle.Trait.JUST_IN_DATA);
        }
        return style;
    }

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
