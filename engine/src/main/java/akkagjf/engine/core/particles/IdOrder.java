package akkagjf.engine.core.particles;

/** Finds the order of particles by id with a radix sort, whose cost is linear. */
final class IdOrder {
    private static final int DIGIT_BITS = 11;
    private static final int DIGITS = 1 << DIGIT_BITS;

    private IdOrder() {}

    /** The slots that are not vacant, by rising id. */
    static int[] of(int[] id, int count) {
        int lowest = Integer.MAX_VALUE;
        int highest = 0;
        int present = 0;
        long[] keys = new long[count];
        for (int slot = 0; slot < count; slot++) {
            if (id[slot] != Particles.VACANT) {
                lowest = Math.min(lowest, id[slot]);
                highest = Math.max(highest, id[slot]);
                keys[present++] = (long) id[slot] << Integer.SIZE | slot;
            }
        }
        long[] spare = new long[present];
        for (int shift = 0; present > 0 && (long) (highest - lowest) >> shift > 0; shift += DIGIT_BITS) {
            distribute(keys, spare, present, (long) lowest << Integer.SIZE, Integer.SIZE + shift);
            long[] sorted = spare;
            spare = keys;
            keys = sorted;
        }
        int[] order = new int[present];
        for (int rank = 0; rank < present; rank++) {
            order[rank] = (int) keys[rank];
        }
        return order;
    }

    private static void distribute(long[] from, long[] to, int count, long base, int shift) {
        int[] next = new int[DIGITS + 1];
        for (int nth = 0; nth < count; nth++) {
            next[digit(from[nth] - base, shift) + 1]++;
        }
        for (int digit = 0; digit < DIGITS; digit++) {
            next[digit + 1] += next[digit];
        }
        for (int nth = 0; nth < count; nth++) {
            to[next[digit(from[nth] - base, shift)]++] = from[nth];
        }
    }

    private static int digit(long key, int shift) {
        return (int) (key >>> shift) & DIGITS - 1;
    }
}
