package akkagjf.engine.input.runfile;

import akkagjf.engine.forces.potential.AshbaughHatch;
import akkagjf.engine.forces.potential.Buckingham;
import akkagjf.engine.forces.potential.CosineSquared;
import akkagjf.engine.forces.potential.Expanded;
import akkagjf.engine.forces.potential.Gaussian;
import akkagjf.engine.forces.potential.Mie;
import akkagjf.engine.forces.potential.Morse;
import akkagjf.engine.forces.potential.Soft;
import akkagjf.engine.forces.potential.SplinedLennardJones;
import akkagjf.engine.forces.potential.TabulatedPair;
import akkagjf.engine.forces.potential.WangFrenkel;
import akkagjf.engine.forces.potential.Yukawa;
import akkagjf.engine.io.formats.LammpsTable;
import akkagjf.engine.spi.model.PairMatrix;
import akkagjf.engine.spi.model.Units;
import akkagjf.engine.spi.potential.LennardJones;
import akkagjf.engine.spi.potential.PairPotential;
import akkagjf.engine.spi.potential.Shifted;
import akkagjf.engine.spi.potential.Smooth;
import java.util.List;

/** The pair styles. To add one, write its {@link PairPotential} and list it here; it runs on the vector path as a table. */
final class PairStyles {
    static final List<Style<PairPotential>> ALL = List.of(
            new Style<>("lj", List.of("epsilon", "sigma", "cutoff"), p -> lennardJones(p, p.cutoff())),
            new Style<>("lj-spline", List.of("e0", "r0"), PairStyles::spline),
            new Style<>(
                    "wca",
                    List.of("epsilon", "sigma"),
                    p -> Shifted.inEnergy(lennardJones(p, LennardJones.MINIMUM * p.nonNegative("sigma")))),
            new Style<>(
                    "morse",
                    List.of("d0", "alpha", "r0", "cutoff"),
                    p -> new Morse(p.nonNegative("d0"), p.nonNegative("alpha"), p.nonNegative("r0"), p.cutoff())),
            new Style<>(
                    "yukawa",
                    List.of("a", "cutoff", "kappa"),
                    p -> new Yukawa(p.any("a"), p.nonNegative("kappa"), p.cutoff())),
            new Style<>("soft", List.of("a", "cutoff"), p -> new Soft(p.any("a"), p.cutoff())),
            new Style<>(
                    "ashbaugh-hatch",
                    List.of("epsilon", "sigma", "lambda", "cutoff"),
                    p -> new AshbaughHatch(lennardJones(p, p.cutoff()), p.any("lambda"))),
            new Style<>("wang-frenkel", List.of("epsilon", "sigma", "nu", "mu", "cutoff"), PairStyles::wangFrenkel),
            new Style<>("cosine-squared", List.of("epsilon", "sigma", "cutoff", "wca"), PairStyles::cosineSquared),
            new Style<>(
                    "lj-expand",
                    List.of("epsilon", "sigma", "delta", "cutoff"),
                    p -> new Smooth.Pair(
                            new Expanded(lennardJones(p, p.cutoff()), p.any("delta")),
                            p.cutoff() == 0 ? 0 : Math.max(0, p.cutoff() + p.any("delta")))),
            new Style<>("mie", List.of("epsilon", "sigma", "n", "m", "cutoff"), PairStyles::mie),
            new Style<>(
                    "buckingham",
                    List.of("a", "rho", "c", "cutoff"),
                    p -> new Buckingham(p.any("a"), p.positive("rho"), p.any("c"), p.cutoff())),
            new Style<>(
                    "gaussian",
                    List.of("a", "b", "cutoff"),
                    p -> new Gaussian(p.any("a"), p.nonNegative("b"), p.cutoff())),
            new Style<>(
                    "formula", Style.with(Style.FORMULA, "cutoff"), p -> new Smooth.Pair(p.formula("r"), p.cutoff())),
            new Style<>("table", Style.with(Style.TABLE, "cutoff"), PairStyles::table));

    private PairStyles() {}

    /** As in LAMMPS, σ = 0 is a way to say that a type feels nothing. For all types at once it would be a slip. */
    private static LennardJones lennardJones(Parameters p, double cutoff) {
        return new LennardJones(p.nonNegative("epsilon"), p.positiveForAll("sigma"), cutoff);
    }

    private static PairPotential spline(Parameters p) {
        return SplinedLennardJones.of(
                p.nonNegative("e0"), p.has("r0") || p.context.units() != Units.LJ ? p.positive("r0") : 1);
    }

    private static PairPotential wangFrenkel(Parameters p) {
        if (p.cutoff() > 0 && p.cutoff() <= p.positive("sigma")) {
            throw p.source("cutoff").error("cutoff", "must lie beyond sigma, where the well is. Raise it.");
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

    private static PairPotential cosineSquared(Parameters p) {
        boolean wall = p.source("wca").flag("wca", false);
        if (p.cutoff() > 0 && (p.cutoff() < p.positive("sigma") || (p.cutoff() == p.positive("sigma") && !wall))) {
            throw p.source("cutoff").error("cutoff", "must lie beyond sigma, or at it with wca = true. Raise it.");
        }
        return new CosineSquared(p.any("epsilon"), p.positive("sigma"), p.cutoff(), wall);
    }

    private static PairPotential mie(Parameters p) {
        if (p.positive("n") <= p.positive("m")) {
            throw p.source("n").error("n", "is the repulsive exponent, and must be larger than m.");
        }
        return new Mie(
                p.nonNegative("epsilon"), p.positiveForAll("sigma"), p.positive("n"), p.positive("m"), p.cutoff());
    }

    private static PairPotential table(Parameters p) {
        LammpsTable table = p.table();
        double[] r = table.r();
        if (r[0] < 0 || table.force().length == 0) {
            throw p.source("r")
                    .error("r", "must hold three or more rising distances, and energy and force as many values.");
        }
        double cutoff = p.has("cutoff") ? p.positive("cutoff") : r[r.length - 1];
        if (cutoff < 1.01 * r[0] || cutoff > r[r.length - 1] * (1 + 1e-9)) {
            throw p.source("cutoff")
                    .error(
                            "cutoff",
                            "must lie inside the table, which runs from " + r[0] + " to " + r[r.length - 1] + ".");
        }
        return new TabulatedPair(r, table.energy(), table.force(), cutoff);
    }
}
