package akkagjf.engine.core.pairlist;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.particles.Reordering;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Metric;
import java.util.Arrays;
import java.util.List;

/**
 * What the pair kernels see of a cell: places in the box, in ticks, with types and ids.
 *
 * <p>Slots below {@link #owned} are the cell's own and match the slots of its {@code Particles}. The rest are ghosts,
 * copies of its neighbours' particles. Once sorted, every four slots form a compact cluster. A vacant slot repeats the
 * place of a particle in its cluster, and both counts are multiples of the widest vector.
 */
public final class Sites {
    public static final int CLUSTER = 4;
    public static final int WIDEST = 16;

    public final int[][] position = new int[3][0];

    /** The positions at the time of the last sort. */
    public final int[][] sorted = new int[3][0];

    /** The bits of the float that is the square of how far each site has moved since then. */
    public int[] moved2Bits = {};

    public int[] id = {};
    public int[] type = {};
    /** The columns that ghosts have too, and their numbers, laid out as in a batch's memory. */
    public List<Column> columns = List.of();

    public double[][] memory = {};

    private double[] spare = {};
    public int owned;
    public int count;

    /** The pairs that ignore each other, whatever their types. */
    public List<MoleculePairs> excluded = List.of();

    /** Where pair forces go by the diameters: each site's over twice the smallest. Otherwise empty. */
    public float[] halfSize = {};

    /** The present box, and the unit in which the pair terms measure distances. */
    public Metric metric;

    public Sites(Metric metric) {
        this.metric = metric;
    }

    /** Is called before there are any sites. */
    public void declare(List<Column> shared) {
        columns = shared;
        memory = new double[Column.widthOf(shared)][0];
    }

    /** One of a column's numbers for every site. The array is good until the next sort. */
    public double[] column(Column column, int component) {
        int first = column.firstIn(columns);
        if (first < 0) {
            throw new IllegalArgumentException("The column " + column.name() + " is not among any ghostColumns()");
        }
        return memory[first + component];
    }

    /** Takes the present values of a column from the particles, from a slot onwards. */
    public void take(Column column, Particles particles, int from) {
        for (int nth = 0; nth < column.width(); nth++) {
            System.arraycopy(
                    particles.memory[particles.first(column) + nth],
                    from,
                    column(column, nth),
                    from,
                    particles.count - from);
        }
    }

    public Box box() {
        return metric.box();
    }

    public static int padded(int slots) {
        return (slots + WIDEST - 1) & -WIDEST;
    }

    /** Fills in the vector from one site to the nearest image of another, i − j, and returns its square. */
    public double separation(int i, int j, double[] d) {
        for (int axis = 0; axis < 3; axis++) {
            d[axis] = (position[axis][i] - position[axis][j]) * box().tick(axis);
        }
        return d[0] * d[0] + d[1] * d[1] + d[2] * d[2];
    }

    public boolean excludes(int i, int j) {
        for (MoleculePairs pairs : excluded) {
            if (pairs.has(this, i, j)) {
                return true;
            }
        }
        return false;
    }

    /** Fills {@link #halfSize} after a sort. */
    public void measureSizes(double smallest) {
        halfSize = halfSize.length < id.length ? new float[id.length] : halfSize;
        double[] diameter = column(Column.DIAMETER, 0);
        for (int slot = 0; slot < count; slot++) {
            halfSize[slot] = (float) (diameter[slot] / (2 * smallest));
        }
    }

    /** What a pair's r² is multiplied by, to give that of two of the smallest spheres that feel the same. */
    public float shrinkage(int i, int j) {
        if (halfSize.length == 0) {
            return 1;
        }
        float size = halfSize[i] + halfSize[j];
        return 1 / (size * size);
    }

    /** A read-only view of the sites as they were at the last sort. */
    public Sites asSorted() {
        Sites view = new Sites(metric);
        System.arraycopy(sorted, 0, view.position, 0, 3);
        view.id = id;
        view.type = type;
        view.owned = owned;
        view.count = count;
        return view;
    }

    /** Makes room for this many slots, and for a vector that is loaded from the last of them. */
    public void reserve(int slots) {
        if (slots + WIDEST > id.length) {
            int capacity = slots + slots / 32 + 4 * WIDEST;
            id = Arrays.copyOf(id, capacity);
            type = Arrays.copyOf(type, capacity);
            moved2Bits = new int[capacity];
            Arrays.setAll(memory, nth -> Arrays.copyOf(memory[nth], capacity));
            spare = new double[memory.length > 0 ? capacity : 0];
            for (int axis = 0; axis < 3; axis++) {
                position[axis] = Arrays.copyOf(position[axis], capacity);
                sorted[axis] = new int[capacity];
            }
        }
    }

    /** Drops the ghosts, and takes the particles from a slot onwards as owned. */
    public void adopt(Particles particles, int from) {
        reserve(particles.count);
        System.arraycopy(particles.id, from, id, from, particles.count - from);
        System.arraycopy(particles.type, from, type, from, particles.count - from);
        for (int axis = 0; axis < 3; axis++) {
            for (int slot = from; slot < particles.count; slot++) {
                position[axis][slot] = particles.site(axis, slot);
            }
        }
        columns.forEach(column -> take(column, particles, from));
        owned = particles.count;
        count = owned;
    }

    /** Makes slot i hold what slot {@code order[i]} held, and remembers the positions. */
    public void reorder(int[] order, int newOwned, int newCount) {
        reserve(newCount);
        owned = newOwned;
        count = newCount;
        Arrays.fill(moved2Bits, 0, count, 0);
        System.arraycopy(Reordering.gather(id, order, count, sorted[0]), 0, id, 0, count);
        System.arraycopy(Reordering.gather(type, order, count, sorted[0]), 0, type, 0, count);
        for (double[] values : memory) {
            System.arraycopy(Reordering.gather(values, order, count, spare), 0, values, 0, count);
        }
        for (int axis = 0; axis < 3; axis++) {
            System.arraycopy(
                    Reordering.gather(position[axis], order, count, sorted[axis]), 0, position[axis], 0, count);
        }
    }
}
