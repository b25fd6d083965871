package akkagjf.engine.spi.model;

import java.util.List;
import java.util.stream.IntStream;

/** What remains of the pair forces between particles that are one, two and three bonds apart. */
public record Weights(List<Double> values) {
    public static final Weights FULL = new Weights(List.of(1.0, 1.0, 1.0));

    /** The weight of a pair that is so many bonds apart; zero bonds stand for more than three. */
    public double of(int bonds) {
        return bonds == 0 ? 1 : values.get(bonds - 1);
    }

    /** The most bonds apart at which a weight is not 1. */
    public int depth() {
        return IntStream.rangeClosed(1, 3).filter(bonds -> of(bonds) != 1).max().orElse(0);
    }
}
