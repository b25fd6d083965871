package akkagjf.engine.core.space;

/** The part of the box that one cell owns, or a neighbourhood of it. */
public record Subdomain(Interval x, Interval y, Interval z) {
    public static final Subdomain WHOLE = new Subdomain(Interval.WHOLE, Interval.WHOLE, Interval.WHOLE);

    public Interval along(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public boolean contains(int px, int py, int pz) {
        return x.contains(px) && y.contains(py) && z.contains(pz);
    }

    /** Moves every face outwards, or inwards for a negative distance. An axis that is whole has no faces. */
    public Subdomain widened(Box box, double distance) {
        return new Subdomain(widened(box, 0, distance), widened(box, 1, distance), widened(box, 2, distance));
    }

    private Interval widened(Box box, int axis, double distance) {
        long ticks = box.ticks(axis, Math.abs(distance)) + 1;
        return along(axis).isWhole() ? along(axis) : along(axis).widened(distance < 0 ? -ticks : ticks);
    }
}
