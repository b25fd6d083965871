package akkagjf.engine.core.particles;

/**
 * Numbers that travel with each particle. Migration, snapshots, checkpoints and output handle any column that a
 * component declares.
 *
 * @param width how many numbers a particle has in it
 */
public record Column(String name, int width, Start start) {
    public static final Column CHARGE = new Column("charge", 1, Start.INPUT);

    /** Where a stage has groups: the place of a particle's kind among the stage's. */
    public static final Column KIND = new Column("kind", 1, Start.KEPT);

    /** What a column holds when a stage begins. */
    public enum Start {
        ZERO,
        /** What the stage before has left in it, or zero if that had no such column. */
        KEPT,
        /** The same, but it is first the particle's position. */
        POSITION,
        /** What the starting configuration gives. It stays with the particle through the whole run. */
        INPUT
    }

    /** One with a number for each axis, which starts each stage at zero. */
    public static Column vector(String name) {
        return new Column(name, 3, Start.ZERO);
    }

    public boolean isAnchor() {
        return start == Start.POSITION;
    }
}
