package akkagjf.engine.force;

import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.particles.Particles;
import java.util.Arrays;

/** Finds a site's slot from its id: a hash table with open addressing that is refilled after each sort. */
final class SlotIndex {
    static final int ABSENT = -1;

    /** The id in the high half and the slot in the low half; zero is free. */
    private long[] table = new long[16];

    void fill(Sites sites) {
        if (table.length < 1.5 * sites.count) {
            table = new long[Integer.highestOneBit(3 * sites.count)];
        }
        Arrays.fill(table, 0);
        for (int slot = 0; slot < sites.count; slot++) {
            if (sites.id[slot] != Particles.VACANT) {
                table[find(sites.id[slot])] = (long) sites.id[slot] << 32 | slot;
            }
        }
    }

    int slotOf(int id) {
        long entry = table[find(id)];
        return entry == 0 ? ABSENT : (int) entry;
    }

    /** Fibonacci hashing spreads consecutive ids so evenly that they seldom collide. */
    private int find(int id) {
        int mask = table.length - 1;
        int at = (id * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
        while (table[at] != 0 && (int) (table[at] >>> 32) != id) {
            at = at + 1 & mask;
        }
        return at;
    }
}
