package akkagjf.engine.input.runfile;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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
        /** It obeys {@code pair_modify shift}. */
        SHIFTS,
        /** It is always shifted in force. */
        SMOOTH,
        /** It has forces between charges, of this style. */
        CUT,
        DEBYE,
        DSF,
        /** The style here has just a part of it. That serves the coefficients of a data file, and a script cannot use it. */
        JUST_IN_DATA,
        /** Its rows in a data file are not used. */
        JUST_IN_SCRIPTS
    }

    private static final Pattern SUFFIX = Pattern.compile("/(opt|omp|gpu|intel|kk(/device|/host)?)$");

    /** What tells the name of any style of LAMMPS from a free comment. */
    private static final Pattern ANY_NAME = Pattern.compile(
            "[a-z]\\w*(/\\w+)+|adp|airebo|amoeba|atm|beck|body|bop|born|brownian|buck|charmm|class2|colloid|comb3?|cosine|cross|dipole"
                    + "|dpd|dsmc|eam|edip|eim|fene|fourier|gauss|gaussian|gayberne|gromos|harmonic|hybrid|kim|list|lubricate|meam|mm3|momb"
                    + "|morse|none|nonlinear|opls|cvff|umbrella|helix|quadratic|nharmonic|python|quartic|reaxff?|rebo|resquared|sdk|snap|soft|spica|srp|sw|table|tersoff|ufm|vashishta"
                    + "|ylz|yukawa|zbl|zero");

    /** See {@link Style#as}. */
    static LammpsStyle of(String style, String declaration, Trait... traits) {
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

    /** Those that a script can use. The kind is "pair", or a kind of bonded term. */
    public static List<LammpsStyle> inScripts(String kind) {
        return all(kind).filter(each -> !each.is(Trait.JUST_IN_DATA)).toList();
    }

    /** A name without an accelerator's suffix. */
    public static String plain(String name) {
        return SUFFIX.matcher(name).replaceFirst("");
    }

    /** The style that a comment starts with; empty if it is a free one. */
    static String nameIn(String comment) {
        String word = plain(comment.replaceAll("[\\s,;:].*", ""));
        return ANY_NAME.matcher(word).matches() ? word : "";
    }

    /**
     * Finds one for a data file by its names in LAMMPS and here, either of which may be empty for any. One that is the
     * very same here comes first, and otherwise the first that is declared.
     */
    static Optional<LammpsStyle> find(String kind, String inLammps, String here) {
        return all(kind)
                .filter(each -> !each.style.matches("formula|table|none") && !each.is(Trait.JUST_IN_SCRIPTS))
                .filter(each -> (inLammps.isEmpty() || inLammps.equals(each.name))
                        && (here.isEmpty() || here.equalsIgnoreCase(each.style)))
                .min(Comparator.comparing(each -> each.is(Trait.JUST_IN_DATA)))
                .filter(_ -> !inLammps.isEmpty() || !here.isEmpty());
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** The style of its forces between charges, or empty. */
    public String charges() {
        return Stream.of(Trait.CUT, Trait.DEBYE, Trait.DSF)
                .filter(this::is)
                .map(trait -> trait.name().toLowerCase(Locale.ROOT))
                .findFirst()
                .orElse("");
    }

    /** The names of its coefficients. */
    List<String> keys() {
        return List.of(StringUtils.split(columns, " ?"));
    }

    /** How many coefficients a row must have. */
    int least() {
        return keys().size() - StringUtils.countMatches(columns, '?');
    }

    private static Stream<LammpsStyle> all(String kind) {
        List<? extends Style<?>> styles = switch (kind) {
            case "pair" -> PairStyles.ALL;
            case "bond" -> BondedStyles.BONDS;
            case "angle" -> BondedStyles.ANGLES;
            case "dihedral" -> BondedStyles.DIHEDRALS;
            default -> BondedStyles.IMPROPERS;
        };
        return Stream.concat(
                styles.stream().flatMap(style -> style.inLammps().stream()),
                kind.equals("pair") ? PairStyles.WITHOUT_POTENTIAL.stream() : Stream.of(of(Style.NONE, "zero:")));
    }
}
