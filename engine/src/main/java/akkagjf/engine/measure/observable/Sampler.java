package akkagjf.engine.measure.observable;

import akkagjf.engine.core.random.Noise;
import akkagjf.engine.spi.model.CellState;
import java.util.List;

/** Measures a cell's share of the observables, and packs it for {@link SampleTotal}. */
public final class Sampler {
    private final CellState cell;
    private final Noise noise;
    private final List<Observable> observables;

    public Sampler(CellState cell, Noise noise) {
        this.cell = cell;
        this.noise = noise;
        observables = Observables.of(cell.model);
    }

    public boolean isDue() {
        for (Observable observable : observables) {
            if (observable.isDue(cell.step)) {
                return true;
            }
        }
        return false;
    }

    /** The sums of each observable that is due. */
    public long[] measure(SampledCell.Pairs pairs) {
        cell.forgetTerms();
        SampledCell probe = new SampledCell(cell, noise, pairs);
        return SampleTotal.packed(observables.stream()
                .filter(each -> each.isDue(cell.step))
                .map(each -> each.measure(probe))
                .toList());
    }
}
