package akkagjf.engine.spec.styles;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.spi.potential.LammpsStyle;
import akkagjf.engine.spi.potential.Style;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the style that a run file, a script or a data file names. */
public final class Styles {
    /** The keys of a style that is a user's formula. */
    static final String FORMULA = "formula parameters.*";

    /** The keys of one that is a table. */
    static final String TABLE = "r energy force file keyword";

    /** What tells the name of any style of LAMMPS from a free comment. */
    private static final Pattern ANY_NAME = Pattern.compile(
            "[a-z]\\w*(/\\w+)+|adp|airebo|amoeba|atm|beck|body|bop|born|brownian|buck|charmm|class2|colloid|comb3?|cosine|cross|dipole"
                    + "|dpd|dsmc|eam|edip|eim|fene|fourier|gauss|gaussian|gayberne|gromos|harmonic|hybrid|kim|list|lubricate|meam|mm3|momb"
                    + "|morse|none|nonlinear|opls|cvff|umbrella|helix|quadratic|nharmonic|python|quartic|reaxff?|rebo|resquared|sdk|snap|soft|spica|srp|sw|table|tersoff|ufm|vashishta"
                    + "|ylz|yukawa|zbl|zero");

    private Styles() {}

    /** The style that a block or an entry names, or empty for "none". */
    public static <T> Optional<Style<T>> of(StyleKeys.Source block, List<Style<T>> styles) {
        String given = block.keys().style().orElse("");
        for (Style<T> style : styles) {
            if (style.name().equalsIgnoreCase(given)) {
                return Optional.of(style);
            }
        }
        if (!given.equalsIgnoreCase(Style.NONE)) {
            throw block.at()
                    .error(
                            "style",
                            (block.keys().style().isPresent()
                                            ? "cannot be " + Words.quoted(given) + "."
                                            : "is missing. Add it.")
                                    + " Choose from "
                                    + styles.stream()
                                            .map(style -> style.name() + ", ")
                                            .collect(Collectors.joining())
                                    + Style.NONE + ".");
        }
        return Optional.empty();
    }

    /** The pair styles that have a rule for unlike pairs, as they do in LAMMPS. */
    public static List<String> mixing() {
        return Plugins.current().pairStyles().stream()
                .filter(Style::mixes)
                .map(Style::name)
                .toList();
    }

    public static <T> Stream<String> keys(String block, List<Style<T>> styles) {
        return Stream.concat(Stream.of("style"), styles.stream().flatMap(style -> style.parameters().stream()))
                .flatMap(key -> Stream.of(block + "." + key, block + ".coefficients." + key));
    }

    /** Warns of parameters that belong to none of the styles which could use them. */
    public static <T> void warnOfUnused(
            StyleKeys.Source block, List<StyleKeys.Source> entries, List<Style<T>> styles, Consumer<String> warnings) {
        Function<StyleKeys.Source, Stream<Style<T>>> styleOf =
                entry -> Optional.of(entry.keys().has("style") ? entry : block)
                        .filter(source -> source.keys().has("style"))
                        .flatMap(source -> of(source, styles))
                        .stream();
        warnOfUnusedIn(
                block,
                Stream.concat(Stream.of(block), entries.stream())
                        .flatMap(styleOf)
                        .distinct()
                        .toList(),
                styles,
                warnings);
        entries.forEach(entry -> warnOfUnusedIn(entry, styleOf.apply(entry).toList(), styles, warnings));
    }

    private static <T> void warnOfUnusedIn(
            StyleKeys.Source source, List<Style<T>> used, List<Style<T>> all, Consumer<String> warnings) {
        source.keys()
                .keys()
                .filter(key -> !used.isEmpty()
                        && used.stream().noneMatch(style -> has(style, key))
                        && all.stream().anyMatch(style -> has(style, key)))
                .forEach(key -> warnings.accept(source.at().where(key) + " is not used by the style "
                        + used.stream().map(Style::name).collect(Collectors.joining(" or ")) + "."));
    }

    /** Those that a script can use. The kind is "pair", or a kind of bonded term. */
    public static List<LammpsStyle> inScripts(String kind) {
        return all(kind)
                .filter(each -> !each.is(LammpsStyle.Trait.JUST_IN_DATA))
                .toList();
    }

    /** The style that a comment starts with; empty if it is a free one. */
    public static String nameIn(String comment) {
        String word = LammpsStyle.plain(comment.replaceAll("[\\s,;:].*", ""));
        return ANY_NAME.matcher(word).matches() ? word : "";
    }

    /**
     * Finds one for a data file by its names in LAMMPS and here, either of which may be empty for any. One that is the
     * very same here comes first, and otherwise the first that is declared.
     */
    public static Optional<LammpsStyle> find(String kind, String inLammps, String here) {
        return all(kind)
                .filter(each ->
                        !each.style().matches("formula|table|none") && !each.is(LammpsStyle.Trait.JUST_IN_SCRIPTS))
                .filter(each -> (inLammps.isEmpty() || inLammps.equals(each.name()))
                        && (here.isEmpty() || here.equalsIgnoreCase(each.style())))
                .min(Comparator.comparing(each -> each.is(LammpsStyle.Trait.JUST_IN_DATA)))
                .filter(_ -> !inLammps.isEmpty() || !here.isEmpty());
    }

    private static boolean has(Style<?> style, String key) {
        return style.parameters().contains(key) || style.parameters().contains(key + ".*");
    }

    private static Stream<LammpsStyle> all(String kind) {
        return Stream.concat(
                Plugins.current().styles(kind).stream().flatMap(style -> style.inLammps().stream()),
                kind.equals("pair")
                        ? PairStyles.WITHOUT_POTENTIAL.stream()
                        : Stream.of(LammpsStyle.of(Style.NONE, "zero:")));
    }
}
