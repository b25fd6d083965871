package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Measures;
import akkagjf.engine.spi.model.Model;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The mean-square displacement of molecules' centres of mass, in successive windows, and Einstein's D from the second
 * half of each.
 *
 * @param lags the samples in a window, less the one that opens it
 */
public record MoleculeMsd(long frameEvery, int lags, BitSet kinds) implements Analysis {
    /** The block {@code measure.molecule-msd}. */
    public record Spec(
            @Key(value = Interval.KEYS, inline = true) Interval interval,

            @Key(value = "The steps of one window", usual = "20 samples", least = 1)
            Optional<Long> length,

            @Key(value = "The group whose molecules are followed", usual = "all")
            Optional<String> group) {}

    public static final Feature<Spec> FEATURE = Feature.of("measure.molecule-msd", Spec.class, (spec, _, model) -> {
        Analysis.needMolecules(model);
        long every = spec.interval.in(model);
        Measures.Window window = Measures.Window.of(every, spec.length.orElse(20 * every), 2000);
        return List.of(
                new MoleculeMsd(every, window.lags() - 1, model.population().members("group", spec.group)));
    });

    @Override
    public Analyser start(Model model) {
        // The tail holds the lag that comes next, the window's values so far, and the centres at its start.
        int origins = 2 + lags;
        return new Histograms("molecule-msd", List.of("msd"), lags + 1, 1) {
            @Override
            public void record(Snapshot state, Results results) {
                Box box = state.box;
                double[] centres = state.molecules(kinds).stream()
                        .map(state::centre)
                        .flatMapToDouble(centre -> IntStream.range(0, 3)
                                .mapToDouble(axis -> box.isPeriodic(axis)
                                        ? (centre[axis] - box.origin(axis)) / box.stretch(axis)
                                        : centre[axis]))
                        .toArray();
                double[] tail = accumulators().tail;
                if (tail.length > 0) {
                    double sum = 0;
                    for (int nth = 0; nth < centres.length; nth++) {
                        double moved = (centres[nth] - tail[origins + nth]) * box.stretch(nth % 3);
                        sum += moved * moved;
                    }
                    tail[1 + (int) tail[0]++] = 3 * sum / centres.length;
                    if (tail[0] <= lags) {
                        return;
                    }
                    curve(0).add(Arrays.copyOfRange(tail, 1, origins));
                    accumulators()
                            .series(0)
                            .add((tail[1 + lags] - tail[1 + lags / 2])
                                    / (2 * box.dimension() * model.duration((lags - lags / 2) * frameEvery)));
                }
                accumulators().tail = centres.length == 0
                        ? centres
                        : Stream.of(new double[] {1}, new double[lags + 1], centres)
                                .flatMapToDouble(Arrays::stream)
                                .toArray();
            }

            @Override
            public void finish(Results results) {
                if (accumulators().tail.length == 0) {
                    results.warn(
                            "measure.molecule-msd has no samples: the stage is too short, or none of its particles has a molecule id.");
                    return;
                }
                writeTable(results, name(), "time", lag -> model.duration(lag * frameEvery), _ -> true);
                results.estimate(
                        "diffusion",
                        "einstein_molecules",
                        accumulators().series(0).estimate());
                if (model.interactions().external().drives() || model.isDrivenInParts()) {
                    results.warn(
                            "The system is driven, and molecule-msd.csv includes its drift. So does the molecules' diffusion coefficient.");
                }
            }
        };
    }
}
