package akkagjf.engine.kernel.scalar;

/**
 * The points of a mesh around one charge, and their weights. It spreads the charge on them, and reads a field there. Every implementation gives
 * the same bits. A mesh has room for {@link #WIDTH} values beyond its last point.
 */
public abstract class Stencil {
    /** The highest order, and the length of each row here. */
    public static final int WIDTH = 8;

    /** Where the slopes begin among the {@link #weights}. */
    protected static final int SLOPES = 3 * WIDTH;

    protected final int order;

    /** For each power, from the highest down, a row of its coefficients in each point's weight. */
    protected final double[] powers;

    /** A row for each axis, and then the same of their slopes. */
    protected final double[] weights = new double[2 * SLOPES];

    /** What {@link #sumAcross} gives: rows for the field, for its slope along x, and for that along y. */
    protected final double[] columns = new double[3 * WIDTH];

    /** Takes for each of four or more points the coefficients of its weight, by rising power of the charge's place between two points. */
    protected Stencil(double[][] pieces) {
        order = pieces.length;
        powers = new double[order * WIDTH];
        for (int point = 0; point < order; point++) {
            for (int power = 0; power < pieces[point].length; power++) {
                powers[(order - 1 - power) * WIDTH + point] = pieces[point][power];
            }
        }
    }

    /** Sets the weights along an axis, for a place from 0 to 1 between two points. */
    public abstract void weigh(int axis, double place);

    /**
     * Adds a charge, as a whole number at each point. Their sums are exact, so the order of the charges cannot matter.
     *
     * @param first the index of the first point
     * @param plane how far the next one along x is from it, and {@code row} the next one along y
     */
    public abstract void spread(double[] mesh, int first, int plane, int row, double charge);

    /** Sums the field along x and y, for each point along z. */
    protected abstract void sumAcross(double[] mesh, int first, int plane, int row);

    /** Fills in the field's slopes along the three axes, for each spacing of the mesh, and returns the field. */
    public final double read(double[] mesh, int first, int plane, int row, double[] slopes) {
        sumAcross(mesh, first, plane, row);
        double field = 0;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int point = 0; point < order; point++) {
            double weight = weights[2 * WIDTH + point];
            field = Math.fma(weight, columns[point], field);
            x = Math.fma(weight, columns[WIDTH + point], x);
            y = Math.fma(weight, columns[2 * WIDTH + point], y);
            z = Math.fma(weights[SLOPES + 2 * WIDTH + point], columns[point], z);
        }
        slopes[0] = x;
        slopes[1] = y;
        slopes[2] = z;
        return field;
    }
}
