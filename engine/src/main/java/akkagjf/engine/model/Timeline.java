package akkagjf.engine.model;

import akkagjf.engine.force.PairTerms;
import java.util.List;

/** The stages of a run. Nothing that uses it knows how they were written. Any thread may call it. */
public interface Timeline {
    /** The model at a step of the stage that a state is in. */
    Model at(RunState state, long step);

    /** Its {@link Model#pairTerms}, which are made anew just when they change. */
    PairTerms termsAt(RunState state, long step);

    /** Each stage at its first step, as far as that is known without the particles: nobody is in any group. */
    List<Model> outline();

    /** How the stage after a model's opens at a step, but for what depends on the particles. */
    RunState after(Model ended, long step);

    default boolean isLast(RunState state) {
        return state.stage() == outline().size() - 1;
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
            public RunState after(Model ended, long step) {
                throw new IllegalStateException("There is just one stage");
            }
        };
    }
}
