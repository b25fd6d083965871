package akkagjf.engine.core.geometry;

import java.util.Locale;

/** The unit cell of a lattice, in run files and in scripts. */
public enum UnitCell {
    SC(3, 0, 0, 0),
    BCC(3, 0, 0, 0, 6, 6, 6),
    FCC(3, 0, 0, 0, 6, 6, 0, 6, 0, 6, 0, 6, 6),
    HCP(3, 0, 0, 0, 6, 6, 0, 6, 10, 6, 0, 4, 6),
    DIAMOND(3, 0, 0, 0, 0, 6, 6, 6, 0, 6, 6, 6, 0, 3, 3, 3, 3, 9, 9, 9, 3, 9, 9, 9, 3),
    SQUARE(2, 0, 0, 0),
    SQ2(2, 0, 0, 0, 6, 6, 0),
    HEX(2, 0, 0, 0, 6, 6, 0);

    public final int dimension;
    public final int sites;

    @SuppressWarnings("ImmutableEnumChecker")
    private final int[] twelfths;

    /** The coordinates of its sites are in twelfths of its sides. */
    UnitCell(int dimension, int... twelfths) {
        this.dimension = dimension;
        this.twelfths = twelfths;
        sites = twelfths.length / 3;
    }

    /** Its name in run files. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** A side in lattice constants. */
    public double side(int axis) {
        return axis == 1 && (this == HEX || this == HCP)
                ? Math.sqrt(3)
                : axis == 2 && this == HCP ? Math.sqrt(8.0 / 3) : 1;
    }

    /** The lattice constant at which it has a given volume, or area. */
    public double constant(double volume) {
        double cube = volume / (side(1) * side(2));
        return dimension == 3 ? StrictMath.cbrt(cube) : Math.sqrt(cube);
    }

    /** A site's coordinate, as a share of the side. */
    public double offset(int site, int axis) {
        return twelfths[3 * site + axis] / 12.0;
    }
}
