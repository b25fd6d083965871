package akkagjf.engine.neighbor;

/** The distance tests without the Vector API. */
public record ScalarProximity(float aspectY, float aspectZ) implements Proximity {
    @Override
    public int search(Sites sites, int cluster, int[] runs, int runCount, float distance2, int[] found, int size) {
        int end = size;
        for (int run = 0; run < 2 * runCount; run += 2) {
            for (int other = runs[run]; other < runs[run + 1]; other += Sites.CLUSTER) {
                if (near(sites.position, cluster * Sites.CLUSTER, other, distance2)) {
                    found[end++] = other / Sites.CLUSTER;
                }
            }
        }
        return end;
    }

    @Override
    public float furthestMoved2(Sites sites, int from, int to) {
        float furthest = 0;
        for (int slot = from; slot < to; slot++) {
            furthest = Math.max(furthest, distance2(sites.position, slot, sites.sorted, slot));
        }
        return furthest;
    }

    private boolean near(int[][] position, int first, int second, float distance2) {
        for (int i = first; i < first + Sites.CLUSTER; i++) {
            for (int j = second; j < second + Sites.CLUSTER; j++) {
                if (distance2(position, i, position, j) < distance2) {
                    return true;
                }
            }
        }
        return false;
    }

    private float distance2(int[][] first, int i, int[][] second, int j) {
        float dx = (float) (first[0][i] - second[0][j]);
        float dy = (float) (first[1][i] - second[1][j]) * aspectY;
        float dz = (float) (first[2][i] - second[2][j]) * aspectZ;
        return dx * dx + dy * dy + dz * dz;
    }
}
