package akkagjf.engine.core.space;

/**
 * How separations in the ticks of a box become distances in one unit.
 *
 * @param unit a tick of x, in this box or in the one that the pair terms were made for
 * @param x the factor that turns ticks of x into that unit
 */
public record Metric(Box box, double unit, float x, float y, float z) {
    public static Metric of(Box box, double unit) {
        return new Metric(
                box, unit, (float) (box.tick(0) / unit), (float) (box.tick(1) / unit), (float) (box.tick(2) / unit));
    }

    public static Metric of(Box box) {
        return of(box, box.tick(0));
    }

    public float along(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /** Whether all three factors are 1. */
    public boolean isCubic() {
        return x == 1 && y == 1 && z == 1;
    }
}
