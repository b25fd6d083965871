package akkagjf.engine.neighbor;

import java.util.Arrays;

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

    private static final int SHELLS = Long.BYTES;

    /** Where each owned cluster's entries begin, and where those end that can be in range now. */
    public int[] start = {0};

    public int[] end = {};

    /** The other cluster of each entry. */
    public int[] partner = {};

    public char[] mask = {};

    /** How many entries name each cluster as the other. */
    public int[] mentions = {};

    /** The zone of each owned cluster. */
    public byte[] zone = {};

    /** The number of owned clusters. */
    public int clusters;

    /** For each cluster, how many entries there are up to the end of each shell, a byte to a shell; or 0 for no shells. */
    private long[] shellEnds = {};

    /** For each cluster, its occupied sites as 4 bits. */
    private byte[] present = {};

    // In ticks, and in the bits of r². Shells are equally thick in those bits.
    private float cutoff;
    private int cutoffBits;
    private int shellsPerBit;
    private int listedBits;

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
            float reach = (cutoff + furthest + (float) Math.sqrt(Float.intBitsToFloat(own))) * PairSearch.ALLOWANCE;
            int shell = shell(Math.min(listedBits - 1, Float.floatToRawIntBits(reach * reach)));
            int inRange = (int) (shellEnds[cluster] >>> (Byte.SIZE * shell)) & 0xFF;
            end[cluster] = shellEnds[cluster] == 0 ? start[cluster + 1] : start[cluster] + inRange;
            used += end[cluster] - start[cluster];
        }
        return used;
    }

    /** Starts a list for freshly sorted sites. Distances are in ticks. */
    void clear(Sites sites, float newCutoff, float radius) {
        cutoff = newCutoff;
        cutoffBits = Float.floatToRawIntBits(cutoff * cutoff);
        listedBits = Float.floatToRawIntBits(radius * radius) + SHELLS;
        shellsPerBit = (int) (((long) SHELLS << 30) / (listedBits - cutoffBits));
        int all = sites.count / Sites.CLUSTER;
        clusters = sites.owned / Sites.CLUSTER;
        if (all >= mentions.length) {
            mentions = new int[all + all / 16 + 16];
            start = new int[mentions.length];
            end = new int[mentions.length];
            shellEnds = new long[mentions.length];
            present = new byte[mentions.length];
            zone = new byte[mentions.length];
        }
        Arrays.fill(zone, (byte) INTERIOR);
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

    /** Gives the next cluster those of its candidates that are near enough. The first candidate is itself. */
    void append(int cluster, Candidates candidates) {
        int[] other = candidates.cluster;
        int[] distance = candidates.r2Bits;
        int count = 0;
        for (int nth = 0; nth < candidates.count; nth++) {
            int r2Bits = distance[nth * Sites.CLUSTER];
            other[count] = other[nth];
            distance[count] = r2Bits;
            count += (r2Bits - listedBits) >>> 31;
        }
        int first = start[cluster];
        if (first + count >= partner.length) {
            partner = Arrays.copyOf(partner, first + count + first / 16 + 1024);
            mask = Arrays.copyOf(mask, partner.length);
        }
        // A counting sort whose counters are the bytes of a long, since counters in memory would wait for each other.
        // More entries than a byte can count all go into the innermost shell.
        boolean layered = count <= 0xFF;
        int counter = layered ? 0xFF : -1;
        long sizes = 0;
        for (int nth = 0; nth < count; nth++) {
            distance[nth] = layered ? Byte.SIZE * shell(distance[nth]) : 0;
            sizes += 1L << distance[nth];
        }
        shellEnds[cluster] = layered ? sizes * 0x0101010101010101L : 0;
        long next = shellEnds[cluster] << Byte.SIZE;
        int own = Tile.lanes(present[cluster], 0xF);
        int highest = 0;
        for (int nth = 0; nth < count; nth++) {
            int entry = first + ((int) (next >>> distance[nth]) & counter);
            next += 1L << distance[nth];
            partner[entry] = other[nth];
            mask[entry] = (char) (own & present[other[nth]] * 0x1111);
            mentions[other[nth]]++;
            highest = Math.max(highest, other[nth]);
        }
        if (highest >= clusters) {
            for (int nth = 0; nth < count; nth++) {
                zone[other[nth]] = FRINGE;
            }
            zone[cluster] = BORDER;
        }
        mask[first] &= (char) Tile.TRIANGLE;
        end[cluster] = first + count;
        start[cluster + 1] = first + count;
    }

    private int shell(int r2Bits) {
        return (int) (((long) Math.max(0, r2Bits - cutoffBits) * shellsPerBit) >> 30);
    }
}
