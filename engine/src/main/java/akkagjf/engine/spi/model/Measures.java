package akkagjf.engine.spi.model;

import java.util.List;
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
        public int lags() {
            return (int) (length / every) + 1;
        }

        Stream<Column> columns(String name) {
            return every > 0 ? Stream.of(new Column(name, false)) : Stream.empty();
        }
    }

    public record Histogram(long every, double cutoff, int bins) {}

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
