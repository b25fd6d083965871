package akkagjf.engine.io.output;

import akkagjf.engine.core.statistics.Estimate;
import akkagjf.engine.spi.model.RunState;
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
