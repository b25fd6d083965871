package akkagjf.engine.core.pairlist;

import akkagjf.engine.core.particles.Particles;
import java.util.Arrays;

/** Finds a site's slot from its id. It is refilled after each sort. */
public final class SlotIndex {
    public static final int ABSENT = -1;

    private final Sites sites;

    /** Slots. Ids that lie close together index it directly. */
    private int[] table = new int[16];

    private int lowest;
    private boolean direct;

    public SlotIndex(Sites sites) {
        this.sites = sites;
    }

    public void fill() {
        if (table.length < 2 * sites.count) {
            table = new int[Integer.highestOneBit(4 * sites.count)];
        }
        int[] id = sites.id;
        int below = Integer.MAX_VALUE;
        int highest = 0;
        for (int slot = 0; slot < sites.count; slot++) {
            below = Math.min(below, id[slot] - 1 & Integer.MAX_VALUE);
            highest = Math.max(highest, id[slot]);
        }
        lowest = below + 1;
        direct = highest - below <= table.length;
        Arrays.fill(table, ABSENT);
        for (int slot = 0; slot < sites.count; slot++) {
            if (id[slot] != Particles.VACANT) {
                table[direct ? id[slot] - lowest : find(id[slot])] = slot;
            }
        }
    }

    public int slotOf(int id) {
        return !direct
                ? table[find(id)]
                : Integer.compareUnsigned(id - lowest, table.length) < 0 ? table[id - lowest] : ABSENT;
    }

    /** Open addressing. Fibonacci hashing spreads consecutive ids so evenly that they seldom collide. */
    private int find(int id) {
        int mask = table.length - 1;
        int at = (id * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
        while (table[at] != ABSENT && sites.id[table[at]] != id) {
            at = at + 1 & mask;
        }
        return at;
    }
}
