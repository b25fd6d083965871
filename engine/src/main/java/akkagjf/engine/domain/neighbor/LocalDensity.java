package akkagjf.engine.domain.neighbor;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import java.util.Arrays;

/** Estimates the density that the typical particle sits in, which for a droplet is far above the mean. */
final class LocalDensity {
    private static final int TABLE_BITS = 16;

    /** Hashed counts of the particles in cubes. */
    private final int[] counts = new int[1 << TABLE_BITS];

    double around(Sites sites, Box box, double cube) {
        Arrays.fill(counts, 0);
        double[] perTick = {box.tick(0) / cube, box.tick(1) / cube, box.tick(2) / cube};
        // A big cell is sampled by whole cubes, which keeps the table sparse.
        int skipMask = Integer.highestOneBit(Math.max(1, sites.count >> (TABLE_BITS - 1))) - 1;
        long particles = 0;
        long meetings = 0;
        for (int slot = 0; slot < sites.count; slot++) {
            long hash = 0;
            for (int axis = 0; axis < 3; axis++) {
                hash = (hash + (long) (Integer.toUnsignedLong(sites.position[axis][slot]) * perTick[axis]) + 1)
                        * 0x9E3779B97F4A7C15L;
                hash ^= hash >>> 29;
            }
            if (sites.id[slot] != Particles.VACANT && (hash >>> 20 & skipMask) == 0) {
                particles++;
                meetings += counts[(int) (hash >>> (64 - TABLE_BITS))]++;
            }
        }
        return (1 + 2.0 * meetings / Math.max(1, particles)) / (cube * cube * cube);
    }
}
