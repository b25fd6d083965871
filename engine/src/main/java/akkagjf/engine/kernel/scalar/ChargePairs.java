package akkagjf.engine.kernel.scalar;

/** Charged sites, the owned ones first, and their pairs. The arrays leave room for a vector that begins at the last site. */
public class ChargePairs {
    public int owned;
    public double[] charge = {};

    /** In ticks, by axis. */
    public final int[][] position = new int[3][0];

    /** Where the partners of each owned site begin. They all come later in the order than it does. */
    public int[] start = {0};

    public int[] partner = {};
}
