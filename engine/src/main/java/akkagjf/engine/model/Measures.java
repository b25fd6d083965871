package akkagjf.engine.model;

/** What is sampled, and at which intervals in steps. An interval of zero means never. */
public record Measures(
        long thermoEvery, Window msd, Window vacf, long driftEvery, Histogram rdf, long configurationalEvery) {
    /** Samples at lags 0, {@code every}, ... {@code length} from a time origin, which is then renewed. */
    public record Window(long every, long length) {
        public int lags() {
            return (int) (length / every) + 1;
        }

        int memoryColumns() {
            return every > 0 ? 3 : 0;
        }
    }

    public record Histogram(long every, double cutoff, int bins) {}
}
