package akkagjf.engine.core.particles;

/** Permutes a batch one column at a time. It keeps a spare column of each kind, so repeated use allocates nothing. */
public final class Reordering {
    private int[] ints = {};
    private long[] longs = {};
    private double[] doubles = {};
    private int[][] records = {};

    /** A new batch whose slot i is the source's slot {@code order[i]}. */
    static Particles copy(Particles source, int[] order) {
        Particles copy = source.emptyCopy();
        copy.reserve(order.length);
        copy.count = order.length;
        gather(source.id, order, order.length, copy.id);
        gather(source.type, order, order.length, copy.type);
        for (int axis = 0; axis < 3; axis++) {
            gather(source.ticks[axis], order, order.length, copy.ticks[axis]);
            gather(source.tickFraction[axis], order, order.length, copy.tickFraction[axis]);
            gather(source.velocity[axis], order, order.length, copy.velocity[axis]);
        }
        for (int column = 0; column < source.memory.length; column++) {
            gather(source.memory[column], order, order.length, copy.memory[column]);
        }
        if (source.linked) {
            gather(source.links, order, order.length, copy.links);
        }
        return copy;
    }

    /** Lends the spare column of longs, with room for a number of them, until the next {@link #apply}. */
    public long[] spareLongs(int length) {
        longs = longs.length < length ? new long[length + length / 32 + 64] : longs;
        return longs;
    }

    /** Makes slot i hold what slot {@code order[i]} held, for i below {@code count}. */
    public void apply(Particles particles, int[] order, int count) {
        particles.reserve(count);
        particles.count = count;
        int capacity = particles.id.length;
        if (ints.length != capacity) {
            ints = new int[capacity];
            doubles = new double[capacity];
            records = new int[particles.links.length][];
        }
        particles.id = swapInts(particles.id, order, count);
        particles.type = swapInts(particles.type, order, count);
        for (int axis = 0; axis < 3; axis++) {
            long[] ticks = particles.ticks[axis];
            System.arraycopy(gather(ticks, order, count, spareLongs(count)), 0, ticks, 0, count);
        }
        swapDoubles(particles.tickFraction, order, count);
        swapDoubles(particles.velocity, order, count);
        swapDoubles(particles.memory, order, count);
        if (particles.linked) {
            int[][] old = particles.links;
            particles.links = gather(old, order, count, records);
            records = old;
        }
    }

    private int[] swapInts(int[] column, int[] order, int count) {
        int[] result = gather(column, order, count, ints);
        ints = column;
        return result;
    }

    private void swapDoubles(double[][] columns, int[] order, int count) {
        for (int i = 0; i < columns.length; i++) {
            double[] old = columns[i];
            columns[i] = gather(old, order, count, doubles);
            doubles = old;
        }
    }

    public static int[] gather(int[] from, int[] order, int count, int[] to) {
        for (int i = 0; i < count; i++) {
            to[i] = from[order[i]];
        }
        return to;
    }

    private static long[] gather(long[] from, int[] order, int count, long[] to) {
        for (int i = 0; i < count; i++) {
            to[i] = from[order[i]];
        }
        return to;
    }

    public static double[] gather(double[] from, int[] order, int count, double[] to) {
        for (int i = 0; i < count; i++) {
            to[i] = from[order[i]];
        }
        return to;
    }

    private static int[][] gather(int[][] from, int[] order, int count, int[][] to) {
        for (int i = 0; i < count; i++) {
            to[i] = from[order[i]];
        }
        return to;
    }
}
