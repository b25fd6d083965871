package akkagjf.engine.core.geometry;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Points that others must keep a distance from. */
public final class PointGrid {
    private final Box box;
    private final double distance;
    private final int[] bins = new int[3];
    private final Map<Long, List<double[]>> taken = new HashMap<>();

    /** Starts with the places of some particles. */
    public PointGrid(Box box, double distance, Particles particles) {
        this.box = box;
        this.distance = distance;
        Arrays.setAll(
                bins,
                axis -> axis < box.dimension() ? Math.clamp((long) (box.length(axis) / distance), 1, 1 << 20) : 1);
        for (int slot = 0; slot < particles.count && distance > 0; slot++) {
            int own = slot;
            add(IntStream.range(0, 3)
                    .mapToDouble(axis -> particles.coordinate(box, axis, own))
                    .toArray());
        }
    }

    public void add(double[] r) {
        if (distance > 0) {
            taken.computeIfAbsent(bin(r, 0, 0, 0), _ -> new ArrayList<>()).add(r);
        }
    }

    public PointGrid emptyCopy() {
        return new PointGrid(box, distance, new Particles(false));
    }

    /** Takes out the very point that has been added. */
    public void remove(double[] r) {
        if (distance > 0) {
            requireNonNull(taken.get(bin(r, 0, 0, 0))).remove(r);
        }
    }

    public boolean isClear(double[] r) {
        for (int near = 0; near < 27 && distance > 0; near++) {
            if (!isClearOf(taken.getOrDefault(bin(r, near % 3 - 1, near / 3 % 3 - 1, near / 9 - 1), List.of()), r)) {
                return false;
            }
        }
        return true;
    }

    private boolean isClearOf(List<double[]> others, double[] r) {
        return others.stream().noneMatch(other -> isTooClose(r, other));
    }

    private boolean isTooClose(double[] r, double[] other) {
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
            double d = box.nearestImage(axis, r[axis] - other[axis]);
            square += d * d;
        }
        return square < distance * distance;
    }

    private long bin(double[] r, int... offset) {
        long key = 0;
        for (int axis = 0; axis < 3; axis++) {
            long index = (long) Math.floor((r[axis] - box.origin(axis)) / box.length(axis) * bins[axis]);
            key = key * bins[axis] + Math.floorMod(index + offset[axis], bins[axis]);
        }
        return key;
    }
}
