package akkagjf.engine.measure.analysis;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds the close pairs of a whole state, outside the hot path. */
public record PairsWithin(Particles particles, Box box, double distance) {
    /** Is shown the slots of a pair, once, the lower first. */
    public interface Visitor {
        void visit(int first, int second, double distance);
    }

    /** Visits those among some rising slots. The distance is at most half of any periodic side. */
    public void visit(int[] slots, Visitor visitor) {
        int[] bins = IntStream.range(0, 3)
                .map(axis -> axis < box.dimension()
                        ? Math.clamp((long) (box.extent(axis).span() / distance), 1, 1 << 20)
                        : 1)
                .toArray();
        Map<Long, Integer> last = new HashMap<>();
        int[] before = new int[particles.count];
        for (int slot : slots) {
            long[] near = IntStream.range(0, 27)
                    .mapToLong(offset -> bin(slot, bins, offset))
                    .sorted()
                    .toArray();
            for (int nth = 0; nth < near.length; nth++) {
                for (int other = nth > 0 && near[nth] == near[nth - 1] ? -1 : last.getOrDefault(near[nth], -1);
                        other >= 0;
                        other = before[other]) {
                    double square = 0;
                    for (int axis = 0; axis < box.dimension(); axis++) {
                        double d = (box.isPeriodic(axis)
                                        ? particles.site(axis, slot) - particles.site(axis, other)
                                        : particles.ticks[axis][slot] - particles.ticks[axis][other])
                                * box.tick(axis);
                        square += d * d;
                    }
                    if (square < distance * distance) {
                        visitor.visit(other, slot, Math.sqrt(square));
                    }
                }
            }
            before[slot] = Objects.requireNonNullElse(last.put(bin(slot, bins, 13), slot), -1);
        }
    }

    /** One of the 27 bins around a particle, of which number 13 is its own. */
    private long bin(int slot, int[] bins, int offset) {
        long key = 0;
        for (int axis = 0, digits = offset; axis < 3; axis++, digits /= 3) {
            key = key * bins[axis]
                    + Math.floorMod(
                            ((Integer.toUnsignedLong(particles.site(axis, slot)) * bins[axis]) >>> 32) + digits % 3 - 1,
                            bins[axis]);
        }
        return key;
    }
}
