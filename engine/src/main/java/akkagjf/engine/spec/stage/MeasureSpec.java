package akkagjf.engine.spec.stage;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.spi.model.Measurement.Interval;
import java.util.Optional;

/** The blocks in {@code measure} that are no {@code Feature}. */
public record MeasureSpec(
        Optional<MsdSpec> msd,
        Optional<VacfSpec> vacf,
        Optional<Interval> drift,
        Optional<RdfSpec> rdf,
        Optional<Interval> configurational) {
    /** The block {@code measure.msd}. */
    public record MsdSpec(
            @Key(value = "The steps between two samples", usual = "10", least = 1)
            long every,

            @Key(value = "The steps of one window", usual = "100 samples", least = 1)
            Optional<Long> length) {}

    /** The block {@code measure.vacf}. */
    public record VacfSpec(
            @Key(value = "The steps of one window, each of which is sampled", usual = "200", least = 1)
            long length) {}

    /** The block {@code measure.rdf}. */
    public record RdfSpec(
            @Key(value = Interval.KEYS, inline = true) Interval interval,

            @Key(
                    value = "The longest distance, up to half the box. One beyond the forces' range widens the halos",
                    usual = "twice the forces' range",
                    sign = Key.Sign.POSITIVE)
            Optional<Double> cutoff,

            @Key(value = "The shells up to that distance", usual = "200", least = 1, most = 10_000)
            long bins) {}
}
