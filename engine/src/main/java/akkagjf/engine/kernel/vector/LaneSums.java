package akkagjf.engine.kernel.vector;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.spi.model.Forces;

/** One sum of rounded terms over a pair list, lane by lane. It makes sure that no total can wrap. */
final class LaneSums {
    /** Each unit of a cluster's {@link PairList#weight} gives a site four terms of up to 2<sup>21</sup>. */
    private static final int SAFE_WEIGHT = 255;

    final ClusterBlocks blocks = new ClusterBlocks();

    private final WideSums wideSums = new WideSums(blocks);

    /** Whether some cluster is in so many entries that it needs wide sums. */
    private boolean wide;

    static boolean needsWideSums(PairList list) {
        int most = 0;
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            most = Math.max(most, list.weight[cluster]);
        }
        return most > SAFE_WEIGHT;
    }

    void prepare(Sites sites, PairList list) {
        wide = needsWideSums(list);
        if (wide) {
            wideSums.prepare(list);
        }
        blocks.prepare(sites, list);
    }

    boolean isWide() {
        return wide;
    }

    /** Is told of each run of a cluster's entries that has been added to the blocks. */
    void count(PairList list, int cluster, int from, int to, Forces target) {
        if (wide) {
            wideSums.count(list, cluster, from, to, target);
        }
    }

    /** Hands over the totals of some clusters. They are final once their own entries are done. */
    void collect(int fromCluster, int toCluster, Forces target) {
        for (int cluster = fromCluster; cluster < toCluster && wide; cluster++) {
            wideSums.finish(cluster, target);
        }
        for (int axis = 0; axis < 3 && !wide; axis++) {
            blocks.collect(fromCluster, toCluster, axis, target.quanta[axis]);
        }
    }
}
