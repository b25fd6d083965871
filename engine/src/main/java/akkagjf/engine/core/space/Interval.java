package akkagjf.engine.core.space;

/** A stretch of one periodic axis in ticks. It may start below zero or end beyond the box. */
public record Interval(long start, long end) {
    public static final Interval WHOLE = new Interval(0, Box.TICKS);

    public long width() {
        return end - start;
    }

    public boolean isWhole() {
        return width() >= Box.TICKS;
    }

    /** How far a position lies past the start, going up and round. */
    public long offset(int position) {
        return Integer.toUnsignedLong(position - (int) start);
    }

    public boolean contains(int position) {
        return offset(position) < width();
    }

    public Interval widened(long ticks) {
        return new Interval(start - ticks, end + ticks);
    }

    public boolean overlaps(Interval other) {
        return contains((int) other.start) || other.contains((int) start);
    }
}
