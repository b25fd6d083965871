package akkagjf.engine.domain.neighbor;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Shells;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.kernel.scalar.Proximity;

/**
 * Fills a {@link PairList} from sorted sites. For each cluster it looks up, in every nearby column, the run of sites at
 * about the same height, and has {@link Proximity} test their exact distances. A cluster's first entry is itself.
 */
public final class PairSearch {

    private static final long TOP = Box.TICKS - 1;

    /** Takes a height to one of 64 bands, so that a {@code long} holds a set of them. */
    private static final int BAND_SHIFT = 26;

    private final Sites sites;
    private final ClusterSort sort;
    private final Proximity proximity;

    /** The columns near the current one, itself first and those of ghosts last, and how far up and down each must be searched. */
    private int[] near = {};

    private long[] rise = {};
    private int nearCount;
    private int ownedNearCount;

    /** For each column, the bands of heights in which it has ghosts, and those of all near ones together. */
    private long[] ghostBands = {};

    private long nearGhostBands;
    /** The offsets of the columns that can be near one: rows of two, along x and along y. And the rise in each. */
    private int[] offsets = {};

    private long[] riseAt = {};
    private int offsetCount;
    private long ownRise;

    private int[] runs = {};
    private int[] keys = {};

    public PairSearch(Sites sites, ClusterSort sort, Proximity proximity) {
        this.sites = sites;
        this.sort = sort;
        this.proximity = proximity;
    }

    /** Lists the clusters within the cutoff plus the skin.
     *
     * @param strong the distance beyond which no term is over half of its range */
    public void fill(PairList list, double strong, double cutoff, double skin) {
        double distance = (cutoff + skin) * Shells.ALLOWANCE;
        double unit = sites.metric.unit();
        list.clear(
                sites,
                (float) (cutoff / unit),
                (float) (skin / unit),
                Shells.of(
                        strong > 0 ? (float) ((strong + skin) * Shells.ALLOWANCE / unit) : 0,
                        (float) (cutoff / unit),
                        (float) (distance / unit)));
        if (sites.count > sites.owned) {
            findGhostBands();
        }
        findOffsets(distance);
        int cluster = 0;
        for (int column = 0; column < sort.columns.count(); column++) {
            if (!isEmpty(column)) {
                cluster = fillColumn(list, column);
            }
        }
        for (; cluster < list.clusters; cluster++) {
            list.append(cluster, keys, 0);
        }
    }

    private void findGhostBands() {
        int columns = sort.columns.count();
        ghostBands = ghostBands.length < columns ? new long[columns] : ghostBands;
        for (int column = 0; column < columns; column++) {
            ghostBands[column] = bandsOf(sort.firstCluster[columns + column], sort.firstCluster[columns + column + 1]);
        }
    }

    private long bandsOf(int fromCluster, int toCluster) {
        long bands = 0;
        for (int slot = fromCluster * Sites.CLUSTER; slot < toCluster * Sites.CLUSTER; slot++) {
            bands |= 1L << (sort.columns.height(sites.position[2][slot]) >> BAND_SHIFT);
        }
        return bands;
    }

    private static long bandsBetween(long low, long high) {
        long count = (high >> BAND_SHIFT) - (low >> BAND_SHIFT) + 1;
        return count >= Long.SIZE ? -1 : Long.rotateLeft((1L << count) - 1, (int) (low >> BAND_SHIFT));
    }

    /** Returns the cluster after the column's last. */
    private int fillColumn(PairList list, int column) {
        int room = findNearColumns(column) + Sites.WIDEST;
        keys = room > keys.length ? new int[2 * room] : keys;
        int cluster = sort.firstCluster[column];
        for (; cluster < sort.firstCluster[column + 1] && isOccupied(cluster); cluster++) {
            list.append(cluster, keys, proximity.search(sites, cluster, runs, findRuns(cluster), list.shells, keys));
        }
        return cluster;
    }

    private boolean isEmpty(int column) {
        return sort.firstRank[column] == sort.firstRank[column + 1];
    }

    private boolean isOccupied(int cluster) {
        return sites.id[cluster * Sites.CLUSTER] != Particles.VACANT;
    }

    private void findOffsets(double distance) {
        SortColumns.Axis x = sort.columns.x;
        SortColumns.Axis y = sort.columns.y;
        int most = 2 * (x.below(distance) + x.above(distance) + 1) * (y.below(distance) + y.above(distance) + 1);
        if (most > near.length) {
            near = new int[most];
            rise = new long[most];
            runs = new int[4 * most];
            offsets = new int[most];
            riseAt = new long[most];
        }
        ownRise = riseFor(distance);
        offsetCount = 0;
        for (int dx = -x.below(distance); dx <= x.above(distance); dx++) {
            for (int dy = -y.below(distance); dy <= y.above(distance); dy++) {
                double left = distance * distance - x.gap(dx) * x.gap(dx) - y.gap(dy) * y.gap(dy);
                if (left >= 0) {
                    offsets[2 * offsetCount] = dx;
                    offsets[2 * offsetCount + 1] = dy;
                    riseAt[offsetCount++] = riseFor(Math.sqrt(left));
                }
            }
        }
    }

    private long riseFor(double height) {
        return Math.min(Box.TICKS, (sites.box().ticks(2, height) + 1) << sort.columns.stretch);
    }

    /** Returns a bound on the entries of one cluster. */
    private int findNearColumns(int column) {
        nearCount = 0;
        nearGhostBands = 0;
        int room = addNear(column, ownRise) + addAround(column, false);
        ownedNearCount = nearCount;
        return sites.count > sites.owned ? room + addAround(column, true) : room;
    }

    private int addAround(int column, boolean ofGhosts) {
        SortColumns.Axis x = sort.columns.x;
        SortColumns.Axis y = sort.columns.y;
        int ownRow = column / y.count();
        int ownAcross = column - ownRow * y.count();
        int room = 0;
        for (int nth = 0; nth < offsetCount; nth++) {
            int row = x.shifted(ownRow, offsets[2 * nth]);
            int across = y.shifted(ownAcross, offsets[2 * nth + 1]);
            int other = row * y.count() + across;
            if ((row | across) >= 0 && ofGhosts) {
                room += addNear(other + sort.columns.count(), riseAt[nth]);
                nearGhostBands |= ghostBands[other];
            } else if ((row | across) >= 0 && other > column) {
                room += addNear(other, riseAt[nth]);
            }
        }
        return room;
    }

    private int addNear(int column, long height) {
        if (isEmpty(column)) {
            return 0;
        }
        near[nearCount] = column;
        rise[nearCount++] = height;
        return sort.firstCluster[column + 1] - sort.firstCluster[column];
    }

    private int findRuns(int cluster) {
        int slot = cluster * Sites.CLUSTER;
        int[] z = sites.position[2];
        long a = sort.columns.height(z[slot]);
        long b = sort.columns.height(z[slot + 1]);
        long c = sort.columns.height(z[slot + 2]);
        long d = sort.columns.height(z[slot + 3]);
        long bottom = Math.min(Math.min(a, b), Math.min(c, d));
        long top = Math.max(Math.max(a, b), Math.max(c, d));
        int size = 0;
        int columns =
                (nearGhostBands & bandsBetween(bottom - rise[0], top + rise[0])) == 0 ? ownedNearCount : nearCount;
        for (int i = 0; i < columns; i++) {
            int column = near[i];
            long low = bottom - rise[i];
            long high = top + rise[i];
            int from = sort.firstSlotFrom(column, Math.max(low, 0));
            int to = sort.endSlotUpTo(column, Math.min(high, TOP));
            runs[size++] = i == 0 ? slot : from;
            runs[size++] = to;
            if (low < 0 || high > TOP) {
                size = addWrappedRun(column, low, high, size, i == 0);
            }
        }
        return size / 2;
    }

    /** Adds the run across the periodic boundary, or widens the last run to the whole column if the two would meet. */
    private int addWrappedRun(int column, long low, long high, int size, boolean ownColumn) {
        int bottom = sort.firstCluster[column] * Sites.CLUSTER;
        int end = sort.endSlotUpTo(column, TOP);
        boolean apart = high - low < TOP;
        if (apart && low < 0) {
            runs[size] = sort.firstSlotFrom(column, low + Box.TICKS);
            runs[size + 1] = end;
            apart = runs[size] >= runs[size - 1];
        } else if (apart) {
            runs[size] = bottom;
            runs[size + 1] = ownColumn ? 0 : sort.endSlotUpTo(column, high - Box.TICKS);
            apart = runs[size + 1] <= runs[size - 2];
        }
        if (apart) {
            return size + 2;
        }
        runs[size - 2] = ownColumn ? runs[size - 2] : bottom;
        runs[size - 1] = end;
        return size;
    }
}
