package akkagjf.engine.core.pairlist;

import akkagjf.engine.core.particles.Column;

/**
 * Pairs that ignore each other because of their molecules.
 *
 * @param column has a number above zero for the molecule of each site that this is about
 * @param within whether it is the pairs within a molecule, or those between two
 */
public record MoleculePairs(Column column, boolean within) {
    boolean has(Sites sites, int i, int j) {
        double[] molecule = sites.column(column, 0);
        return molecule[i] > 0 && molecule[j] > 0 && (molecule[i] == molecule[j]) == within;
    }

    /** The number of each site's molecule, with room for a vector that is loaded from the last. */
    public int[] numbers(Sites sites) {
        double[] given = sites.column(column, 0);
        int[] molecule = new int[sites.count + Sites.WIDEST];
        for (int slot = 0; slot < sites.count; slot++) {
            molecule[slot] = (int) (long) given[slot];
        }
        return molecule;
    }
}
