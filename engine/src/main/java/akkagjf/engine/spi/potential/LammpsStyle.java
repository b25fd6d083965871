package akkagjf.engine.spi.potential;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * A style of LAMMPS, as scripts and the {@code Coeffs} of data files name it. Each is declared with the {@link Style}
 * that computes it.
 *
 * @param settings the numbers of {@code pair_style}
 * @param columns the coefficients. In both lists a name that ends in ? may be left out. The cutoff of the charges is
 *     called coulomb, one that is called zero must be so, and one that is called unused may be anything
 * @param style the style here
 * @param formula that of the style formula, or else empty
 */
public record LammpsStyle(
        String name, String settings, String columns, String style, String formula, Set<Trait> traits) {
    /** What a style does besides computing its potential, and where it can stand. */
    public enum Trait {
        /** Unlike pairs follow from the like ones. */
        MIXES,
        /** They do so by the rule sixthpower, whatever the script says. */
        SIXTH_POWER,
        /** They do so by the rule arithmetic, unless the script names another. */
        ARITHMETIC,
        /** It obeys {@code pair_modify shift}. */
        SHIFTS,
        /** It is always shifted in force. */
        SMOOTH,
        /** It has forces between charges, of this style. */
        CUT,
        DEBYE,
        DSF,
        EWALD,
        /** Those are shifted in force. */
        SMOOTH_CHARGES,
        /** It has forces between dipoles, with the range of the charges'. */
        DIPOLES,
        /** The style here has just a part of it. That serves the coefficients of a data file, and a script cannot use it. */
        JUST_IN_DATA,
        /** Its rows in a data file are not used. */
        JUST_IN_SCRIPTS
    }

    private static final Pattern SUFFIX = Pattern.compile("/(opt|omp|gpu|intel|kk(/device|/host)?)$");

    /** See {@link Style#as}. */
    public static LammpsStyle of(String style, String declaration, Trait... traits) {
        String head = StringUtils.substringBefore(declaration, ":");
        String tail = StringUtils.substringAfter(declaration, ":");
        return new LammpsStyle(
                StringUtils.substringBefore(head, " "),
                StringUtils.substringAfter(head, " "),
                StringUtils.substringBefore(tail, "=").strip(),
                style,
                StringUtils.substringAfter(tail, "= "),
                Set.of(traits));
    }

    /** A name without an accelerator's suffix. */
    public static String plain(String name) {
        return SUFFIX.matcher(name).replaceFirst("");
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** The style of its forces between charges, or empty. */
    public String charges() {
        return Stream.of(Trait.CUT, Trait.DEBYE, Trait.DSF, Trait.EWALD)
                .filter(this::is)
                .map(trait -> trait.name().toLowerCase(Locale.ROOT))
                .findFirst()
                .orElse("");
    }

    /** The names of its coefficients. */
    public List<String> keys() {
        return List.of(StringUtils.split(columns, " ?"));
    }

    /** How many coefficients a row must have. */
    public int least() {
        return keys().size() - StringUtils.countMatches(columns, '?');
    }
}
