package akkagjf.engine.spi.model;

/**
 * The pairs of a cell's sites within a distance, bonded or not, of which at least one is the cell's own. A pair across
 * a cut is shown in both cells, so each needs to keep just what is for its own slots.
 */
public interface PairLoop {
    /** Is shown a pair. Its order is not fixed, so its sums must be {@code SlotSums} or {@code ExactSum}s. */
    interface Visitor {
        /**
         * Takes one pair.
         *
         * @param i the slot of the particle with the lower id
         * @param d the vector from the nearest image of j to i, which is good during the call
         */
        void visit(int i, int j, double[] d, double r2);
    }

    void forEach(Visitor visitor);
}
