package akkagjf.engine.forces.pair;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.spi.model.PairMatrix;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Chooses the unit in which pair forces are summed, and what is left to {@link ExactPairs}.
 *
 * <p>A term has 22 bits. They are enough for Lennard-Jones mixtures of like strengths at ordinary temperatures. In any
 * other system the sums are <em>split</em>: what rounding leaves of each term goes into a second sum, for 43 bits in all.
 */
final class ForceScale {
    /** The range of one rounded term, in quanta. */
    static final double TERM_RANGE = 0x1p22;

    /** The rms error that one sum may have, as a share of the rms force. */
    private static final double TOLERANCE = 1e-4;

    /** Attractions of fewer quanta than this round the same way for all neighbours, which adds up at a surface. */
    private static final double LEAST_TAIL = 8;

    /** Split sums cover this many times the strongest thermal force, for systems that are driven or squeezed. */
    private static final double HEADROOM = 16;

    /** But they cover no more than this many times the faintest force between neighbours, which thus keeps 18 bits. */
    private static final double SPLIT_RANGE = 0x1p26;

    final boolean split;

    /** The strongest force that the kernels may add. */
    final double limit;

    /** Just for the potentials that act between some particles. */
    private final Map<PairPotential, ThermalReach> reaches = new HashMap<>();

    ForceScale(PairMatrix table, Conditions conditions) {
        List<Long> counts = conditions.counts();
        double volume = conditions.box().volume();
        DoubleUnaryOperator spacing = conditions.box().dimension() == 2 ? Math::sqrt : StrictMath::cbrt;
        double particles = (double) counts.stream().mapToLong(Long::longValue).sum();
        Map<PairPotential, Long> likeCounts = new HashMap<>();
        for (int a = 0; a < table.types(); a++) {
            for (int b = a; b < table.types(); b++) {
                if (conditions.canMeet(a, b)) {
                    likeCounts.merge(table.between(a, b), a == b ? counts.get(a) : 0, Long::sum);
                }
            }
        }
        likeCounts.forEach((potential, alike) -> {
            if (potential.cutoff() > 0) {
                ThermalReach reach = ThermalReach.of(
                        potential,
                        conditions,
                        spacing.applyAsDouble(volume / particles),
                        spacing.applyAsDouble(volume / alike));
                if (reach.strongest() > 0 || potential.energy(potential.cutoff() * potential.cutoff()) != 0) {
                    reaches.put(potential, reach);
                }
            }
        });
        double strongest = reaches.values().stream()
                .mapToDouble(ThermalReach::strongest)
                .max()
                .orElse(0);
        split = (conditions.cold() && !reaches.isEmpty())
                || !reaches.keySet().stream()
                        .allMatch(potential ->
                                oneSumServes(potential, strongest, particles / volume, conditions.measured()));
        double weakest = reaches.values().stream()
                .mapToDouble(ThermalReach::faintest)
                .filter(force -> force > 0)
                .min()
                .orElse(1);
        limit = strongest == 0
                ? 1
                : split ? Math.max(1e-100, Math.min(HEADROOM * strongest, SPLIT_RANGE * weakest)) : strongest;
    }

    /** The force of one quantum. It has a margin for what lies between the distances that were looked at. */
    double quantum() {
        return 1.05 * limit / range();
    }

    /** The quanta that a term can have. Split sums can spare a bit, which doubles the terms that a sum can hold. */
    double range() {
        return split ? TERM_RANGE / 2 : TERM_RANGE;
    }

    /** The distance beyond which no term is over half of {@link #TERM_RANGE}. */
    double strongWithin() {
        return split
                ? 0
                : reaches.keySet().stream()
                        .mapToDouble(each -> inwardsTo(each, each.cutoff(), limit / 2))
                        .max()
                        .orElse(0);
    }

    /** Goes inwards from a distance for as long as the force stays within a bound. */
    private static double inwardsTo(PairPotential potential, double from, double force) {
        double r = from;
        for (double next = r;
                next > ThermalReach.innermost(potential) && Math.abs(potential.virial(next * next)) <= force * next;
                next *= ThermalReach.INWARDS) {
            r = next;
        }
        return r;
    }

    /** Whether some particles feel a potential, and it is not zero. */
    boolean acts(PairPotential potential) {
        return reaches.containsKey(potential);
    }

    double faintestForce(PairPotential potential) {
        return acts(potential) ? reach(potential).faintest() : 0;
    }

    /** In a gas, whose neighbours are far apart, it is still the force of a collision that one sum must resolve. */
    double typicalForce(PairPotential potential) {
        if (!acts(potential)) {
            return 0;
        }
        double collision = split
                ? 0
                : potential
                        .lennardJones()
                        .map(own -> 2 * own.epsilon() / own.sigma())
                        .orElse(0.0);
        return Math.max(collision, reach(potential).typical());
    }

    /**
     * The distance within which every pair is left to {@link ExactPairs}.
     *
     * @param fitted whether the form is fitted, and so checks all distances beyond it for itself
     */
    double core(PairPotential potential, boolean fitted) {
        ThermalReach reach = reach(potential);
        if (!split) {
            return Math.max(reach.radius(), reach.stiffWithin());
        }
        return Math.max(inwardsTo(potential, fitted ? reach.radius() : potential.cutoff(), limit), reach.stiffWithin());
    }

    /** Each term is off by up to half a quantum. A dense Lennard-Jones system has forces of over 10·ε/σ, unless cold. */
    private boolean oneSumServes(PairPotential potential, double strongest, double density, double kT) {
        return potential
                .lennardJones()
                .filter(own -> {
                    double sigma = own.sigma();
                    double neighbours = 4.2
                            * StrictMath.pow(potential.cutoff(), 3)
                            * Math.max(density, 0.85 / (sigma * sigma * sigma));
                    double force = 10 * Math.sqrt(own.epsilon() * Math.min(own.epsilon(), kT)) / sigma;
                    double tail = 24 * own.epsilon() / sigma * StrictMath.pow(sigma / potential.cutoff(), 7);
                    double quantum = strongest / TERM_RANGE;
                    return quantum * Math.sqrt(neighbours / 12) <= TOLERANCE * force && tail >= LEAST_TAIL * quantum;
                })
                .isPresent();
    }

    private ThermalReach reach(PairPotential potential) {
        return requireNonNull(reaches.get(potential));
    }
}
