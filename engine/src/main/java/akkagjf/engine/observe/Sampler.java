package akkagjf.engine.observe;

import akkagjf.engine.model.Scene;
import akkagjf.engine.noise.Noise;
import java.util.List;

/** Measures a cell's share of the observables, and packs it for {@link SampleTotal}. */
public final class Sampler {
    private final Scene cell;
    private final Noise noise;
    private final List<Observable> observables;

    public Sampler(Scene cell, Noise noise) {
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
    public long[] measure(Probe.Pairs pairs) {
        Probe probe = new Probe(cell, noise, pairs);
        return SampleTotal.packed(observables.stream()
                .filter(each -> each.isDue(cell.step))
                .map(each -> each.measure(probe))
                .toList());
    }
}
