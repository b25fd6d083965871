package akkagjf.engine.core.particles;

import java.util.List;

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

    public static final Column DIAMETER = new Column("diameter", 1, Start.INPUT);

    /** A sphere's own. A particle that has none has that of its type. */
    public static final Column MASS = new Column("mass", 1, Start.INPUT);

    /** The dipole moment, whose direction is the particle's orientation. */
    public static final Column DIPOLE = new Column("dipole", 3, Start.INPUT);

    /** The angular velocity. */
    public static final Column OMEGA = new Column("omega", 3, Start.INPUT);

    /** Those of particles that are more than points. */
    public static final List<Column> OF_SPHERES = List.of(DIAMETER, MASS, DIPOLE, OMEGA);

    /**
     * For a member of a body: the id of the body's lead particle, the member's rank, and the number of members. A body that is spread over
     * cells has its own rank among those in the second place, and zero in the third.
     */
    public static final Column BODY = Column.vector("body");

    /** For a member of a body: the {@linkplain Particles#unstretched place} whose cell is to own it. */
    public static final Column BODY_PLACE = Column.vector("body place");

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

    /** How many numbers a particle has in some columns together. */
    public static int widthOf(List<Column> columns) {
        int width = 0;
        for (Column column : columns) {
            width += column.width;
        }
        return width;
    }

    /** Where its numbers begin when those of some columns follow one another; negative if it is none of them. */
    public int firstIn(List<Column> columns) {
        for (int nth = 0, first = 0; nth < columns.size(); first += columns.get(nth++).width) {
            if (columns.get(nth).equals(this)) {
                return first;
            }
        }
        return -1;
    }

    /** Its name in trajectories and scripts. */
    public String heading() {
        return name.replace('-', '_');
    }

    public boolean isAnchor() {
        return start == Start.POSITION;
    }
}
