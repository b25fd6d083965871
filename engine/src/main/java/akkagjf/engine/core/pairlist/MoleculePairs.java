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

    /** Clears their lanes in a new list. */
    void takeOff(Sites sites, PairList list) {
        double[] given = sites.column(column, 0);
        int[] molecule = new int[sites.count];
        // For each cluster, a bit for each of its molecules. Most pairs of clusters have none in common.
        long[] signs = new long[sites.count / Sites.CLUSTER];
        for (int slot = 0; slot < sites.count; slot++) {
            molecule[slot] = (int) (long) given[slot];
            signs[slot / Sites.CLUSTER] |=
                    molecule[slot] == 0 ? 0 : within ? 1L << ((molecule[slot] * 0x9E3779B9) >>> 26) : 1;
        }
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            takeOff(list, cluster, molecule, signs);
        }
    }

    private void takeOff(PairList list, int cluster, int[] molecule, long[] signs) {
        for (int entry = list.start[cluster]; entry < list.start[cluster + 1]; entry++) {
            int other = list.partner[entry];
            if ((signs[cluster] & signs[other]) != 0) {
                list.mask[entry] &= (char) ~lanes(molecule, cluster * Sites.CLUSTER, other * Sites.CLUSTER);
            }
        }
    }

    private int lanes(int[] molecule, int first, int second) {
        int lanes = 0;
        int flip = within ? 0 : 1;
        for (int lane = 0; lane < Tile.LANES; lane++) {
            int a = molecule[first + Tile.first(lane)];
            int b = molecule[second + Tile.second(lane)];
            lanes |= ((isZero(a ^ b) ^ flip) & ~(isZero(a) | isZero(b))) << lane;
        }
        return lanes;
    }

    /** 1 or 0, without a branch. */
    private static int isZero(int value) {
        return Integer.numberOfLeadingZeros(value) >>> 5;
    }
}
