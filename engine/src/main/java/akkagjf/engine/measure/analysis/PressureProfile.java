package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.keys.Axis;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.space.Interval;
import akkagjf.engine.measure.observable.ParticleTerms;
import akkagjf.engine.spi.model.Feature;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The diagonal of the pressure tensor in layers across an axis. Each particle's stress counts in the layer that it is
 * in, so the integral of the normal less the tangential pressure is the tension of all interfaces.
 */
public record PressureProfile(DensityProfile layers) implements Analysis {
    /** The block {@code measure.pressure-profile}. */
    public record Spec(
            @Key(value = Interval.KEYS, inline = true) Interval interval,

            @Key(value = "That across the layers", usual = "the longest")
            Optional<Axis> axis,

            @Key(
                    value = "`true`, or the name of a group, centres each sample on where that mass is gathered",
                    usual = "`false`")
            Optional<String> follow,

            @Key(value = "The layers", usual = "100", least = 1, most = Histograms.MOST_BINS)
            long bins) {}

    public static final Feature<Spec> FEATURE = Feature.of(
            "measure.pressure-profile", Spec.class, (spec, _, model) -> List.of(of(spec, model), ParticleTerms.ALL));

    private static PressureProfile of(Spec spec, Model model) {
        DensityProfile.Spec plane = new DensityProfile.Spec(
                spec.interval,
                "plane",
                spec.axis,
                Optional.empty(),
                Optional.empty(),
                spec.follow,
                spec.bins,
                Optional.empty());
        return new PressureProfile(DensityProfile.of("pressure-profile", plane, model));
    }

    @Override
    public long frameEvery() {
        return layers.frameEvery();
    }

    @Override
    public Analyser start(Model model) {
        int dimension = model.box().dimension();
        int normal = layers.axes().getFirst();
        List<String> quantities = Stream.concat(
                        TermSums.COMPONENTS.stream().limit(dimension).map(axes -> "pressure_" + axes),
                        Stream.of("normal_less_tangential"))
                .toList();
        return new DensityProfile.Bins(layers, model, quantities) {
            @Override
            double share(int quantity, Snapshot state, int slot, double volume) {
                double sum = 0;
                for (int axis = 0; axis < dimension; axis++) {
                    double weight = quantity < dimension
                            ? (axis == quantity ? 1 : 0)
                            : axis == normal ? 1 : -1.0 / (dimension - 1);
                    sum -= weight * state.particles.get(ParticleTerms.ALL.stress(), axis, slot);
                }
                return sum / volume;
            }
        };
    }
}
