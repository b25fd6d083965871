package akkagjf.engine.spec.stage;

import akkagjf.engine.spi.model.StageDescription;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.List;
import java.util.Optional;

/**
 * The description of a simulation: all that a node needs to build the model of any step. The particles are no part of it.
 *
 * @param system what the starting configuration consists of
 * @param stages all of a run file's, or the one of a script that comes next
 * @param cut where a stage ends early, since the run was resumed there with other keys
 */
public record SimulationSpec(SystemSummary system, List<StageSpec> stages, Optional<Cut> cut)
        implements StageDescription {
    /** The stage is counted from 0. */
    public record Cut(long stage, long step) {}

    /** The step at which a stage ends early, or one beyond all. */
    public long endOf(int stage) {
        return cut.filter(own -> own.stage == stage).map(Cut::step).orElse(Long.MAX_VALUE);
    }

    @Override
    public int size() {
        return stages.stream().mapToInt(stage -> 1000 + stage.blocks().size()).sum();
    }
}
