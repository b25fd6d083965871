package akkagjf.engine.core.pairlist;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * For each owned cluster, the clusters that come within the cutoff plus a skin of it. A pair of owned clusters is listed
 * once, under the lower one. Each entry has a mask of the {@link Tile} lanes that count: vacant slots and excluded pairs
 * do not.
 *
 * <p>A cluster's entries are ordered in shells by their distance at the time of the search. An entry in the skin cannot
 * matter until its sites have moved far enough, so a young list is walked just part of the way. That makes a wide skin
 * cheap, and searches rare.
 */
public final class PairList {
    /** The zone of a cluster whose forces need no ghost. Zones are bits, so that they make sets. */
    public static final int INTERIOR = 1;

    /** That of one which lists no ghost, but is listed by a cluster of the {@link #BORDER}. */
    public static final int FRINGE = 2;

    /** That of one which lists a ghost. */
    public static final int BORDER = 4;

    public static final int ALL_ZONES = INTERIOR | FRINGE | BORDER;

    /** Where each owned cluster's entries begin, and where those end that can be in range now. */
    public int[] start = {0};

    public int[] end = {};

    /** The other cluster of each entry. */
    public int[] partner = {};

    public char[] mask = {};

    /** For each cluster, the entries that it is part of. One that may get strong forces counts twice. */
    public int[] weight = {};

    /** The zone of each owned cluster. */
    public byte[] zone = {};

    /** The number of owned clusters. */
    public int clusters;

    /** For each cluster, how many entries there are up to the end of each shell, a byte to a shell; or 0 for no shells. */
    private long[] shellEnds = {};

    /** For each cluster, its occupied sites as 4 bits. */
    private byte[] present = {};

    /** For each cluster, the last entry that lists it, up to the cluster at hand. */
    private int[] entryOf = {};

    /** In ticks. */
    private float cutoff;

    /** In ticks too. */
    public float skin;

    public Shells shells = Shells.of(0, 0, 0);

    /** Makes ready to {@link #exclude} pairs of a cluster's sites. The clusters must come in rising order. */
    public void turnTo(int cluster) {
        if (cluster == 0) {
            entryOf = entryOf.length < weight.length ? new int[weight.length] : entryOf;
            Arrays.fill(entryOf, -1);
        }
        for (int entry = start[cluster]; entry < start[cluster + 1]; entry++) {
            entryOf[partner[entry]] = entry;
        }
    }

    /** Leaves a pair out if the cluster at hand lists it. Whether it does is unpredictable, so this has no branch. */
    public void exclude(int slot, int otherSlot) {
        int entry = entryOf[otherSlot >> 2];
        int listed = (start[slot >> 2] - 1 - entry) >> 31;
        mask[entry & listed] &= (char) ~((1 << Tile.lane(slot & 3, otherSlot & 3)) & listed);
    }

    /**
     * Sets {@link #end} for how far the sites have moved since the search, and returns the number of entries in use.
     *
     * @param furthest of any site that the clusters of these zones list, in ticks
     */
    public int select(Sites sites, float furthest, int zones) {
        int[] moved = sites.moved2Bits;
        int used = 0;
        for (int cluster = 0; cluster < clusters; cluster++) {
            if ((zone[cluster] & zones) == 0) {
                continue;
            }
            int slot = cluster * Sites.CLUSTER;
            int own = Math.max(Math.max(moved[slot], moved[slot + 1]), Math.max(moved[slot + 2], moved[slot + 3]));
            float reach = (cutoff + furthest + (float) Math.sqrt(Float.intBitsToFloat(own))) * Shells.ALLOWANCE;
            int shell = shells.at(Math.min(shells.listedBits() - 1, Float.floatToRawIntBits(reach * reach)));
            int inRange = (int) (shellEnds[cluster] >>> (Byte.SIZE * shell)) & 0xFF;
            end[cluster] = shellEnds[cluster] == 0 ? start[cluster + 1] : start[cluster] + inRange;
            used += end[cluster] - start[cluster];
        }
        return used;
    }

    /** How many clusters on a cluster's last owned partner is: the median of a few. */
    public int usualSpan() {
        return IntStream.rangeClosed(1, 15)
                .map(nth -> (int) ((long) clusters * nth / 17))
                .map(cluster -> Arrays.stream(partner, start[cluster], start[cluster + 1])
                                .filter(other -> other < clusters)
                                .max()
                                .orElse(cluster)
                        - cluster)
                .sorted()
                .toArray()[7];
    }

    /** Starts a list for freshly sorted sites. */
    public void clear(Sites sites, float newCutoff, float newSkin, Shells newShells) {
        skin = newSkin;
        cutoff = newCutoff;
        shells = newShells;
        int all = sites.count / Sites.CLUSTER;
        clusters = sites.owned / Sites.CLUSTER;
        if (all >= weight.length) {
            weight = new int[all + all / 16 + 16];
            start = new int[weight.length];
            end = new int[weight.length];
            shellEnds = new long[weight.length];
            present = new byte[weight.length];
            zone = new byte[weight.length];
        }
        Arrays.fill(zone, (byte) INTERIOR);
        Arrays.fill(weight, 0);
        int[] id = sites.id;
        for (int cluster = 0; cluster < all; cluster++) {
            int slot = cluster * Sites.CLUSTER;
            present[cluster] = (byte) (-id[slot] >>> 31
                    | -id[slot + 1] >>> 31 << 1
                    | -id[slot + 2] >>> 31 << 2
                    | -id[slot + 3] >>> 31 << 3);
        }
    }

    /** Gives the next cluster its entries, from their {@linkplain Shells#key keys}. The first is its own. */
    public void append(int cluster, int[] keys, int count) {
        int first = start[cluster];
        if (first + count >= partner.length) {
            // The clusters so far tell how many entries there will be, unless they are denser than the rest.
            long expected = (long) (first + count) * clusters / (cluster + 1);
            long room = Math.min(expected + expected / 32, 3L * first) + count + 1024;
            partner = Arrays.copyOf(partner, (int) Math.min(room, Integer.MAX_VALUE - Sites.WIDEST));
            mask = Arrays.copyOf(mask, partner.length);
        }
        // A counting sort whose counters are the bytes of a long, since counters in memory would wait for each other.
        // More entries than a byte can count all go into the innermost shell.
        boolean layered = count <= 0xFF;
        int counter = layered ? 0xFF : -1;
        int byteOfShell = layered ? Long.SIZE - Byte.SIZE : 0;
        long sizes = 0;
        for (int nth = 0; nth < count; nth++) {
            sizes += 1L << (keys[nth] >> (Shells.SHELL_SHIFT - 3) & byteOfShell);
        }
        shellEnds[cluster] = layered ? sizes * 0x0101010101010101L : 0;
        long next = shellEnds[cluster] << Byte.SIZE;
        for (int nth = 0; nth < count; nth++) {
            int shift = keys[nth] >> (Shells.SHELL_SHIFT - 3) & byteOfShell;
            partner[first + ((int) (next >>> shift) & counter)] = keys[nth];
            next += 1L << shift;
        }
        if (describe(cluster, first, first + count) >= clusters) {
            for (int entry = first; entry < first + count; entry++) {
                zone[partner[entry]] = FRINGE;
            }
            zone[cluster] = BORDER;
        }
        mask[first] &= (char) Tile.TRIANGLE;
        end[cluster] = first + count;
        start[cluster + 1] = first + count;
    }

    /** Turns the keys of a cluster's entries into partners, masks and weights, and returns the highest partner. */
    private int describe(int cluster, int from, int to) {
        int own = Tile.lanes(present[cluster], 0xF);
        int highest = 0;
        int total = 0;
        for (int entry = from; entry < to; entry++) {
            int other = partner[entry] & Shells.CLOSE - 1;
            int counts = 1 + (partner[entry] & Shells.CLOSE) / Shells.CLOSE;
            partner[entry] = other;
            mask[entry] = (char) (own & present[other] * 0x1111);
            weight[other] += counts;
            total += counts;
            highest = Math.max(highest, other);
        }
        weight[cluster] += total;
        return highest;
    }
}
