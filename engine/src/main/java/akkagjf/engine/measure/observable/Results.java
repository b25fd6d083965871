package akkagjf.engine.measure.observable;

import akkagjf.engine.core.statistics.Estimate;
import java.util.List;

/** Where observables put what they find. */
public interface Results {
    /** Appends a row to a table that grows as the run goes. The first two columns are the step and the time. */
    void row(String table, List<String> columns, long step, double[] values);

    /** Writes a whole table. */
    void table(String table, List<String> columns, List<double[]> rows);

    /** Adds an entry to a section of the summary. */
    void estimate(String section, String name, Estimate estimate);

    void warn(String message);
}
