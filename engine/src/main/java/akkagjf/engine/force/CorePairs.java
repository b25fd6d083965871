package akkagjf.engine.force;

import akkagjf.engine.failure.UnstableException;
import akkagjf.engine.failure.Words;
import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.potential.PairPotential;
import akkagjf.engine.statistics.ExactSum;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The slow, wide path for pairs too close for the integer sums. The kernel has added the term for the core's edge; this
 * adds the difference to the true force, in double precision and in exact sums.
 */
public final class CorePairs {
    /** A force or energy beyond this is taken as infinite, so that no sum or square of it can overflow. */
    public static final double HUGE = 1e100;

    private final PairTerms terms;
    private final ClosePairs close;
    private final int outermostCore;
    private final BitSet suspects = new BitSet();
    private final Map<Integer, ExactSum[]> corrections = new HashMap<>();

    public CorePairs(PairTerms terms, ClosePairs close) {
        this.terms = terms;
        this.close = close;
        this.outermostCore = Arrays.stream(terms.coreBits).max().orElse(0);
    }

    public void suspect(int cluster) {
        suspects.set(cluster);
    }

    /** Corrects the forces for the clusters that were reported since the last call. */
    public void correct(Sites sites, PairList list, Forces forces) {
        if (suspects.isEmpty()) {
            return;
        }
        for (int cluster = suspects.nextSetBit(0); cluster >= 0; cluster = suspects.nextSetBit(cluster + 1)) {
            for (int nth = close.find(list, cluster, outermostCore + 1) - 1; nth >= 0; nth--) {
                correct(sites, close.first(nth), close.second(nth), close.r2Bits(nth));
            }
        }
        corrections.forEach((slot, sums) -> {
            for (int axis = 0; axis < 3 && slot < sites.owned; axis++) {
                forces.store(axis, slot, forces.quanta[axis][slot] + Math.rint(sums[axis].value() / terms.quantum));
            }
        });
        suspects.clear();
        corrections.clear();
    }

    private void correct(Sites sites, int i, int j, int r2Bits) {
        int pair = terms.pair(sites, i, j);
        if (r2Bits > terms.coreBits[pair]) {
            return;
        }
        PairPotential potential = terms.potentials.potentials().get(pair);
        double r2 = terms.length2(r2Bits);
        double exact = r2 == 0 ? 0 : potential.virial(r2) / r2 * terms.tick;
        if (!(Math.abs(potential.energy(r2)) < HUGE && Math.abs(exact) < HUGE)) {
            throw tooClose(sites.id[i], sites.id[j], Math.sqrt(r2), potential.innerLimit());
        }
        float added = terms.factor(pair, terms.coreBits[pair]);
        for (int axis = 0; axis < 3; axis++) {
            float separation = terms.separation(sites, axis, i, j);
            double missing = exact * separation - PairTerms.quanta(added, separation) * terms.quantum;
            corrections.computeIfAbsent(i, _ -> ExactSum.zeros(3))[axis].add(missing);
            corrections.computeIfAbsent(j, _ -> ExactSum.zeros(3))[axis].add(-missing);
        }
    }

    static UnstableException tooClose(int idA, int idB, double distance, double innerLimit) {
        String where = distance == 0
                ? "at the same place"
                : Words.number(distance) + " apart, "
                        + (distance < innerLimit
                                ? "below the table's first distance " + Words.number(innerLimit)
                                : "where their force is beyond any number");
        int lower = Math.min(idA, idB);
        return new UnstableException(lower, "particles " + lower + " and " + Math.max(idA, idB) + " are " + where);
    }
}
