package akkagjf.engine.simd;

import akkagjf.engine.force.Forces;
import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;

/** One sum of rounded terms over a pair list, lane by lane. It makes sure that no total can wrap. */
final class LaneSums {
    final ClusterBlocks blocks = new ClusterBlocks();
    private final WideSums wideSums = new WideSums(blocks);

    /** Whether some cluster is in so many entries that it needs wide sums. */
    private boolean wide;

    void prepare(Sites sites, PairList list, boolean withTypes) {
        int most = 0;
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            most = Math.max(most, list.start[cluster + 1] - list.start[cluster] + list.mentions[cluster]);
        }
        wide = most > WideSums.SAFE_ENTRIES;
        if (wide) {
            wideSums.prepare(list);
        }
        blocks.prepare(sites, list, withTypes);
    }

    boolean isWide() {
        return wide;
    }

    /** Adds the buffered terms of a run of a cluster's entries. */
    void add(TileBuffer buffer, PairList list, int cluster, int from, int to, Forces target) {
        buffer.addTo(blocks, list, cluster, from, to);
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
