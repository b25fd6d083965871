package akkagjf.engine.input.runfile;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A style of LAMMPS whose {@code Coeffs} can be expressed here.
 *
 * @param kind "pair", or a kind of bonded term
 * @param names a pattern for what LAMMPS calls it
 * @param style the style here
 * @param columns the key of each value in a row, or {@link #ZERO} or {@link #UNUSED}
 * @param least how many values a row must have
 * @param shift the {@code pair.shift} that is part of the style, or empty
 */
record LammpsStyle(String kind, String names, String style, List<String> columns, int least, String shift) {
    /** A value that must be zero for the style to be the one here. */
    static final String ZERO = "0";

    /** A cutoff of the Coulomb forces, for which the run file's serves. */
    static final String UNUSED = "";

    /** The first row of a style here is what a section without a comment is taken for. */
    private static final List<LammpsStyle> ALL = List.of(
            pair("lj/cut|lj/cut/coul/(dsf|wolf|long|msm)", "lj", 2, "", "epsilon", "sigma", "cutoff"),
            pair("lj/cut/coul/(cut|debye)", "lj", 2, "", "epsilon", "sigma", "cutoff", UNUSED),
            pair("lj/smooth/linear|lj/sf", "lj", 2, "force", "epsilon", "sigma", "cutoff"),
            pair("lj/expand", "lj-expand", 3, "", "epsilon", "sigma", "delta", "cutoff"),
            pair("lj/expand", "lj", 3, "", "epsilon", "sigma", ZERO, "cutoff"),
            pair("mie/cut", "mie", 4, "", "epsilon", "sigma", "n", "m", "cutoff"),
            pair("buck|buck/coul/(cut|long|msm)", "buckingham", 3, "", "a", "rho", "c", "cutoff", UNUSED),
            pair("gauss", "gaussian", 2, "", "a", "b", "cutoff"),
            pair("wf/cut", "wang-frenkel", 4, "", "epsilon", "sigma", "nu", "mu", "cutoff"),
            pair("lj/cut(/coul/(cut|debye|dsf|wolf|long|msm))?", "wca", 2, "", "epsilon", "sigma", "cutoff", UNUSED),
            pair("morse", "morse", 3, "", "d0", "alpha", "r0", "cutoff"),
            pair("morse/smooth/linear", "morse", 3, "force", "d0", "alpha", "r0", "cutoff"),
            pair("yukawa", "yukawa", 1, "", "a", "cutoff"),
            pair("soft", "soft", 1, "", "a", "cutoff"),
            bonded("bond", "harmonic", "harmonic", "k", "r0"),
            bonded("bond", "class2", "harmonic", "r0", "k", ZERO, ZERO),
            bonded("bond", "fene", "fene", "k", "r0", "epsilon", "sigma"),
            bonded("bond", "morse", "morse", "d0", "alpha", "r0"),
            bonded("bond", "fene/expand", "fene-expand", "k", "r0", "epsilon", "sigma", "delta"),
            bonded("bond", "fene/expand", "fene", "k", "r0", "epsilon", "sigma", ZERO),
            bonded("angle", "harmonic", "harmonic", "k", "theta0"),
            bonded("angle", "charmm", "harmonic", "k", "theta0", ZERO, UNUSED),
            bonded("angle", "quartic", "harmonic", "theta0", "k", ZERO, ZERO),
            bonded("angle", "cosine", "cosine", "k"),
            bonded("angle", "cosine/squared", "cosine-squared", "k", "theta0"),
            bonded("angle", "cosine/delta", "cosine-delta", "k", "theta0"),
            bonded("angle", "cosine/shift", "cosine-shift", "umin", "theta0"),
            bonded("dihedral", "harmonic", "harmonic", "k", "d", "n"),
            bonded("dihedral", "opls", "opls", "k1", "k2", "k3", "k4"),
            bonded("dihedral", "multi/harmonic", "multi-harmonic", "a1", "a2", "a3", "a4", "a5"),
            bonded("improper", "harmonic", "harmonic", "k", "chi0"));

    /** What tells the name of any style of LAMMPS from a free comment. */
    private static final Pattern ANY_NAME = Pattern.compile(
            "[a-z]\\w*(/\\w+)+|adp|airebo|amoeba|atm|beck|body|bop|born|brownian|buck|charmm|class2|colloid|comb3?|cosine|cross|dipole"
                    + "|dpd|dsmc|eam|edip|eim|fene|fourier|gauss|gaussian|gayberne|gromos|harmonic|hybrid|kim|list|lubricate|meam|mm3|momb"
                    + "|morse|none|nonlinear|opls|cvff|umbrella|helix|quadratic|nharmonic|python|quartic|reaxff?|rebo|resquared|sdk|snap|soft|spica|srp|sw|table|tersoff|ufm|vashishta"
                    + "|ylz|yukawa|zbl|zero");

    private static LammpsStyle pair(String names, String style, int least, String shift, String... columns) {
        return new LammpsStyle("pair", names, style, List.of(columns), least, shift);
    }

    private static LammpsStyle bonded(String kind, String names, String style, String... columns) {
        return new LammpsStyle(kind, names, style, List.of(columns), columns.length, "");
    }

    /** The style that a text starts with, less an accelerator's suffix; empty if it is a free comment. */
    static String nameIn(String comment) {
        String word = comment.replaceAll("[\\s,;:].*", "").replaceFirst("/(opt|omp|gpu|intel|kk(/device|/host)?)$", "");
        return ANY_NAME.matcher(word).matches() ? word : "";
    }

    /** Finds a style by its names in LAMMPS and here, either of which may be empty for any. */
    static Optional<LammpsStyle> find(String kind, String inLammps, String here) {
        return ALL.stream()
                .filter(each -> each.kind.equals(kind)
                        && (inLammps.isEmpty() || inLammps.matches(each.names))
                        && (here.isEmpty() || here.equalsIgnoreCase(each.style)))
                .findFirst()
                .filter(_ -> !inLammps.isEmpty() || !here.isEmpty());
    }
}
