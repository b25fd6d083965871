package akkagjf.engine.spi.model;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Column;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What is sampled, and at which intervals in steps. An interval of zero means never.
 *
 * @param pressureTensor whether {@code thermo.csv} has the box and the tensor
 * @param groups those that are measured on their own
 */
public record Measures(
        long thermoEvery,
        Window msd,
        Window vacf,
        long driftEvery,
        Histogram rdf,
        long configurationalEvery,
        boolean pressureTensor,
        List<String> groups) {
    /** Samples at lags 0, {@code every}, ... {@code length} from a time origin, which is then renewed. */
    public record Window(long every, long length) {
        /** Refuses a length that is not a multiple of the interval, or is over so many times it. */
        public static Window of(long every, long length, int most) {
            if (length % every != 0 || length / every > most) {
                throw new KeyException(
                        "length", "must be a multiple of the interval " + every + ", at most " + most + " times it.");
            }
            return new Window(every, length);
        }

        public int lags() {
            return (int) (length / every) + 1;
        }

        Stream<Column> columns(Column origin) {
            return Stream.of(origin).filter(_ -> every > 0);
        }
    }

    public record Histogram(long every, double cutoff, int bins) {
        /** The one that is given, or else twice the range of the forces. It can be at most half the box. */
        public static double cutoff(Optional<Double> given, double half, double range) {
            double cutoff = given.isPresent() || range == 0
                    ? KeyException.required("cutoff", given)
                    : Math.min(half, 2 * range);
            if (cutoff > half) {
                throw new KeyException(
                        "cutoff", "can be at most half the box's shortest side, " + Words.number(half) + ". Lower it.");
            }
            return cutoff;
        }
    }

    Measures atEveryStep() {
        return new Measures(
                1,
                new Window(Math.min(1, msd.every), 2),
                new Window(Math.min(1, vacf.every), 2),
                Math.min(1, driftEvery),
                new Histogram(Math.min(1, rdf.every), rdf.cutoff, rdf.bins),
                Math.min(1, configurationalEvery),
                pressureTensor,
                groups);
    }
}
