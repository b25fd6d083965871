package akkagjf.engine.spi.model;

import akkagjf.engine.core.keys.Key;
import java.util.List;
import java.util.Optional;

/** A component that observes, and changes nothing. */
public interface Measurement extends Component {
    /** The steps between two whole states that it needs; zero if it sums over the cells instead. */
    default long frameEvery() {
        return 0;
    }

    /** What it has a cell do at the present step, after the forces and before samples and states are taken. */
    default List<StepPhase> phases(CellState cell) {
        return List.of();
    }

    default boolean needsFrame(Model model, long step) {
        return step > 0 && nextFrame(model, step - 1) == step;
    }

    default long nextFrame(Model model, long after) {
        return frameEvery() == 0
                ? Long.MAX_VALUE
                : (Math.max(after, model.schedule().measuredFrom()) / frameEvery() + 1) * frameEvery();
    }

    /** The key {@code every} of a block in {@code measure}. */
    record Interval(
            @Key(value = "The steps between two samples", usual = "`output.thermo-every`", least = 1)
            Optional<Long> every) {
        /** What a block's own record says of it. */
        public static final String KEYS = "That of every measurement";

        public long in(Model model) {
            return every.orElse(model.measures().thermoEvery());
        }
    }
}
