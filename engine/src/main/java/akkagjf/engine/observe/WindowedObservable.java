package akkagjf.engine.observe;

import akkagjf.engine.model.Measures;
import akkagjf.engine.model.Model;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An observable that compares each particle with its own past. The measured steps are cut into windows. A particle
 * remembers its value at the start of the current window, and each finished window gives one estimate, from whose
 * scatter the error bars come. Results are given for all particles and, in a mixture, for each type.
 */
abstract class WindowedObservable implements Observable {
    final Model model;
    final Measures.Window window;

    /** The types that have particles, in a mixture, and then −1 for all particles. */
    final int[] groups;

    final Accumulators accumulators;

    /** @param estimates the number of series for each group, and {@code extras} that of {@link Accumulators#extras} */
    WindowedObservable(Model model, Measures.Window window, int estimates, int extras) {
        this.model = model;
        this.window = window;
        IntStream present = IntStream.range(0, types()).filter(type -> types() > 1 && population(type) > 0);
        groups = IntStream.concat(IntStream.of(-1), present).toArray();
        accumulators = new Accumulators((1 + 2 * types()) * window.lags(), estimates * groups.length, extras);
    }

    @Override
    public final boolean isDue(long step) {
        return elapsed(step) >= 0 && elapsed(step) % window.every() == 0;
    }

    @Override
    public final Accumulators accumulators() {
        return accumulators;
    }

    final long elapsed(long step) {
        return step - model.schedule().measuredFrom();
    }

    final boolean startsWindow(long step) {
        return elapsed(step) % window.length() == 0;
    }

    /** The lag of a step in samples. The step that starts a window also has the last lag of the one before. */
    final int lag(long step) {
        return (int) (((elapsed(step) - 1) % window.length() + 1) / window.every());
    }

    final int types() {
        return model.species().size();
    }

    final double population(int group) {
        return (double)
                (group < 0 ? model.particles() : model.species().get(group).count());
    }

    final String suffix(int group) {
        return group < 0 ? "" : "_" + model.species().get(group).name();
    }

    /** Stores each type's sum over particles at a lag. */
    final void store(int lag, IntToDoubleFunction sumOfType) {
        double[] totals = accumulators.totals();
        totals[lag]++;
        for (int type = 0; type < types(); type++) {
            totals[(1 + 2 * type) * window.lags() + lag] = sumOfType.applyAsDouble(type);
            totals[(2 + 2 * type) * window.lags() + lag] += sumOfType.applyAsDouble(type);
        }
    }

    /** The value per particle in the current window. */
    final double current(int group, int lag) {
        return perParticle(1, group, lag);
    }

    /** The value per particle, averaged over windows. */
    final double mean(int group, int lag) {
        return perParticle(2, group, lag) / accumulators.totals()[lag];
    }

    /** The lags that have been sampled. */
    final IntStream sampledLags() {
        return IntStream.range(0, window.lags()).takeWhile(lag -> accumulators.totals()[lag] > 0);
    }

    final void warnIfNoWindow(Results results) {
        if (accumulators.totals()[window.lags() - 1] < 2) {
            results.warn("The run holds under two windows of measure." + name() + ".length = " + window.length()
                    + " steps, so its diffusion coefficient has no error bar. Shorten the window or raise run.steps.");
        }
    }

    private double perParticle(int row, int group, int lag) {
        double sum = 0;
        for (int type = Math.max(group, 0); type < (group < 0 ? types() : group + 1); type++) {
            sum += accumulators.totals()[(row + 2 * type) * window.lags() + lag];
        }
        return sum / population(group);
    }
}
