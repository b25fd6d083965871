package akkagjf.engine.forces.pair;

import akkagjf.engine.core.failure.UnstableException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.Forces;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The path for pairs that the kernels cannot do well: those inside the core, and those in a gap of a table. The kernels add nothing for them, and this adds their true force in double precision. Its sums are integers too, so
 * their order does not matter.
 */
public final class ExactPairs {
    /** A force or energy beyond this is taken as infinite, so that no sum or square of it can overflow. */
    public static final double HUGE = 1e100;

    /** A term is a high and a low word of this many units. That leaves each sum 23 bits for carries. */
    private static final double WORD = 0x1p40;

    private static final int ROW = Sites.CLUSTER * 3 * 2;

    /** The first row takes the terms of ghosts, and is never read. */
    private static final int DISCARDED = 0;

    private final PairTerms terms;
    private final ClosePairs close;
    private final PairPotential[] potentials;

    /** The force of one unit of the sums: the unit of the kernels' remainders. */
    private final double unit;

    /** The clusters that may list such a pair, as the kernel finds them. */
    public final BitSet suspects = new BitSet();

    /** The owned clusters that have sums, and where in {@link #words} those begin. Few do, as a rule. */
    private final BitSet touched = new BitSet();

    private int[] rowOfCluster = {};
    private long[] words = new long[ROW];
    private int used = ROW;

    /** By slot, the terms that two words cannot hold. */
    private final Map<Integer, ExactSum[]> giants = new HashMap<>();

    public ExactPairs(PairTerms terms, ClosePairs close) {
        this.terms = terms;
        this.close = close;
        potentials = terms.potentials.potentials().toArray(PairPotential[]::new);
        unit = terms.quantum / PairTerms.FINE_PER_QUANTUM;
    }

    /** Corrects the forces for the clusters that were reported since the last call. */
    public void correct(Sites sites, PairList list, Forces forces) {
        if (suspects.isEmpty()) {
            return;
        } else if (rowOfCluster.length < list.clusters) {
            rowOfCluster = new int[list.weight.length];
        }
        for (int cluster = suspects.nextSetBit(0); cluster >= 0; cluster = suspects.nextSetBit(cluster + 1)) {
            for (int nth = close.find(list, cluster, terms.exactBelow) - 1; nth >= 0; nth--) {
                correct(sites, close.first(nth), close.second(nth), close.r2Bits(nth));
            }
        }
        for (int cluster = touched.nextSetBit(0); cluster >= 0; cluster = touched.nextSetBit(cluster + 1)) {
            for (int at = rowOfCluster[cluster], site = 0; site < Sites.CLUSTER; site++) {
                for (int axis = 0; axis < 3; axis++, at += 2) {
                    forces.add(axis, cluster * Sites.CLUSTER + site, (words[at] * WORD + words[at + 1]) * unit);
                }
            }
        }
        giants.forEach((slot, sums) -> {
            for (int axis = 0; axis < 3 && slot < sites.owned; axis++) {
                forces.add(axis, slot, sums[axis].value() * unit);
            }
        });
        suspects.clear();
        touched.clear();
        giants.clear();
        used = ROW;
    }

    private void correct(Sites sites, int i, int j, int r2Bits) {
        int pair = terms.pair(sites, i, j);
        if (!terms.isExact(pair, r2Bits)) {
            return;
        }
        PairPotential potential = potentials[pair];
        double r2 = terms.exactLength2(sites, i, j);
        double exact = r2 == 0 ? 0 : potential.virial(r2) / r2;
        if (!(Math.abs(r2 == 0 ? potential.energy(0) : exact) < HUGE)) {
            throw tooClose(sites.id[i], sites.id[j], Math.sqrt(r2), potential.innerLimit());
        }

        double perLength = exact * sites.shrinkage(i, j) / unit;
        int first = row(i);
        int second = j < sites.owned ? row(j) : DISCARDED;
        for (int axis = 0; axis < 3; axis++) {
            double term = perLength * terms.exactSeparation(sites, axis, i, j);

            if (Math.abs(term) < WORD * WORD) {
                double high = Math.rint(term * (1 / WORD));
                long low = (long) Math.rint(term - high * WORD);
                words[first + 2 * axis] += (long) high;
                words[first + 2 * axis + 1] += low;
                words[second + 2 * axis] -= (long) high;
                words[second + 2 * axis + 1] -= low;
            } else {
                giants.computeIfAbsent(i, _ -> ExactSum.zeros(3))[axis].add(term);
                giants.computeIfAbsent(j, _ -> ExactSum.zeros(3))[axis].add(-term);
            }
        }
    }

    /** Where a slot's words begin. */
    private int row(int slot) {
        int cluster = slot / Sites.CLUSTER;
        if (!touched.get(cluster)) {
            touched.set(cluster);
            words = used == words.length ? Arrays.copyOf(words, 2 * used) : words;
            Arrays.fill(words, used, used + ROW, 0);
            rowOfCluster[cluster] = used;
            used += ROW;
        }
        return rowOfCluster[cluster] + 3 * 2 * (slot % Sites.CLUSTER);
    }

    public static UnstableException tooClose(int idA, int idB, double distance, double innerLimit) {
        String where = distance == 0
                ? "at the same place"
                : Words.number(distance) + " apart, "
                        + (distance < innerLimit
                                ? "below the table's first distance " + Words.number(innerLimit)
                                : "where their force is beyond any number, or not defined");
        int lower = Math.min(idA, idB);
        return new UnstableException(lower, "particles " + lower + " and " + Math.max(idA, idB) + " are " + where);
    }
}
