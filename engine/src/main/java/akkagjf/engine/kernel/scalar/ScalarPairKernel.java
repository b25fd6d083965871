package akkagjf.engine.kernel.scalar;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.forces.pair.ExactPairs;
import akkagjf.engine.forces.pair.PairKernel;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.spi.model.Forces;
import java.util.Arrays;

/** The pair sum without the Vector API. Its 64-bit sums hold any number of neighbours. */
public final class ScalarPairKernel implements PairKernel {
    private final PairTerms terms;

    /** The quanta along each axis, and then the remainders if the sums are split. */
    private final long[][] sums;

    private final Forces remainders;

    public ScalarPairKernel(PairTerms terms) {
        this.terms = terms;
        sums = new long[terms.split ? 6 : 3][0];
        remainders = new Forces(terms.quantum / PairTerms.FINE_PER_QUANTUM);
    }

    @Override
    public void prepare(Sites sites, PairList list) {
        if (sites.count > sums[0].length) {
            Arrays.setAll(sums, _ -> new long[sites.id.length]);
        }
    }

    @Override
    public void sum(Sites sites, PairList list, Forces forces, ExactPairs exact) {
        for (long[] column : sums) {
            Arrays.fill(column, 0);
        }
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            if (sumCluster(sites, list, cluster)) {
                exact.suspects.set(cluster);
            }
        }
        store(0, sites.owned, forces);
        if (terms.split) {
            remainders.begin(sites.owned);
            store(3, sites.owned, remainders);
            forces.addAll(remainders);
        }
    }

    private void store(int firstColumn, int slots, Forces target) {
        for (int axis = 0; axis < 3; axis++) {
            for (int slot = 0; slot < slots; slot++) {
                target.store(axis, slot, (double) sums[firstColumn + axis][slot]);
            }
        }
    }

    private boolean sumCluster(Sites sites, PairList list, int cluster) {
        boolean anyExact = false;
        for (int entry = list.start[cluster]; entry < list.end[cluster]; entry++) {
            for (int lanes = list.mask[entry]; lanes != 0; lanes &= lanes - 1) {
                int lane = Integer.numberOfTrailingZeros(lanes);
                int i = cluster * Sites.CLUSTER + Tile.first(lane);
                int j = list.partner[entry] * Sites.CLUSTER + Tile.second(lane);
                float dx = terms.separation(sites, 0, i, j);
                float dy = terms.separation(sites, 1, i, j);
                float dz = terms.separation(sites, 2, i, j);
                float shrinkage = sites.shrinkage(i, j);
                int r2 = PairTerms.shrunk(PairTerms.squareBits(dx, dy, dz), shrinkage);
                int pair = terms.pair(sites, i, j);
                if (terms.isExact(pair, r2)) {
                    anyExact = true;
                } else if (r2 < terms.cutoffBits[pair]) {
                    float factor = terms.form.factor(pair, Float.intBitsToFloat(r2));
                    add(0, i, j, factor, dx * shrinkage);
                    add(1, i, j, factor, dy * shrinkage);
                    add(2, i, j, factor, dz * shrinkage);
                }
            }
        }
        return anyExact;
    }

    private void add(int axis, int i, int j, float factor, float separation) {
        add(sums[axis], i, j, PairTerms.quanta(factor, separation));
        if (terms.split) {
            add(sums[3 + axis], i, j, PairTerms.remainder(factor, separation));
        }
    }

    private static void add(long[] sum, int i, int j, int quanta) {
        sum[i] += quanta;
        sum[j] -= quanta;
    }

    @Override
    public void distances(Sites sites, PairList list, int cluster, int[] r2Bits) {
        for (int entry = list.start[cluster], at = 0; entry < list.end[cluster]; entry++) {
            for (int lane = 0; lane < Tile.LANES; lane++) {
                int i = cluster * Sites.CLUSTER + Tile.first(lane);
                int j = list.partner[entry] * Sites.CLUSTER + Tile.second(lane);
                r2Bits[at++] = PairTerms.squareBits(
                        terms.separation(sites, 0, i, j),
                        terms.separation(sites, 1, i, j),
                        terms.separation(sites, 2, i, j));
            }
        }
    }
}
