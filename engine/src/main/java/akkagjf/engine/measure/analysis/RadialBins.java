package akkagjf.engine.measure.analysis;

import java.util.stream.IntStream;

/** Shells of equal width around a particle, in which g(r) counts its neighbours. */
public record RadialBins(double cutoff, int bins) {
    /** The volume within a distance of a point, in so many dimensions. */
    static double ball(int dimension, double r) {
        return dimension == 3 ? 4 * Math.PI / 3 * r * r * r : dimension == 2 ? Math.PI * r * r : 2 * r;
    }

    /** The shell of a distance under the cutoff. */
    public int of(double r) {
        return Math.min(bins - 1, (int) (r / width()));
    }

    public double middle(int bin) {
        return (bin + 0.5) * width();
    }

    /** g(r), for the counts of some pairs out of so many in a volume. An ideal gas gives 1. */
    public double[] distribution(double[] counts, double pairs, double volume, int dimension) {
        return IntStream.range(0, bins)
                .mapToDouble(bin -> pairs > 0
                        ? counts[bin]
                                * volume
                                / (pairs * (ball(dimension, (bin + 1) * width()) - ball(dimension, bin * width())))
                        : 0)
                .toArray();
    }

    private double width() {
        return cutoff / bins;
    }
}
