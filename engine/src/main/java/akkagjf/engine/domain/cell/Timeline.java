package akkagjf.engine.domain.cell;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.RunState;
import akkagjf.engine.spi.model.StageDescription;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The stages of a run. Nothing that uses it knows how they were written. Any thread may call it. */
public interface Timeline {
    /** The model at a step of the stage that a state is in. */
    Model at(RunState state, long step);

    /** Its {@link PairTerms}, which are made anew just when they change. */
    PairTerms termsAt(RunState state, long step);

    /** Each stage at its first step, as far as that is known without the particles: nobody is in any group. */
    List<Model> outline();

    /** How a stage opens, but for what depends on the particles. The draft's box needs no padding, and its kinds do not count. */
    RunState open(RunState.Opening draft, Map<String, Double> memory);

    boolean isLast(RunState state);

    /** The steps of the later stages, if every minimiser takes all of its own, and as far as they are known. */
    long stepsAfter(RunState state);

    /** How the stage after a model's opens at a step, in a box and with a spec of its own, which may be empty. */
    default RunState after(Model ended, long step, Box box, Optional<StageDescription> spec) {
        RunState state = ended.state();
        return open(
                new RunState.Opening(
                        state.stage() + 1,
                        step,
                        ended.time(step),
                        Math.max(state.opening().hottest(), ended.hottest()),
                        box,
                        List.of(),
                        spec),
                state.memory().entrySet().stream()
                        .filter(entry -> !entry.getKey().startsWith(RunState.OF_STAGE))
                        .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    /** A run in which nothing changes. */
    static Timeline of(Model model, PairTerms terms) {
        return new Timeline() {
            @Override
            public Model at(RunState state, long step) {
                return model.in(state);
            }

            @Override
            public PairTerms termsAt(RunState state, long step) {
                return terms;
            }

            @Override
            public List<Model> outline() {
                return List.of(model);
            }

            @Override
            public RunState open(RunState.Opening draft, Map<String, Double> memory) {
                return model.state();
            }

            @Override
            public boolean isLast(RunState state) {
                return true;
            }

            @Override
            public long stepsAfter(RunState state) {
                return 0;
            }
        };
    }
}
