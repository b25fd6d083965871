package akkagjf.engine.input;

import akkagjf.engine.keys.Section;
import akkagjf.engine.model.Units;
import akkagjf.engine.potential.LennardJones;
import akkagjf.engine.potential.Morse;
import akkagjf.engine.potential.PairPotential;
import akkagjf.engine.potential.Shifted;
import akkagjf.engine.potential.Soft;
import akkagjf.engine.potential.SplinedLennardJones;
import akkagjf.engine.potential.TabulatedPair;
import akkagjf.engine.potential.Yukawa;
import java.util.List;
import java.util.stream.IntStream;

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
            new Style<>("table", List.of("r", "energy", "force", "cutoff"), PairStyles::table));

    private PairStyles() {}

    /** As in LAMMPS, σ = 0 is a way to say that a type feels nothing. For all types at once it would be a slip. */
    private static LennardJones lennardJones(Parameters p, double cutoff) {
        return new LennardJones(p.nonNegative("epsilon"), p.positiveForAll("sigma"), cutoff);
    }

    private static PairPotential spline(Parameters p) {
        return SplinedLennardJones.of(
                p.nonNegative("e0"), p.has("r0") || p.context.units() != Units.LJ ? p.positive("r0") : 1);
    }

    private static PairPotential table(Parameters p) {
        if (!p.has("r")) {
            throw p.source("r").error("file", "is missing. Name a table file for every pair of types.");
        }
        Section source = p.source("r");
        double[] r = source.numbers("r");
        double[] energy = source.numbers("energy");
        double[] force = source.numbers("force");
        if (r.length < 3
                || energy.length != r.length
                || force.length != r.length
                || r[0] < 0
                || IntStream.range(1, r.length).anyMatch(i -> r[i] <= r[i - 1])) {
            throw source.error("r", "must hold three or more rising distances, and energy and force as many values.");
        }
        double cutoff = p.has("cutoff") ? p.positive("cutoff") : r[r.length - 1];
        if (cutoff < 1.01 * r[0] || cutoff > r[r.length - 1] * (1 + 1e-9)) {
            throw p.source("cutoff")
                    .error(
                            "cutoff",
                            "must lie inside the table, which runs from " + r[0] + " to " + r[r.length - 1] + ".");
        }
        return new TabulatedPair(r, energy, force, cutoff);
    }
}
