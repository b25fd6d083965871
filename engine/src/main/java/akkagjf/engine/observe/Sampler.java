package akkagjf.engine.observe;

import akkagjf.engine.force.Forces;
import akkagjf.engine.model.Model;
import akkagjf.engine.noise.Noise;
import akkagjf.engine.particles.Particles;
import java.util.stream.LongStream;

/** Measures a cell's share of the observables, and packs it for {@link SampleTotal}. */
public final class Sampler {
    private final Observable[] observables;
    private final Probe probe;

    public Sampler(Model model, Noise noise, Particles particles, Forces forces, Probe.Interplay interplay) {
        observables = Observables.of(model).toArray(Observable[]::new);
        probe = new Probe(model, noise, particles, forces, interplay);
    }

    public boolean isDue(long step) {
        for (Observable observable : observables) {
            if (observable.isDue(step)) {
                return true;
            }
        }
        return false;
    }

    /** The sums of each observable that is due. */
    public long[] measure(long step) {
        probe.step = step;
        LongStream.Builder packed = LongStream.builder();
        for (Observable observable : observables) {
            if (observable.isDue(step)) {
                SampleTotal.pack(observable.measure(probe), packed);
            }
        }
        return packed.build().toArray();
    }
}
