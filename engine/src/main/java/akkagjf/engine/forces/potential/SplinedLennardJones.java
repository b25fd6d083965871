package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.potential.LennardJones;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.Optional;

/**
 * The paper's potential: Lennard-Jones with its minimum −e0 at r0 up to the inflection point r<sub>s</sub>, and then
 * a4·(r − r<sub>c</sub>)⁴ + a8·(r − r<sub>c</sub>)⁸, which reaches zero smoothly at the cutoff r<sub>c</sub>.
 */
public record SplinedLennardJones(LennardJones inner, double joint, double cutoff, double a4, double a8)
        implements PairPotential {
    public static SplinedLennardJones of(double e0, double r0) {
        LennardJones unit = new LennardJones(1, r0 / LennardJones.MINIMUM, r0);
        double joint = r0 * StrictMath.pow(13.0 / 7, 1.0 / 6);
        double energy = unit.energy(joint * joint);
        double slope = -unit.virial(joint * joint) / joint;
        double span = -32 * energy / (11 * slope);
        return new SplinedLennardJones(
                new LennardJones(e0, unit.sigma(), joint),
                joint,
                joint + span,
                e0 * (8 * energy + span * slope) / (4 * StrictMath.pow(span, 4)),
                -e0 * (4 * energy + span * slope) / (4 * StrictMath.pow(span, 8)));
    }

    @Override
    public double energy(double r2) {
        if (r2 <= joint * joint) {
            return inner.energy(r2);
        }
        double d = Math.sqrt(r2) - cutoff;
        double d4 = d * d * d * d;
        return d4 * (a4 + a8 * d4);
    }

    @Override
    public double virial(double r2) {
        return r2 <= joint * joint ? inner.virial(r2) : outerVirial(r2);
    }

    private double outerVirial(double r2) {
        double r = Math.sqrt(r2);
        double d = r - cutoff;
        double d3 = d * d * d;
        return -r * d3 * (4 * a4 + 8 * a8 * d3 * d);
    }

    @Override
    public Optional<LennardJones> lennardJones() {
        return Optional.of(inner);
    }
}
