package akkagjf.engine.space;

/**
 * A rectangular periodic box.
 *
 * <p>Positions are counted in <em>ticks</em>, 2<sup>32</sup> to a box length, from the box's origin. The difference of
 * two such {@code int}s wraps round, which makes it exact and gives the minimum image for free.
 */
public final class Box {
    public static final long TICKS = 1L << 32;
    public static final String AXES = "xyz";

    private final double[] origin;
    private final double[] length;

    public Box(double[] origin, double[] length) {
        this.origin = origin.clone();
        this.length = length.clone();
    }

    public static Box of(double x, double y, double z) {
        return new Box(new double[3], new double[] {x, y, z});
    }

    public double origin(int axis) {
        return origin[axis];
    }

    public double length(int axis) {
        return length[axis];
    }

    public double shortestSide() {
        return Math.min(length[0], Math.min(length[1], length[2]));
    }

    public double volume() {
        return length[0] * length[1] * length[2];
    }

    /** The length of one tick. */
    public double tick(int axis) {
        return length[axis] / TICKS;
    }

    /** The whole number of ticks that covers a distance. */
    public long ticks(int axis, double distance) {
        return (long) Math.ceil(distance / tick(axis));
    }

    /** The factor that turns ticks of an axis into ticks of x, in which the pair kernels measure distances. */
    public float aspect(int axis) {
        return (float) (length[axis] / length[0]);
    }
}
