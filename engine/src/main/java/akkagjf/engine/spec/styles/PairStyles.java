package akkagjf.engine.spec.styles;

import static akkagjf.engine.spi.potential.LammpsStyle.Trait.ARITHMETIC;
import static akkagjf.engine.spi.potential.LammpsStyle.Trait.CUT;
import static akkagjf.engine.spi.potential.LammpsStyle.Trait.DEBYE;
import static akkagjf.engine.spi.potential.LammpsStyle.Trait.DIPOLES;
import static akkagjf.engine.spi.potential.LammpsStyle.Trait.DSF;
import static akkagjf.engine.spi.potential.LammpsStyle.Trait.EWALD;
import static akkagjf.engine.spi.potential.LammpsStyle.Trait.JUST_IN_SCRIPTS;
import static akkagjf.engine.spi.potential.LammpsStyle.Trait.MIXES;
import static akkagjf.engine.spi.potential.LammpsStyle.Trait.SHIFTS;
import static akkagjf.engine.spi.potential.LammpsStyle.Trait.SIXTH_POWER;
import static akkagjf.engine.spi.potential.LammpsStyle.Trait.SMOOTH;
import static akkagjf.engine.spi.potential.LammpsStyle.Trait.SMOOTH_CHARGES;

import akkagjf.engine.forces.potential.AshbaughHatch;
import akkagjf.engine.forces.potential.Buckingham;
import akkagjf.engine.forces.potential.CosineSquared;
import akkagjf.engine.forces.potential.Expanded;
import akkagjf.engine.forces.potential.Gaussian;
import akkagjf.engine.forces.potential.Mie;
import akkagjf.engine.forces.potential.Morse;
import akkagjf.engine.forces.potential.Soft;
import akkagjf.engine.forces.potential.SplinedLennardJones;
import akkagjf.engine.forces.potential.SwitchedLennardJones;
import akkagjf.engine.forces.potential.TabulatedPair;
import akkagjf.engine.forces.potential.WangFrenkel;
import akkagjf.engine.forces.potential.Yukawa;
import akkagjf.engine.spi.model.PairMatrix;
import akkagjf.engine.spi.model.Units;
import akkagjf.engine.spi.potential.LammpsStyle;
import akkagjf.engine.spi.potential.LennardJones;
import akkagjf.engine.spi.potential.PairPotential;
import akkagjf.engine.spi.potential.Shifted;
import akkagjf.engine.spi.potential.Smooth;
import akkagjf.engine.spi.potential.Style;
import java.util.List;
import java.util.function.Function;

/** The pair styles of run files and scripts. To add one, write its {@link PairPotential} and list it here; it runs on the vector path as a fit. */
public final class PairStyles {
    private static final String LJ = "epsilon sigma cutoff?";
    private static final String CLASS2 = " = epsilon * (2 * (sigma/r)^9 - 3 * (sigma/r)^6)";
    private static final String NM = "e0 r0 n m cutoff? = e0 / (n - m) * (m * (r0/r)^n - n * (r0/r)^m)";
    private static final String BORN = "a rho sigma c d cutoff? = a * exp((sigma - r) / rho) - c / r^6 + d / r^8";

    public static final List<Style<PairPotential>> ALL = List.of(
            pair("lj", "epsilon sigma cutoff", p -> lennardJones(p, p.cutoff()))
                    .mixing()
                    .as("lj/cut cutoff: " + LJ, MIXES, SHIFTS)
                    .as("lj/cut/coul/cut cutoff coulomb?: " + LJ + " coulomb?", MIXES, SHIFTS, CUT)
                    .as("lj/cut/coul/debye kappa cutoff coulomb?: " + LJ + " coulomb?", MIXES, SHIFTS, DEBYE)
                    .as("lj/cut/coul/dsf alpha cutoff coulomb?: " + LJ, MIXES, SHIFTS, DSF)
                    .as("lj/cut/coul/long cutoff coulomb?: " + LJ, MIXES, SHIFTS, EWALD)
                    .as("lj/cut/dipole/cut cutoff coulomb?: " + LJ + " coulomb?", MIXES, SHIFTS, CUT, DIPOLES)
                    .as("lj/smooth/linear cutoff: " + LJ, MIXES, SMOOTH)
                    .as("lj/sf cutoff: " + LJ, MIXES, SMOOTH)
                    .inData("lj/cut/coul/wolf lj/cut/coul/msm", LJ)
                    .inData("lj/expand", "epsilon sigma zero cutoff?"),
            pair("lj-charmm", "epsilon sigma inner cutoff", PairStyles::switched)
                    .mixing()
                    .as(
                            "lj/charmm/coul/long inner cutoff coulomb?: epsilon sigma unused? unused?",
                            MIXES,
                            ARITHMETIC,
                            EWALD),
            pair("lj-spline", "e0 r0", PairStyles::spline),
            pair(
                            "wca",
                            "epsilon sigma",
                            p -> Shifted.inEnergy(lennardJones(p, LennardJones.MINIMUM * p.nonNegative("sigma"))))
                    .mixing()
                    .inData(
                            "lj/cut lj/cut/coul/cut lj/cut/coul/debye lj/cut/coul/dsf lj/cut/coul/wolf lj/cut/coul/long lj/cut/coul/msm",
                            LJ + " coulomb?"),
            pair(
                            "morse",
                            "d0 alpha r0 cutoff",
                            p -> new Morse(
                                    p.nonNegative("d0"), p.nonNegative("alpha"), p.nonNegative("r0"), p.cutoff()))
                    .as("morse cutoff: d0 alpha r0 cutoff?", SHIFTS)
                    .as("morse/smooth/linear cutoff: d0 alpha r0 cutoff?", SMOOTH),
            pair("yukawa", "a cutoff kappa", p -> new Yukawa(p.any("a"), p.nonNegative("kappa"), p.cutoff()))
                    .mixing()
                    .as("yukawa kappa cutoff: a cutoff?", MIXES, SHIFTS),
            pair("soft", "a cutoff", p -> new Soft(p.any("a"), p.cutoff()))
                    .mixing()
                    .as("soft cutoff: a cutoff?", MIXES),
            pair(
                            "ashbaugh-hatch",
                            "epsilon sigma lambda cutoff",
                            p -> new AshbaughHatch(lennardJones(p, p.cutoff()), p.any("lambda")))
                    .mixing(),
            pair("wang-frenkel", "epsilon sigma nu mu cutoff", PairStyles::wangFrenkel)
                    .as("wf/cut cutoff: epsilon sigma nu mu cutoff?"),
            pair("cosine-squared", "epsilon sigma cutoff wca", PairStyles::cosineSquared)
                    .as("cosine/squared cutoff: " + LJ, JUST_IN_SCRIPTS),
            pair("lj-expand", "epsilon sigma delta cutoff", PairStyles::expanded)
                    .mixing()
                    .as("lj/expand cutoff: epsilon sigma delta cutoff?", MIXES, SHIFTS)
                    .as("lj/expand/coul/long cutoff coulomb?: epsilon sigma delta cutoff?", MIXES, SHIFTS, EWALD),
            pair("mie", "epsilon sigma n m cutoff", PairStyles::mie)
                    .mixing()
                    .as("mie/cut cutoff: epsilon sigma n m cutoff?", MIXES, SHIFTS),
            pair(
                            "buckingham",
                            "a rho c cutoff",
                            p -> new Buckingham(p.any("a"), p.positive("rho"), p.any("c"), p.cutoff()))
                    .as("buck/coul/cut cutoff coulomb?: a rho c cutoff? coulomb?", SHIFTS, CUT)
                    .as("buck cutoff: a rho c cutoff?", SHIFTS)
                    .as("buck/coul/long cutoff coulomb?: a rho c cutoff?", SHIFTS, EWALD)
                    .inData("buck/coul/msm", "a rho c cutoff? coulomb?"),
            pair("gaussian", "a b cutoff", p -> new Gaussian(p.any("a"), p.nonNegative("b"), p.cutoff()))
                    .as("gauss cutoff: a b cutoff?", SHIFTS),
            pair("formula", Styles.FORMULA + " cutoff", p -> new Smooth.Pair(p.formula("r"), p.cutoff()))
                    .as("lj96/cut cutoff: " + LJ + " = 4 * epsilon * ((sigma/r)^9 - (sigma/r)^6)", MIXES, SHIFTS)
                    .as("lj/class2 cutoff: " + LJ + CLASS2, MIXES, SIXTH_POWER, SHIFTS)
                    .as("lj/class2/coul/long cutoff coulomb?: " + LJ + CLASS2, MIXES, SIXTH_POWER, SHIFTS, EWALD)
                    .as("nm/cut/coul/long cutoff coulomb?: " + NM, SHIFTS, EWALD)
                    .as("born/coul/long cutoff coulomb?: " + BORN, SHIFTS, EWALD)
                    .as("nm/cut cutoff: " + NM, SHIFTS)
                    .as("born cutoff: " + BORN, SHIFTS)
                    .as(
                            "gauss/cut cutoff: h rmh sigmah cutoff? = h / (sigmah * sqrt(2 * pi)) * exp(-(r - rmh)^2 / (2 * sigmah^2))",
                            SHIFTS)
                    .as(
                            "lj/sf/dipole/sf cutoff coulomb?: " + LJ
                                    + " coulomb? = 4 * epsilon * ((sigma/r)^12 - (sigma/r)^6 + (6 * (sigma/cutoff)^12 - 3 * (sigma/cutoff)^6) * (r/cutoff)^2"
                                    + " - 7 * (sigma/cutoff)^12 + 4 * (sigma/cutoff)^6)",
                            MIXES,
                            CUT,
                            SMOOTH_CHARGES,
                            DIPOLES)
                    .as("ufm cutoff: " + LJ + " = -epsilon * log(1 - exp(-(r/sigma)^2))", MIXES, SHIFTS)
                    .as("harmonic/cut: k cutoff = k * (cutoff - r)^2", MIXES),
            pair("table", Styles.TABLE + " cutoff", PairStyles::table).as("table: cutoff?"));

    /** The styles of LAMMPS that have just charges, or nothing. */
    public static final List<LammpsStyle> WITHOUT_POTENTIAL = List.of(
            LammpsStyle.of(Style.NONE, "coul/cut coulomb: coulomb?", MIXES, CUT),
            LammpsStyle.of(Style.NONE, "coul/debye kappa coulomb: coulomb?", MIXES, DEBYE),
            LammpsStyle.of(Style.NONE, "coul/dsf alpha coulomb:", MIXES, DSF),
            LammpsStyle.of(Style.NONE, "coul/long coulomb:", MIXES, EWALD),
            LammpsStyle.of(Style.NONE, "zero cutoff: cutoff?", MIXES));

    private PairStyles() {}

    private static Style<PairPotential> pair(String name, String keys, Function<StyleKeys, PairPotential> make) {
        return Style.named(name, keys, p -> make.apply((StyleKeys) p));
    }

    /** As in LAMMPS, σ = 0 is a way to say that a type feels nothing. For all types at once it would be a slip. */
    private static LennardJones lennardJones(StyleKeys p, double cutoff) {
        return new LennardJones(p.nonNegative("epsilon"), p.positiveForAll("sigma"), cutoff);
    }

    private static PairPotential switched(StyleKeys p) {
        if (p.cutoff() > 0 && p.positive("inner") >= p.cutoff()) {
            throw p.error("inner", "must lie below the cutoff. Lower it.");
        }
        return p.cutoff() == 0 || p.nonNegative("epsilon") == 0
                ? PairMatrix.noForce()
                : new SwitchedLennardJones(lennardJones(p, p.cutoff()), p.positive("inner"));
    }

    private static PairPotential spline(StyleKeys p) {
        return SplinedLennardJones.of(
                p.nonNegative("e0"), p.has("r0") || p.context.units() != Units.LJ ? p.positive("r0") : 1);
    }

    private static PairPotential wangFrenkel(StyleKeys p) {
        if (p.cutoff() > 0 && p.cutoff() <= p.positive("sigma")) {
            throw p.error("cutoff", "must lie beyond sigma, where the well is. Raise it.");
        }
        return p.cutoff() == 0
                ? PairMatrix.noForce()
                : WangFrenkel.of(
                        p.nonNegative("epsilon"),
                        p.positive("sigma"),
                        p.has("nu") ? p.whole("nu", 1, 64) : 1,
                        p.has("mu") ? p.whole("mu", 1, 64) : 1,
                        p.cutoff());
    }

    private static PairPotential cosineSquared(StyleKeys p) {
        boolean wall = p.hasWall();
        if (p.cutoff() > 0 && (p.cutoff() < p.positive("sigma") || (p.cutoff() == p.positive("sigma") && !wall))) {
            throw p.error("cutoff", "must lie beyond sigma, or at it with wca = true. Raise it.");
        }
        return new CosineSquared(p.any("epsilon"), p.positive("sigma"), p.cutoff(), wall);
    }

    private static PairPotential expanded(StyleKeys p) {
        return new Smooth.Pair(
                new Expanded(lennardJones(p, p.cutoff()), p.any("delta")),
                p.cutoff() == 0 ? 0 : Math.max(0, p.cutoff() + p.any("delta")));
    }

    private static PairPotential mie(StyleKeys p) {
        if (p.positive("n") <= p.positive("m")) {
            throw p.error("n", "is the repulsive exponent, and must be larger than m.");
        }
        return new Mie(
                p.nonNegative("epsilon"), p.positiveForAll("sigma"), p.positive("n"), p.positive("m"), p.cutoff());
    }

    private static PairPotential table(StyleKeys p) {
        StyleKeys.Table table = p.table();
        double[] r = table.r();
        if (r[0] < 0 || table.force().length == 0) {
            throw p.error("r", "must hold three or more rising distances, and energy and force as many values.");
        }
        double cutoff = p.has("cutoff") ? p.positive("cutoff") : r[r.length - 1];
        if (cutoff < 1.01 * r[0] || cutoff > r[r.length - 1] * (1 + 1e-9)) {
            throw p.error(
                    "cutoff", "must lie inside the table, which runs from " + r[0] + " to " + r[r.length - 1] + ".");
        }
        return new TabulatedPair(r, table.energy(), table.force(), cutoff);
    }
}
