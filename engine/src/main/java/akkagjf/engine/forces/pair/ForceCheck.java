package akkagjf.engine.forces.pair;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.model.Weights;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.Arrays;
import java.util.List;

/**
 * Compares the forces on a sample of particles with a plain sum in double precision, which uses no pair list, no table
 * of parabolas and no rounding. The sample is chosen by id, so the result is the same on any grid.
 */
public final class ForceCheck {
    /** For each type, the sums of the squares of: the errors, the typical force, the forces, and their single terms. */
    static final int SUMS = 4;

    /** The sample has about this many particles, and at least {@link #LEAST_OF_A_TYPE} of each type. */
    private static final double SAMPLE = 64;

    private static final double LEAST_OF_A_TYPE = 8;

    private final PairTerms terms;
    private final Box box;
    private final List<Long> counts;
    private final Weights weights;

    /** The cutoff in ticks along each axis, rounded up. */
    private final long[] reach = new long[3];

    /** A pair whose weight is not 1 is no part of the pair sum. */
    public ForceCheck(PairTerms terms, Box box, List<Long> counts, Weights weights) {
        this.terms = terms;
        this.box = box;
        this.counts = counts;
        this.weights = weights;
        double cutoff = terms.potentials.cutoff();
        Arrays.setAll(reach, axis -> box.ticks(axis, cutoff * (1 + 1e-6)));
    }

    /**
     * A cell's share of the sums, for {@link ForceError#of}.
     *
     * @param others the part of the forces that does not come from pairs
     */
    public ExactSum[] measure(Particles particles, Sites sites, Forces forces, Forces others) {
        ExactSum[] sums = ExactSum.zeros(SUMS * terms.types);
        double ofEachType = Math.max(LEAST_OF_A_TYPE, SAMPLE / terms.types);
        double[] share =
                counts.stream().mapToDouble(count -> ofEachType / count).toArray();
        for (int slot = 0; slot < particles.count; slot++) {
            // The multiples of the golden ratio spread evenly over the ids.
            double draw = Integer.toUnsignedLong(particles.id[slot] * 0x9E3779B9) * 0x1p-32;
            if (particles.id[slot] != Particles.VACANT && draw < share[sites.type[slot]]) {
                ExactSum[] plain = plainSum(particles, sites, slot);
                int first = SUMS * sites.type[slot];
                double typical = terms.typicalForce(sites.type[slot]);
                sums[first + 1].add(typical * typical);
                for (int axis = 0; axis < 3; axis++) {
                    double force = plain[axis].value();
                    double error = forces.total(axis, slot) - (force + others.total(axis, slot));
                    sums[first].add(error * error);
                    // Beside far stronger bonds, the pair force is lost in the rounding of the total, and rightly so.
                    double size = Math.max(Math.abs(force), 1e-8 * Math.abs(others.total(axis, slot)));
                    sums[first + 2].add(size * size);
                }
                sums[first + 3].add(plain[3].value());
            }
        }
        return sums;
    }

    /** The three components of the pair force on a slot, and the sum of the squares of its terms. */
    private ExactSum[] plainSum(Particles particles, Sites sites, int i) {
        ExactSum[] sums = ExactSum.zeros(4);
        double[] d = new double[3];
        for (int j = nextNear(sites, i, 0); j < sites.count; j = nextNear(sites, i, j + 1)) {
            if (j == i || sites.id[j] == Particles.VACANT) {
                continue;
            }
            double r2 = 0;
            for (int axis = 0; axis < 3; axis++) {
                // The particle's own fraction of a tick shows what whole ticks cost. Those of ghosts are not known
                // here.
                d[axis] = terms.exactSeparation(sites, axis, i, j) + particles.tickFraction[axis][i] * box.tick(axis);
                r2 += d[axis] * d[axis];
            }
            r2 *= sites.shrinkage(i, j);
            PairPotential potential = terms.potentials.between(sites.type[i], sites.type[j]);
            if (isInRange(sites, i, j, potential)
                    && !sites.excludes(i, j)
                    && (!particles.linked || weights.of(Connectivity.bondsTo(particles.links[i], sites.id[j])) == 1)) {
                double inside = Math.max(r2, Math.nextUp(potential.innerLimit() * potential.innerLimit()));
                double factor = terms.exactLength2(sites, i, j) == 0
                        ? 0
                        : potential.virial(inside) / inside * sites.shrinkage(i, j);
                for (int axis = 0; axis < 3; axis++) {
                    sums[axis].add(factor * d[axis]);
                }
                sums[3].add(factor * factor * r2);
            }
        }
        return sums;
    }

    /** The first slot from a given one that lies in the cube of the cutoff around another. */
    private int nextNear(Sites sites, int centre, int from) {
        int[] x = sites.position[0];
        int[] y = sites.position[1];
        int[] z = sites.position[2];
        int j = from;
        while (j < sites.count
                && (Math.abs((long) (x[centre] - x[j])) > reach[0]
                        || Math.abs((long) (y[centre] - y[j])) > reach[1]
                        || Math.abs((long) (z[centre] - z[j])) > reach[2])) {
            j++;
        }
        return j;
    }

    /** A pair within rounding of the cutoff is rightly on either side of it, so there the kernels' word is taken. */
    private boolean isInRange(Sites sites, int i, int j, PairPotential potential) {
        double share = terms.exactLength2(sites, i, j) / (potential.cutoff() * potential.cutoff());
        if (!(Math.abs(share - 1) < 1e-6)) {
            return share < 1;
        }
        return PairTerms.shrunk(
                        PairTerms.squareBits(
                                terms.separation(sites, 0, i, j),
                                terms.separation(sites, 1, i, j),
                                terms.separation(sites, 2, i, j)),
                        sites.shrinkage(i, j))
                < terms.cutoffBits[terms.pair(sites, i, j)];
    }
}
