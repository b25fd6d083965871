package akkagjf.engine.spec.model;

import akkagjf.engine.core.keys.Places;
import akkagjf.engine.spec.stage.MeasureSpec;
import akkagjf.engine.spec.stage.OutputSpec;
import akkagjf.engine.spec.stage.StageSpec;
import akkagjf.engine.spi.model.Interactions;
import akkagjf.engine.spi.model.Measurement.Interval;
import akkagjf.engine.spi.model.Measures;
import akkagjf.engine.spi.model.OutputPlan;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;

/** Works out what is sampled and written, of the measurements that every model has a place for. */
final class MeasureBuilder {
    private static final int MAX_LAGS = 100_000;

    private MeasureBuilder() {}

    static Measures measures(StageSpec stage, double longestDistance, Interactions interactions) {
        OutputSpec output = stage.blocks().output();
        MeasureSpec spec = stage.blocks().measure();
        Places at = stage.places().in("measure");
        ToLongFunction<Optional<Interval>> every =
                given -> given.map(interval -> interval.every().orElse(output.thermoEvery()))
                        .orElse(0L);
        if (spec.configurational().isPresent()
                && interactions.range() == 0
                && interactions.external().tether() == 0) {
            throw at.error("configurational", "needs forces, and this system has none. Remove it.");
        }
        Measures.Window none = new Measures.Window(0, 0);
        return new Measures(
                output.thermoEvery(),
                spec.msd()
                        .map(msd ->
                                window(at.in("msd"), msd.every(), msd.length().orElse(100 * msd.every())))
                        .orElse(none),
                spec.vacf().map(vacf -> window(at.in("vacf"), 1, vacf.length())).orElse(none),
                every.applyAsLong(spec.drift()),
                spec.rdf()
                        .map(rdf -> new Measures.Histogram(
                                every.applyAsLong(Optional.of(rdf.interval())),
                                at.in("rdf")
                                        .checked(() -> Measures.Histogram.cutoff(
                                                rdf.cutoff(), longestDistance, interactions.range())),
                                (int) rdf.bins()))
                        .orElse(new Measures.Histogram(0, 0, 0)),
                every.applyAsLong(spec.configurational()),
                output.pressureTensor(),
                stage.blocks().groups().entrySet().stream()
                        .filter(group -> group.getValue().measure())
                        .map(Map.Entry::getKey)
                        .toList());
    }

    static OutputPlan output(StageSpec stage) {
        OutputSpec output = stage.blocks().output();
        Optional<OutputSpec.TrajectorySpec> trajectory = output.trajectory();
        return new OutputPlan(
                output.checkpointEvery(),
                output.checkpointSeconds(),
                trajectory.map(OutputSpec.TrajectorySpec::every).orElse(0L),
                trajectory.map(own -> own.format().toLowerCase(Locale.ROOT)).orElse("xyz"),
                trajectory.flatMap(OutputSpec.TrajectorySpec::columns).orElse(List.of()).stream()
                        .distinct()
                        .toList(),
                output.finalData(),
                stage.typeNames());
    }

    private static Measures.Window window(Places at, long every, long length) {
        return at.checked(() -> Measures.Window.of(every, length, MAX_LAGS));
    }
}
