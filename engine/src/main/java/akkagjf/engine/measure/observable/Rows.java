package akkagjf.engine.measure.observable;

import akkagjf.engine.core.statistics.Estimate;
import java.util.List;

/** A table that grows by a row at each sample, and whose columns are averaged in a section of the summary. */
public record Rows(String table, String section, List<String> columns, Accumulators accumulators, int firstSeries) {
    /** One with accumulators of its own. */
    public Rows(String table, String section, List<String> columns) {
        this(table, section, columns, new Accumulators(0, columns.size()), 0);
    }

    public void add(long step, double[] row, Results results) {
        results.row(table, columns, step, row);
        for (int column = 0; column < row.length; column++) {
            accumulators.series(firstSeries + column).add(row[column]);
        }
    }

    /** Gives the estimates, and warns if that of one column cannot be trusted. */
    public void finish(Results results, String watched) {
        for (int column = 0; column < columns.size(); column++) {
            Estimate estimate = accumulators.series(firstSeries + column).estimate();
            results.estimate(section, columns.get(column), estimate);
            if (columns.get(column).equals(watched) && (estimate.isTooShort() || estimate.drifting())) {
                results.warn(
                        section + "." + watched
                                + (estimate.drifting()
                                        ? " is still drifting. Equilibrate for longer."
                                        : " has under 20 independent samples, so its error bar is unreliable. Run for longer."));
            }
        }
    }
}
