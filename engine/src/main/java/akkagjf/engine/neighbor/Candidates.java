package akkagjf.engine.neighbor;

/** The clusters that may be near one cluster, and how near each is. */
public final class Candidates {
    public int[] cluster = {};

    /** At every fourth index, the bits of the least r² between the two clusters' sites, in ticks. */
    public int[] r2Bits = {};

    public int count;

    /** Makes room for this many clusters, and for a vector that is stored at the last of them. */
    void reserve(int clusters) {
        if (clusters + Sites.WIDEST > cluster.length) {
            cluster = new int[2 * clusters + Sites.WIDEST];
            r2Bits = new int[cluster.length * Sites.CLUSTER];
        }
    }
}
