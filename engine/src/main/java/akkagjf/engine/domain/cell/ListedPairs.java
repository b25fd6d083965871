package akkagjf.engine.domain.cell;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.domain.neighbor.ClusterSort;
import akkagjf.engine.domain.neighbor.PairSearch;
import akkagjf.engine.forces.pair.ClosePairs;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.PairLoop;
import java.util.function.IntConsumer;

/** A {@link PairLoop} over a list of its own, which is made when it is first needed after a sort. */
final class ListedPairs implements PairLoop {
    /** The list's distances are floats, so it is asked for a little more. */
    private static final double ALLOWANCE = 1 + 1e-5;

    private final CellState cell;
    private final ClusterSort sort;
    private final ClosePairs close;
    private final double radius;
    private final PairList list = new PairList();
    private boolean stale = true;

    ListedPairs(CellState cell, ClusterSort sort, ClosePairs close, double radius) {
        this.cell = cell;
        this.sort = sort;
        this.close = close;
        this.radius = radius;
    }

    void sorted() {
        stale = true;
    }

    @Override
    public void forEach(Visitor visitor) {
        Sites sites = cell.sites;
        double[] d = new double[3];
        visitRoughly(radius * ALLOWANCE, nth -> {
            boolean inOrder = sites.id[close.first(nth)] < sites.id[close.second(nth)];
            int i = inOrder ? close.first(nth) : close.second(nth);
            int j = inOrder ? close.second(nth) : close.first(nth);
            double r2 = sites.separation(i, j, d);
            if (r2 < radius * radius) {
                visitor.visit(i, j, d, r2);
            }
        });
    }

    /** Visits the place among the close pairs of each whose distance, as the kernels have it, is below a limit. */
    void visitRoughly(double limit, IntConsumer visitor) {
        if (stale) {
            new PairSearch(cell.sites.asSorted(), sort, Kernels.of(cell).proximity())
                    .fill(list, 0, radius * ALLOWANCE, cell.skin);
            stale = false;
        }
        double ticks = limit / cell.sites.metric.unit();
        int bits = Float.floatToRawIntBits((float) (ticks * ticks));
        for (int cluster = 0; cluster < list.clusters; cluster++) {
            for (int nth = close.find(list, cluster, bits) - 1; nth >= 0; nth--) {
                visitor.accept(nth);
            }
        }
    }
}
