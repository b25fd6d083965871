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
