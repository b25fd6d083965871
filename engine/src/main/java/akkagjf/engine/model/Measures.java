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

    Measures atEveryStep() {
        return new Measures(
                1,
                new Window(Math.min(1, msd.every), 2),
                new Window(Math.min(1, vacf.every), 2),
                Math.min(1, driftEvery),
                new Histogram(Math.min(1, rdf.every), rdf.cutoff, rdf.bins),
                Math.min(1, configurationalEvery));
    }
}
