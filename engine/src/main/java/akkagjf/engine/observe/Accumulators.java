package akkagjf.engine.observe;

import akkagjf.engine.statistics.Series;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The state of an observable between samples: plain running totals, and series that will get error bars. */
public final class Accumulators {
    final double[] totals;

    private final int seriesCount;

    /** Made on first use, since the instances in cells never record. */
    private final List<Series> series = new ArrayList<>();

    Accumulators(int totals, int series) {
        this.totals = new double[totals];
        this.seriesCount = series;
    }

    Series series(int nth) {
        while (series.size() <= nth) {
            series.add(new Series());
        }
        return series.get(nth);
    }

    public double[] save() {
        DoubleStream.Builder state = DoubleStream.builder();
        Arrays.stream(totals).forEach(state);
        for (int nth = 0; nth < seriesCount; nth++) {
            series(nth).save(state);
        }
        return state.build().toArray();
    }

    public void restore(double[] saved) {
        DoubleBuffer state = DoubleBuffer.wrap(saved).get(totals);
        for (int nth = 0; nth < seriesCount; nth++) {
            series(nth).restore(state);
        }
    }
}
