package akkagjf.engine.output;

import akkagjf.engine.model.RunState;
import akkagjf.engine.statistics.Estimate;
import java.util.List;
import java.util.Map;

/**
 * What a finished stage found.
 *
 * @param state the one that it ended in
 * @param estimates by section and name; the section "averages" has the columns of {@code thermo.csv}
 */
public record StageResult(
        RunState state, long lastStep, Map<String, Map<String, Estimate>> estimates, List<String> warnings) {}
