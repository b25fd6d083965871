package akkagjf.engine.simd;

import akkagjf.engine.force.CorePairs;
import akkagjf.engine.force.Forces;
import akkagjf.engine.force.PairKernel;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.force.ScalarPairKernel;
import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.neighbor.Tile;

/** The pair sum with one pair to a lane. It drives a {@link TileLoop} and makes sure that no sum can wrap. */
final class VectorPairKernel implements PairKernel {
    private static final int PARTS = Tile.LANES / Lanes.COUNT;

    /** This many terms of 2<sup>22</sup> fit an {@code int}. */
    private static final int SAFE_TERMS = 511;

    private final PairTerms terms;
    private final TileLoop loop;
    private final TileSums sums;
    private final ScalarPairKernel wide;

    /** Whether a single lane could overflow, which takes many hundreds of neighbours. */
    private boolean crowded;

    VectorPairKernel(PairTerms terms) {
        this.terms = terms;
        loop = TileLoops.of(terms);
        sums = new TileSums(terms);
        wide = new ScalarPairKernel(terms);
    }

    @Override
    public void prepare(Sites sites, PairList list) {
        int most = 0;
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            most = Math.max(most, list.start[cluster + 1] - list.start[cluster] + list.mentions[cluster]);
        }
        crowded = most * PARTS > SAFE_TERMS;
        if (crowded) {
            wide.prepare(sites, list);
        } else {
            sums.prepare(sites, list);
        }
    }

    @Override
    public void sum(Sites sites, PairList list, Forces forces, CorePairs cores) {
        if (crowded) {
            wide.sum(sites, list, forces, cores);
            return;
        }
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            for (int part = 0; part < PARTS; part++) {
                if (loop.accumulate(terms, sites, list, sums, cluster, part)) {
                    cores.suspect(cluster);
                }
            }
            // Collecting one cluster late gives its stores time to land.
            if (cluster > 0) {
                collect(list, cluster - 1, forces);
            }
        }
        if (list.clusters > 0) {
            collect(list, list.clusters - 1, forces);
        }
    }

    private void collect(PairList list, int cluster, Forces forces) {
        int entries = list.start[cluster + 1] - list.start[cluster];
        int mentions = list.mentions[cluster];
        if ((entries + mentions) * Sites.CLUSTER <= SAFE_TERMS) {
            sums.collect(cluster, entries - mentions, forces);
        } else {
            sums.collectWide(cluster, entries - mentions, forces);
        }
    }

    @Override
    public void distances(Sites sites, PairList list, int cluster, int[] r2Bits) {
        for (int part = 0; part < PARTS; part++) {
            loop.distances(terms, sites, list, cluster, part, r2Bits);
        }
    }
}
