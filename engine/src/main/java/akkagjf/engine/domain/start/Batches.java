package akkagjf.engine.domain.start;

import akkagjf.engine.core.particles.Particles;
import java.util.Iterator;
import java.util.function.BiFunction;
import java.util.stream.LongStream;

/** Makes a generated configuration a batch at a time. */
public final class Batches {
    private static final int SIZE = 1 << 16;

    private Batches() {}

    /** The function is given the number of a batch's first particle, and one past the last's. */
    public static Iterator<Particles> of(long particles, BiFunction<Long, Long, Particles> make) {
        return LongStream.iterate(0, from -> from < particles, from -> from + SIZE)
                .mapToObj(from -> make.apply(from, Math.min(particles, from + SIZE)))
                .iterator();
    }
}
