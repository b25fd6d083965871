package akkagjf.engine.core.particles;

import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Extent;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Triple;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A growable batch of particles as a structure of arrays. One thread owns a batch at a time.
 *
 * <p>A coordinate is {@code ticks + tickFraction} ticks from the start of the box's span, unwrapped, with |tickFraction| ≤ ½. The low 32 bits of
 * {@code ticks} are the place in the box that pair terms use, and the high bits count periodic images. A slot whose id
 * is {@link #VACANT} holds no particle.
 */
public final class Particles {
    public static final int VACANT = 0;

    public int count;
    public int[] id = {};
    public int[] type = {};
    public final long[][] ticks = new long[3][0];
    public final double[][] tickFraction = new double[3][0];
    public final double[][] velocity = new double[3][0];

    /** The numbers of its {@link #columns()}, an array for each, one column after another. */
    public double[][] memory = {};

    /** A {@code Connectivity} record for each particle; empty unless {@link #linked}. */
    public int[][] links = {};

    public final boolean linked;

    private List<Column> columns = List.of();

    /** Where {@link Column#KIND} stands in the memory, which hot loops ask for. */
    private int kind = -1;

    public Particles(List<Column> columns, boolean linked) {
        this.linked = linked;
        declare(columns);
    }

    /** One that has just the columns which its particles bring from the input. */
    public Particles(boolean linked) {
        this(List.of(), linked);
    }

    public List<Column> columns() {
        return columns;
    }

    /** Where a column begins in the memory; negative if the batch has none such. */
    public int first(Column column) {
        return column.firstIn(columns);
    }

    /** One of a particle's numbers in a column, or zero if the batch has no such column. */
    public double get(Column column, int component, int slot) {
        int first = first(column);
        return first < 0 ? 0 : memory[first + component][slot];
    }

    /** The batch gains the column if it needs to. */
    public void set(Column column, int component, int slot, double value) {
        if (value != 0 && first(column) < 0) {
            declare(List.of(column));
        }
        if (first(column) >= 0) {
            memory[first(column) + component][slot] = value + 0.0;
        }
    }

    /** A column of three numbers, or zero if the batch has no such column. */
    public Triple get(Column column, int slot) {
        return Triple.of(axis -> get(column, axis, slot));
    }

    public void set(Column column, int slot, Triple value) {
        IntStream.range(0, 3).forEach(axis -> set(column, axis, slot, value.along(axis)));
    }

    public double charge(int slot) {
        return get(Column.CHARGE, 0, slot);
    }

    /** The place of a particle's kind among its stage's. Without groups the kinds are the types. */
    public int kind(int slot) {
        return kind < 0 ? type[slot] : (int) memory[kind][slot];
    }

    /** Gives a particle what another has from the input, such as its charge. */
    public void copyInput(int slot, Particles source, int from) {
        for (Column column : source.columns) {
            for (int nth = 0; nth < column.width() && column.start() == Column.Start.INPUT; nth++) {
                set(column, nth, slot, source.get(column, nth, from));
            }
        }
    }

    /** Gives it those of some columns that it lacks. */
    public void include(List<Column> wanted) {
        declare(wanted.stream().filter(column -> first(column) < 0).toList());
    }

    private void declare(List<Column> more) {
        int before = memory.length;
        columns = columns.isEmpty()
                ? more
                : Stream.concat(columns.stream(), more.stream()).toList();
        memory = Arrays.copyOf(memory, Column.widthOf(columns));
        for (int nth = before; nth < memory.length; nth++) {
            memory[nth] = new double[id.length];
        }
        kind = first(Column.KIND);
    }

    /** Columns go by their names. Those of the input come along, and others that this batch lacks are left behind. */
    private void copyColumns(Particles source, int from, int length, int to) {
        if (columns.equals(source.columns)) {
            for (int nth = 0; nth < memory.length; nth++) {
                System.arraycopy(source.memory[nth], from, memory[nth], to, length);
            }
            return;
        }
        declare(source.columns.stream()
                .filter(column -> column.start() == Column.Start.INPUT && first(column) < 0)
                .toList());
        for (Column column : columns) {
            for (int nth = 0, own = first(column), theirs = source.first(column); nth < column.width(); nth++) {
                if (theirs < 0) {
                    Arrays.fill(memory[own + nth], to, to + length, 0);
                } else {
                    System.arraycopy(source.memory[theirs + nth], from, memory[own + nth], to, length);
                }
            }
        }
    }

    /** The particles of one or more batches together. */
    public static Particles joined(List<Particles> batches) {
        Particles all = batches.getFirst().emptyCopy();
        all.reserve(batches.stream().mapToInt(batch -> batch.count).sum());
        batches.forEach(all::addAll);
        return all;
    }

    /** An empty batch with the same columns. */
    public Particles emptyCopy() {
        return new Particles(columns, linked);
    }

    /** Makes room for this many slots in all. */
    public void reserve(int slots) {
        if (slots <= id.length) {
            return;
        }
        int capacity = Math.max(slots, id.length + (id.length < 1 << 16 ? id.length / 2 : id.length / 32));
        id = Arrays.copyOf(id, capacity);
        type = Arrays.copyOf(type, capacity);
        for (int axis = 0; axis < 3; axis++) {
            ticks[axis] = Arrays.copyOf(ticks[axis], capacity);
            tickFraction[axis] = Arrays.copyOf(tickFraction[axis], capacity);
            velocity[axis] = Arrays.copyOf(velocity[axis], capacity);
        }
        for (int column = 0; column < memory.length; column++) {
            memory[column] = Arrays.copyOf(memory[column], capacity);
        }
        if (linked) {
            links = Arrays.copyOf(links, capacity);
        }
    }

    /** Adds a particle whose other columns the caller fills, and returns its slot. */
    public int add(int newId, int newType) {
        reserve(count + 1);
        id[count] = newId;
        type[count] = newType;
        return count++;
    }

    /** Adds a copy of another batch's particle, and returns its slot. */
    public int add(Particles source, int from) {
        int slot = add(source.id[from], source.type[from]);
        overwrite(slot, source, from);
        return slot;
    }

    /** Gives a particle the state that it has in another batch. */
    public void overwrite(int slot, Particles source, int from) {
        for (int axis = 0; axis < 3; axis++) {
            ticks[axis][slot] = source.ticks[axis][from];
            tickFraction[axis][slot] = source.tickFraction[axis][from];
            velocity[axis][slot] = source.velocity[axis][from];
        }
        copyColumns(source, from, 1, slot);
        if (linked) {
            links[slot] = source.links[from];
        }
    }

    public void addAll(Particles source) {
        addAll(source, 0, source.count);
    }

    private void addAll(Particles source, int from, int to) {
        int length = to - from;
        reserve(count + length);
        System.arraycopy(source.id, from, id, count, length);
        System.arraycopy(source.type, from, type, count, length);
        for (int axis = 0; axis < 3; axis++) {
            System.arraycopy(source.ticks[axis], from, ticks[axis], count, length);
            System.arraycopy(source.tickFraction[axis], from, tickFraction[axis], count, length);
            System.arraycopy(source.velocity[axis], from, velocity[axis], count, length);
        }
        copyColumns(source, from, length, count);
        if (linked && source.linked) {
            System.arraycopy(source.links, from, links, count, length);
        }
        count += length;
    }

    /** Whether some slots hold just what some of another batch do. */
    public boolean hasSame(int from, Particles other, int otherFrom, int length) {
        int to = from + length;
        int otherTo = otherFrom + length;
        BiPredicate<double[][], double[][]> same = (own, theirs) -> IntStream.range(0, own.length)
                .allMatch(nth -> Arrays.equals(own[nth], from, to, theirs[nth], otherFrom, otherTo));
        return columns.equals(other.columns)
                && linked == other.linked
                && Arrays.equals(id, from, to, other.id, otherFrom, otherTo)
                && Arrays.equals(type, from, to, other.type, otherFrom, otherTo)
                && IntStream.range(0, 3)
                        .allMatch(axis -> Arrays.equals(ticks[axis], from, to, other.ticks[axis], otherFrom, otherTo))
                && same.test(tickFraction, other.tickFraction)
                && same.test(velocity, other.velocity)
                && same.test(memory, other.memory)
                && (!linked || Arrays.equals(links, from, to, other.links, otherFrom, otherTo, Arrays::compare));
    }

    /** The particles by the cell that they lie in. */
    public Map<Integer, Particles> split(Grid grid) {
        Map<Integer, Particles> shares = new TreeMap<>();
        for (int slot = 0; slot < count; slot++) {
            shares.computeIfAbsent(grid.owner(site(0, slot), site(1, slot), site(2, slot)), _ -> emptyCopy())
                    .add(this, slot);
        }
        return shares;
    }

    /** A copy of a range of slots. */
    public Particles slice(int from, int to) {
        Particles slice = emptyCopy();
        slice.addAll(this, from, to);
        return slice;
    }

    /** A copy in id order, without vacant slots. */
    public Particles sortedById() {
        return Reordering.copy(this, IdOrder.of(id, count));
    }

    /** In a batch sorted by id, the first slot whose id is not below the given one. */
    public int firstFrom(int lowestId) {
        int found = Arrays.binarySearch(id, 0, count, lowestId);
        return found >= 0 ? found : -found - 1;
    }

    /** The place in the box, in ticks. */
    public int site(int axis, int slot) {
        return (int) ticks[axis][slot];
    }

    public void place(Box box, int axis, int slot, double coordinate, long image) {
        Extent extent = box.extent(axis);
        double place = (coordinate - box.origin(axis) + extent.padding()) / extent.span() * Box.TICKS;
        double whole = Math.rint(place);
        ticks[axis][slot] = (long) whole + image * Box.TICKS;
        tickFraction[axis][slot] = place - whole;
    }

    /** The distance from the origin, counting every crossing of the boundary. */
    public double unwrapped(Box box, int axis, int slot) {
        return (ticks[axis][slot] + tickFraction[axis][slot]) * box.tick(axis)
                - box.extent(axis).padding();
    }

    /** The coordinate, counting every crossing of the boundary. */
    public double coordinate(Box box, int axis, int slot) {
        return axis < box.dimension() ? box.origin(axis) + unwrapped(box, axis, slot) : 0;
    }

    /** A position that stays as it is when the box is stretched or grows. Differences times {@link Box#stretch} are lengths. */
    public double unstretched(Box box, int axis, int slot) {
        return box.isPeriodic(axis)
                ? (ticks[axis][slot] + tickFraction[axis][slot])
                        * (box.extent(axis).restLength() / Box.TICKS)
                : coordinate(box, axis, slot);
    }

    /** Its {@link #coordinate}s. */
    public Triple position(Box box, int slot) {
        return new Triple(coordinate(box, 0, slot), coordinate(box, 1, slot), coordinate(box, 2, slot));
    }

    /** The vector to a particle from the nearest image of another. */
    public Triple separation(Box box, int slot, int other) {
        return new Triple(
                separation(box, 0, slot, other), separation(box, 1, slot, other), separation(box, 2, slot, other));
    }

    private double separation(Box box, int axis, int slot, int other) {
        return (site(axis, slot) - site(axis, other) + (tickFraction[axis][slot] - tickFraction[axis][other]))
                * box.tick(axis);
    }

    /** Moves a particle by a number of ticks. */
    public void displace(int axis, int slot, double distance) {
        double moved = tickFraction[axis][slot] + distance;
        double whole = Math.rint(moved);
        ticks[axis][slot] += (long) whole;
        tickFraction[axis][slot] = moved - whole;
    }

    public long image(int axis, int slot) {
        return (ticks[axis][slot] - (tickFraction[axis][slot] < 0 ? 1 : 0)) >> 32;
    }

    /** The coordinate inside the box. */
    public double wrapped(Box box, int axis, int slot) {
        if (!box.isPeriodic(axis)) {
            double coordinate = coordinate(box, axis, slot);
            return box.boundary(axis) == Boundary.OPEN
                    ? Math.clamp(coordinate, box.origin(axis), Math.nextDown(box.end(axis)))
                    : coordinate;
        }
        double place = (ticks[axis][slot] - image(axis, slot) * Box.TICKS) + tickFraction[axis][slot];
        double top = box.origin(axis) + box.length(axis);
        return Math.min(box.origin(axis) + place * box.tick(axis), Math.nextDown(top));
    }
}
