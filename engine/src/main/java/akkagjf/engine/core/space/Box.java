package akkagjf.engine.core.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A rectangular box.
 *
 * <p>Positions are counted in <em>ticks</em>, 2<sup>32</sup> to the {@linkplain Extent#span span} of an axis. The
 * difference of two such {@code int}s wraps round, which makes it exact and gives the minimum image for free. When a box
 * is stretched, positions keep their ticks.
 */
public final class Box {
    public static final long TICKS = 1L << 32;
    public static final String AXES = "xyz";

    private final List<Extent> extents;
    private final double[] origin = new double[3];
    private final double[] tick = new double[3];

    public Box(List<Extent> extents) {
        this.extents = List.copyOf(extents);
        Arrays.setAll(origin, axis -> extents.get(axis).origin());
        Arrays.setAll(tick, axis -> extents.get(axis).span() / TICKS);
    }

    /** A periodic box. */
    public Box(double[] origin, double[] length) {
        this(IntStream.range(0, 3)
                .mapToObj(axis -> Extent.periodic(origin[axis], length[axis]))
                .toList());
    }

    public static Box of(double x, double y, double z) {
        return new Box(new double[3], new double[] {x, y, z});
    }

    public Extent extent(int axis) {
        return extents.get(axis);
    }

    public Box with(int axis, Extent extent) {
        List<Extent> changed = new ArrayList<>(extents);
        changed.set(axis, extent);
        return new Box(changed);
    }

    /** The box stretched along a periodic axis, about its middle. */
    public Box withLength(int axis, double length) {
        Extent old = extent(axis);
        return with(axis, new Extent(old.boundary(), old.restOrigin(), old.restLength(), length, old.padding()));
    }

    public Boundary boundary(int axis) {
        return extent(axis).boundary();
    }

    public boolean isPeriodic(int axis) {
        return boundary(axis) == Boundary.PERIODIC;
    }

    public int dimension() {
        return boundary(2) == Boundary.FLAT ? 2 : 3;
    }

    public double origin(int axis) {
        return origin[axis];
    }

    public double length(int axis) {
        return extent(axis).length();
    }

    public double end(int axis) {
        return origin(axis) + length(axis);
    }

    /** By what factor an axis has been stretched since the run began. */
    public double stretch(int axis) {
        return length(axis) / extent(axis).restLength();
    }

    /** Twice the longest distance that is not confused with an image; without periodic axes, twice the longest side. */
    public double shortestSide() {
        return IntStream.range(0, 3)
                .filter(this::isPeriodic)
                .mapToDouble(this::length)
                .min()
                .orElseGet(() -> 2 * Math.max(length(0), Math.max(length(1), length(2))));
    }

    /** The last of them, if several are as long. */
    public int longestAxis() {
        return IntStream.range(0, dimension())
                .reduce((a, b) -> length(a) > length(b) ? a : b)
                .orElseThrow();
    }

    /** The area in two dimensions. */
    public double volume() {
        return length(0) * length(1) * length(2);
    }

    /** The length of one tick. */
    public double tick(int axis) {
        return tick[axis];
    }

    /** The ticks of a place that is given as {@code Particles.unstretched} does. */
    public double ticksAt(int axis, double unstretched) {
        Extent extent = extent(axis);
        return isPeriodic(axis)
                ? unstretched * (TICKS / extent.restLength())
                : (unstretched - origin(axis) + extent.padding()) / tick(axis);
    }

    /** The length of one unit of such a place. */
    public double perUnstretched(int axis) {
        return isPeriodic(axis) ? stretch(axis) : 1;
    }

    /** The whole number of ticks that covers a distance. */
    public long ticks(int axis, double distance) {
        return (long) Math.ceil(distance / tick(axis));
    }

    /** The shortest of a separation's periodic images. */
    public double nearestImage(int axis, double separation) {
        return isPeriodic(axis) ? separation - length(axis) * Math.rint(separation / length(axis)) : separation;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Box box && extents.equals(box.extents);
    }

    @Override
    public int hashCode() {
        return extents.hashCode();
    }
}
