package akkagjf.engine.domain.ensemble;

import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.measure.analysis.Analysis;
import akkagjf.engine.measure.analysis.Snapshot;
import akkagjf.engine.measure.observable.Accumulators;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.spi.model.Model;
import java.util.List;

/** Writes the energy that the forces of other points give a state, in a column for each digest. */
public record OtherEnergies(List<OtherForces> others, long frameEvery) implements Analysis {
    public static final String TABLE = "sweep.others";

    @Override
    public Analyser start(Model model) {
        Accumulators none = new Accumulators(0, 0);
        return new Analyser() {
            @Override
            public String name() {
                return TABLE;
            }

            @Override
            public void record(Snapshot state, Results results) {
                results.row(
                        TABLE,
                        others.stream().map(OtherForces::digest).toList(),
                        state.step,
                        others.stream()
                                .mapToDouble(
                                        other -> other.energy(state.model, state.step, state.particles, Kernels.best()))
                                .toArray());
            }

            @Override
            public void finish(Results results) {}

            @Override
            public Accumulators accumulators() {
                return none;
            }
        };
    }
}
