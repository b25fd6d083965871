package akkagjf.engine.domain.start;

import akkagjf.engine.core.particles.Particles;
import java.util.Iterator;
import java.util.function.BiFunction;
import java.util.stream.LongStream;

/** Particles that come a batch at a time. */
public final class Batches {
    private static final int SIZE = 1 << 16;

    private Batches() {}

    /** The function is given the number of a batch's first particle, and one past the last's. */
    public static Iterator<Particles> of(long particles, BiFunction<Long, Long, Particles> make) {
        return LongStream.iterate(0, from -> from < particles, from -> from + SIZE)
                .mapToObj(from -> make.apply(from, Math.min(particles, from + SIZE)))
                .iterator();
    }

    /** Whether two sequences hold the same particles to the bit, however each is cut into batches. */
    public static boolean areEqual(Iterator<Particles> first, Iterator<Particles> second) {
        Particles one = new Particles(false);
        Particles other = one;
        for (int at = 0, to = 0; ; ) {
            for (; at == one.count && first.hasNext(); at = 0) {
                one = first.next();
            }
            for (; to == other.count && second.hasNext(); to = 0) {
                other = second.next();
            }
            int length = Math.min(one.count - at, other.count - to);
            if (length == 0 || !one.hasSame(at, other, to, length)) {
                return at == one.count && to == other.count;
            }
            at += length;
            to += length;
        }
    }
}
