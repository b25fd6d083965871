package akkagjf.engine.measure.observable;

import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.spi.model.Component;
import akkagjf.engine.spi.model.Force;
import akkagjf.engine.spi.model.Measures;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Population;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An observable that compares each particle with its own past. The measured steps are cut into windows. A particle
 * remembers its value at the start of the current window, and each finished window gives one estimate, from whose
 * scatter the error bars come. Results are given for all particles that are free to move, for each type of them in a mixture, and for each group that is measured.
 */
abstract class WindowedObservable implements Observable {
    final Model model;
    final Measures.Window window;

    /** Some kinds of particle, and what their results' names end in. */
    record Subset(String suffix, BitSet kinds) {}

    /** The first is all. */
    final List<Subset> subsets = new ArrayList<>();

    final int dimension;

    final Accumulators accumulators;

    /** @param estimates the number of series for each subset, and {@code extras} that of {@link Accumulators#extras} */
    WindowedObservable(Model model, Measures.Window window, int estimates, int extras) {
        this.model = model;
        this.window = window;
        dimension = model.box().dimension();
        Population population = model.population();
        BitSet free =
                population.kindsWhere(kind -> population.motions().get(kind).freeAxes() > 0);
        subsets.add(new Subset("", free));
        for (int type = 0; type < model.species().size() && model.species().size() > 1; type++) {
            BitSet kinds = population.ofType(type);
            kinds.and(free);
            if (population.count(kinds) > 0) {
                subsets.add(new Subset("_" + model.species().get(type).name(), kinds));
            }
        }
        model.measures()
                .groups()
                .forEach(group -> subsets.add(new Subset("_group_" + group, population.members(group))));
        accumulators = new Accumulators((1 + 2 * kinds()) * window.lags(), estimates * subsets.size(), extras);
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

    final int kinds() {
        return model.population().kinds().size();
    }

    final double count(int kind) {
        return (double) model.population().kinds().get(kind).count();
    }

    /** Stores each kind's sum over particles at a lag. */
    final void store(int lag, IntToDoubleFunction sumOfKind) {
        double[] totals = accumulators.totals();
        totals[lag]++;
        for (int kind = 0; kind < kinds(); kind++) {
            totals[(1 + 2 * kind) * window.lags() + lag] = sumOfKind.applyAsDouble(kind);
            totals[(2 + 2 * kind) * window.lags() + lag] += sumOfKind.applyAsDouble(kind);
        }
    }

    /** The value per particle in the current window. */
    final double current(BitSet kinds, int lag) {
        return perParticle(1, kinds, lag);
    }

    /** The value per particle, averaged over windows. */
    final double mean(BitSet kinds, int lag) {
        return perParticle(2, kinds, lag) / accumulators.totals()[lag];
    }

    /** Writes the means at each lag, and the doubts that all such observables share. */
    final void writeTable(Results results) {
        List<String> columns = Stream.concat(
                        Stream.of("lag", "time"), subsets.stream().map(subset -> name() + subset.suffix))
                .toList();
        results.table(
                name(),
                columns,
                sampledLags()
                        .mapToObj(lag -> DoubleStream.concat(
                                        DoubleStream.of(
                                                (double) (lag * window.every()), model.duration(lag * window.every())),
                                        subsets.stream().mapToDouble(subset -> mean(subset.kinds, lag)))
                                .toArray())
                        .toList());
        warnIfNoWindow(results);
        if (model.components(Force.class).stream().anyMatch(Component::drives)
                || model.population().motions().stream().anyMatch(Motion::isCarried)) {
            results.warn("Some groups are pulled or moved, and " + name()
                    + ".csv includes the drift that they cause. So does its diffusion coefficient.");
        }
    }

    /** The lags that have been sampled. */
    private IntStream sampledLags() {
        return IntStream.range(0, window.lags()).takeWhile(lag -> accumulators.totals()[lag] > 0);
    }

    private void warnIfNoWindow(Results results) {
        if (accumulators.totals()[window.lags() - 1] < 2) {
            results.warn("The run holds under two windows of measure." + name() + ".length = " + window.length()
                    + " steps, so its diffusion coefficient has no error bar. Shorten the window or raise run.steps.");
        }
    }

    private double perParticle(int row, BitSet kinds, int lag) {
        double sum = 0;
        for (int kind = kinds.nextSetBit(0); kind >= 0; kind = kinds.nextSetBit(kind + 1)) {
            sum += accumulators.totals()[(row + 2 * kind) * window.lags() + lag];
        }
        return sum / model.population().count(kinds);
    }
}
