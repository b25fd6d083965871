package akkagjf.engine.kernel.scalar;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Shells;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.core.space.Metric;

/** The distances without the Vector API. */
public final class ScalarProximity implements Proximity {
    @Override
    public int search(Sites sites, int cluster, int[] runs, int runCount, Shells shells, int[] keys) {
        int count = 0;
        for (int run = 0; run < 2 * runCount; run += 2) {
            for (int other = runs[run]; other < runs[run + 1]; other += Sites.CLUSTER) {
                int r2Bits = nearest(sites.metric, sites.position, cluster * Sites.CLUSTER, other);
                keys[count] = shells.key(r2Bits, other / Sites.CLUSTER);
                count += (r2Bits - shells.listedBits()) >>> 31;
            }
        }
        return count;
    }

    @Override
    public void exclude(PairList list, int[] molecule, boolean within) {
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            for (int entry = list.start[cluster]; entry < list.start[cluster + 1]; entry++) {
                for (int lane = 0; lane < Tile.LANES; lane++) {
                    int a = molecule[cluster * Sites.CLUSTER + Tile.first(lane)];
                    int b = molecule[list.partner[entry] * Sites.CLUSTER + Tile.second(lane)];
                    list.mask[entry] &= (char) ~(a != 0 && b != 0 && (a == b) == within ? 1 << lane : 0);
                }
            }
        }
    }

    @Override
    public int near(Metric metric, int[][] position, int centre, int from, int to, float limit, int[] found, int end) {
        int count = end;
        for (int other = from; other < to; other++) {
            found[count] = other;
            count += (r2Bits(metric, position, centre, position, other) - Float.floatToRawIntBits(limit)) >>> 31;
        }
        return count;
    }

    @Override
    public int measureMoves(Sites sites, int from, int to) {
        int furthest = 0;
        for (int slot = from; slot < to; slot++) {
            sites.moved2Bits[slot] = r2Bits(sites.metric, sites.position, slot, sites.sorted, slot);
            furthest = Math.max(furthest, sites.moved2Bits[slot]);
        }
        return furthest;
    }

    private static int nearest(Metric metric, int[][] position, int first, int second) {
        int nearest = Integer.MAX_VALUE;
        for (int i = first; i < first + Sites.CLUSTER; i++) {
            for (int j = second; j < second + Sites.CLUSTER; j++) {
                nearest = Math.min(nearest, r2Bits(metric, position, i, position, j));
            }
        }
        return nearest;
    }

    private static int r2Bits(Metric metric, int[][] first, int i, int[][] second, int j) {
        float dx = (float) (first[0][i] - second[0][j]) * metric.x();
        float dy = (float) (first[1][i] - second[1][j]) * metric.y();
        float dz = (float) (first[2][i] - second[2][j]) * metric.z();
        return Float.floatToRawIntBits(Math.fma(dz, dz, Math.fma(dy, dy, dx * dx)));
    }
}
