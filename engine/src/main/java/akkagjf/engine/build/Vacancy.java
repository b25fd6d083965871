package akkagjf.engine.build;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.geometry.Solid;
import akkagjf.engine.geometry.Solids;
import akkagjf.engine.keys.Section;
import akkagjf.engine.space.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Where a builder may put a particle: in its {@code region}, inside the box, and {@code min-distance} from all others. */
public final class Vacancy {
    /** How often a builder tries to place one thing. */
    static final int TRIES = 10_000;

    private final Assembly assembly;
    private final Section block;
    private final Box box;
    private final Solid region;
    private final double distance;
    private final int[] bins = new int[3];
    private final Map<Long, List<double[]>> taken = new HashMap<>();

    Vacancy(Assembly assembly, Section block) {
        this(
                assembly,
                block,
                Solids.region(block, "region", assembly.box),
                block.has("min-distance") ? block.nonNegative("min-distance") : 0);
    }

    public Vacancy(Assembly assembly, Section block, Solid region, double distance) {
        this.assembly = assembly;
        this.block = block;
        box = assembly.box;
        this.region = region;
        this.distance = distance;
        Arrays.setAll(
                bins,
                axis -> axis < box.dimension() ? Math.clamp((long) (box.length(axis) / distance), 1, 1 << 20) : 1);
        for (int slot = 0; slot < assembly.particles.count && distance > 0; slot++) {
            int own = slot;
            take(IntStream.range(0, 3)
                    .mapToDouble(axis -> assembly.particles.coordinate(box, axis, own))
                    .toArray());
        }
    }

    /** A random point from which those of the region can be picked. */
    double[] candidate() {
        return candidate(region);
    }

    double[] candidate(Solid within) {
        double[] r = new double[3];
        for (int axis = 0; axis < box.dimension(); axis++) {
            double[] bounds = within.bounds(box, axis);
            r[axis] = bounds[0] + assembly.draws.uniform() * (bounds[1] - bounds[0]);
        }
        return r;
    }

    boolean admits(double[] r) {
        return region.contains(box, r) && isClear(r);
    }

    /** Whether a point is in the box and far enough from all particles, in the region or not. */
    boolean isClear(double[] r) {
        for (int axis = 0; axis < box.dimension(); axis++) {
            if (!box.isPeriodic(axis) && (r[axis] < box.origin(axis) || r[axis] > box.end(axis))) {
                return false;
            }
        }
        for (int near = 0; near < 27 && distance > 0; near++) {
            for (double[] other : taken.getOrDefault(bin(r, near % 3 - 1, near / 3 % 3 - 1, near / 9 - 1), List.of())) {
                if (isTooClose(r, other)) {
                    return false;
                }
            }
        }
        return true;
    }

    boolean isClearOf(List<double[]> others, double[] r) {
        return distance == 0 || others.stream().noneMatch(other -> isTooClose(r, other));
    }

    private boolean isTooClose(double[] r, double[] other) {
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
            double d = box.nearestImage(axis, r[axis] - other[axis]);
            square += d * d;
        }
        return square < distance * distance;
    }

    /** Adds a particle to the assembly. */
    public void put(int type, double[] r, int[] links) {
        assembly.add(type, r, links);
        take(r);
    }

    BadInputException full(long placed, String what) {
        return block.error(
                "count",
                "is more than fit: there was room for " + placed + " " + what
                        + ". Lower it or min-distance, or enlarge the region.");
    }

    private void take(double[] r) {
        if (distance > 0) {
            taken.computeIfAbsent(bin(r, 0, 0, 0), _ -> new ArrayList<>()).add(r);
        }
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
