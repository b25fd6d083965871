package akkagjf.engine.measure.observable;

import akkagjf.engine.core.statistics.Series;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The state of an observable between samples: plain running totals, and series that will get error bars. */
public final class Accumulators {
    private final int totalCount;
    private final int seriesCount;

    /** Both are made on first use, since the instances in cells never record. */
    private double[] totals = {};

    private final List<Series> series = new ArrayList<>();

    /** Totals that are saved after the series. A checkpoint may lack them, and they then start from zero. */
    final double[] extras;

    /** What is saved last, and may be of any length. */
    public double[] tail = {};

    public Accumulators(int totals, int series) {
        this(totals, series, 0);
    }

    Accumulators(int totals, int series, int extras) {
        this.totalCount = totals;
        this.seriesCount = series;
        this.extras = new double[extras];
    }

    public double[] totals() {
        if (totals.length < totalCount) {
            totals = new double[totalCount];
        }
        return totals;
    }

    public Series series(int nth) {
        while (series.size() <= nth) {
            series.add(new Series());
        }
        return series.get(nth);
    }

    public double[] save() {
        DoubleStream.Builder state = DoubleStream.builder();
        Arrays.stream(totals()).forEach(state);
        for (int nth = 0; nth < seriesCount; nth++) {
            series(nth).save(state);
        }
        Arrays.stream(extras).forEach(state);
        Arrays.stream(tail).forEach(state);
        return state.build().toArray();
    }

    public void restore(double[] saved) {
        DoubleBuffer state = DoubleBuffer.wrap(saved).get(totals());
        for (int nth = 0; nth < seriesCount; nth++) {
            series(nth).restore(state);
        }
        state.get(extras, 0, Math.min(extras.length, state.remaining()));
        tail = new double[state.remaining()];
        state.get(tail);
    }
}
