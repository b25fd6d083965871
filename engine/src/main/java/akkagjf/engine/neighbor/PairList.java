package akkagjf.engine.neighbor;

import java.util.Arrays;

/**
 * For each owned cluster, the clusters that come within a radius of it. A pair of owned clusters is listed once, under
 * the lower one. Each entry has a mask of the {@link Tile} lanes that count: vacant slots and excluded pairs do not.
 */
public final class PairList {
    /** Where each owned cluster's entries begin. */
    public int[] start = {0};

    /** The other cluster of each entry. */
    public int[] partner = {};

    public char[] mask = {};

    /** How many entries name each cluster as the other. */
    public int[] mentions = {};

    /** The number of owned clusters. */
    public int clusters;

    private byte[] present = {};

    public int size() {
        return start[clusters];
    }

    /** Leaves the pair of two slots out. At least one of them is owned. */
    public void exclude(int slotA, int slotB) {
        int first = Math.min(slotA, slotB);
        int second = Math.max(slotA, slotB);
        for (int entry = start[first >> 2]; entry < start[(first >> 2) + 1]; entry++) {
            if (partner[entry] == second >> 2) {
                mask[entry] &= (char) ~(1 << Tile.lane(first & 3, second & 3));
                return;
            }
        }
    }

    /** Starts a list for freshly sorted sites. */
    void clear(Sites sites) {
        int all = sites.count / Sites.CLUSTER;
        clusters = sites.owned / Sites.CLUSTER;
        if (all >= mentions.length) {
            mentions = new int[all + all / 16 + 16];
            start = new int[mentions.length];
            present = new byte[mentions.length];
        }
        Arrays.fill(mentions, 0);
        int[] id = sites.id;
        for (int cluster = 0; cluster < all; cluster++) {
            int slot = cluster * Sites.CLUSTER;
            present[cluster] = (byte) (-id[slot] >>> 31
                    | -id[slot + 1] >>> 31 << 1
                    | -id[slot + 2] >>> 31 << 2
                    | -id[slot + 3] >>> 31 << 3);
        }
    }

    void reserve(int entries) {
        if (entries > partner.length) {
            partner = Arrays.copyOf(partner, entries + entries / 8 + 1024);
            mask = Arrays.copyOf(mask, partner.length);
        }
    }

    /** Closes a cluster's entries, which the search has appended to {@link #partner}. */
    void close(int cluster, int end) {
        int own = Tile.lanes(present[cluster], 0xF);
        for (int entry = start[cluster]; entry < end; entry++) {
            int other = partner[entry];
            mentions[other]++;
            mask[entry] = (char) (own & present[other] * 0x1111);
        }
        if (end > start[cluster]) {
            mask[start[cluster]] &= (char) Tile.TRIANGLE;
        }
        start[cluster + 1] = end;
    }
}
