package akkagjf.engine.spi.model;

import akkagjf.engine.core.space.Box;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a run remembers besides its particles and its step. Checkpoints hold it.
 *
 * @param precise whether all pairs are computed in double precision
 * @param memory what controllers remember, by name. Names that start with {@link #OF_STAGE} end with their stage.
 */
public record RunState(Opening opening, Box box, Phase phase, boolean precise, Map<String, Double> memory) {
    public static final String OF_STAGE = "stage.";

    /** The name of {@link Model#bondRoom} in the memory. */
    public static final String BOND_ROOM = "bond room";

    /**
     * How the present stage began.
     *
     * @param stage counted from 0
     * @param hottest the highest temperature of the stages before
     * @param box the one that ramps start from and that the pair terms are made for
     * @param spec its own description, if it was decided as the run went. A run has just one for each stage, so
     *     equality does not look into it
     */
    public record Opening(
            int stage,
            long step,
            double time,
            double hottest,
            Box box,
            List<Kind> kinds,
            Optional<StageDescription> spec) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Opening opening && compared().equals(opening.compared());
        }

        @Override
        public int hashCode() {
            return compared().hashCode();
        }

        private List<Object> compared() {
            return List.of(stage, step, time, hottest, box, kinds);
        }

        /** That of a run's first stage. */
        public static Opening first(Box box, List<Kind> kinds, Optional<StageDescription> spec) {
            return new Opening(0, 0, 0, 0, box, kinds, spec);
        }

        public Opening with(Box newBox, List<Kind> newKinds) {
            return new Opening(stage, step, time, hottest, newBox, newKinds, spec);
        }
    }

    /** What comes next. */
    public enum Phase {
        RUNNING,
        /** A controller has ended the stage. */
        ENDED,
        /** The box must grow before the stage goes on. */
        CRAMPED
    }

    /** That of a run with one stage, no groups and a periodic box. */
    public static RunState plain(SystemSummary system) {
        return of(Opening.first(system.box(), Kind.ofTypes(system), Optional.empty()), Map.of());
    }

    public static RunState of(Opening opening, Map<String, Double> memory) {
        return new RunState(opening, opening.box, Phase.RUNNING, false, memory);
    }

    public int stage() {
        return opening.stage;
    }

    /** Orders the steps of all stages: the step at which one ends is also the first of the next. */
    public long outputIndex(long step) {
        return step + opening.stage;
    }

    public RunState with(Box newBox) {
        return new RunState(opening, newBox, phase, precise, memory);
    }

    public RunState with(Phase newPhase) {
        return new RunState(opening, box, newPhase, precise, memory);
    }

    public RunState inDoublePrecision() {
        return new RunState(opening, box, phase, true, memory);
    }

    public RunState remembering(Map<String, Double> values) {
        Map<String, Double> merged = new HashMap<>(memory);
        merged.putAll(values);
        return new RunState(opening, box, phase, precise, Map.copyOf(merged));
    }

    public double recall(String name, double otherwise) {
        return memory.getOrDefault(name, otherwise);
    }
}
