package akkagjf.engine.spi.model;

import akkagjf.engine.core.sums.ExactSum;
import java.util.List;

/**
 * A measurement that makes a row of numbers from sums over all cells. Each measured sample adds the row to a table, and
 * the summary has the mean of each column with its error.
 */
public interface SummedMeasurement extends Measurement {
    /** That of its section in the summary. */
    String name();

    /** The headings of the row's numbers. */
    List<String> headings();

    /** The steps between two samples. */
    long every();

    /** Adds a cell's share to each of the {@link #sums}. The forces are those of the step. */
    void add(CellState cell, ExactSum[] sums);

    /** How many sums it needs. */
    default int sums() {
        return headings().size();
    }

    /** Turns the totals of the sums into the row. */
    default double[] row(Model now, double[] totals) {
        return totals;
    }

    /** The stem of its CSV file. That of a plug-in's must start with "plugin-". */
    default String table() {
        return "plugin-" + name();
    }

    /** The heading of a column whose mean gets a warning if it cannot be trusted, or empty. */
    default String watched() {
        return "";
    }

    /** A cell's share of the sums. */
    default ExactSum[] shareOf(CellState cell) {
        ExactSum[] sums = ExactSum.zeros(sums());
        add(cell, sums);
        return sums;
    }
}
