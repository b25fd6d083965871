package akkagjf.engine.input.build;

import akkagjf.engine.core.geometry.PointGrid;
import akkagjf.engine.core.geometry.Solid;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random walks. One that gets stuck goes some beads back, and in the end starts again elsewhere. */
public final class Walk {
    private static final int DIRECTIONS = 50;
    private static final int STARTS = 100;

    private final PartialConfiguration partial;
    private final FreeSpace freeSpace;
    private final double bond;

    /** The largest cosine of the angle between two successive bonds, at the bead that they share. */
    private final double sharpest;

    /** Walks whose angles are at least so many degrees. */
    public Walk(PartialConfiguration partial, FreeSpace freeSpace, double bond, double leastAngle) {
        this.partial = partial;
        this.freeSpace = freeSpace;
        this.bond = bond;
        sharpest = StrictMath.cos(Math.toRadians(leastAngle));
    }

    /** The unwrapped places of the beads of one that begins in a solid; empty if there is no room. */
    public Optional<List<double[]>> of(int length, Solid start) {
        return Stream.generate(() -> freeSpace.candidate(start))
                .limit(FreeSpace.TRIES)
                .filter(r -> start.contains(partial.box, r) && freeSpace.isClear(r))
                .limit(STARTS)
                .map(first -> from(first, length))
                .filter(walk -> walk.size() == length)
                .findFirst();
    }

    /** As far as it gets. */
    private List<double[]> from(double[] first, int length) {
        List<double[]> beads = new ArrayList<>(List.of(first));
        // All beads but the last, to which the next is bonded.
        PointGrid earlier = freeSpace.emptyGrid();
        for (int setbacks = 0; beads.size() < length && setbacks < 20 + length; ) {
            Optional<double[]> next = Stream.generate(() -> partial.draws.direction(partial.box.dimension()))
                    .limit(DIRECTIONS)
                    .filter(direction -> beads.size() < 2 || cosine(beads, direction) <= sharpest)
                    .map(direction -> IntStream.range(0, 3)
                            .mapToDouble(axis -> beads.getLast()[axis] + bond * direction[axis])
                            .toArray())
                    .filter(r -> freeSpace.admits(r) && earlier.isClear(r))
                    .findFirst();
            if (next.isPresent()) {
                earlier.add(beads.getLast());
                beads.add(next.get());
            } else {
                for (int kept = Math.max(1, beads.size() - 1 - setbacks++ % 8); beads.size() > kept; ) {
                    beads.removeLast();
                    earlier.remove(beads.getLast());
                }
            }
        }
        return beads;
    }

    private double cosine(List<double[]> beads, double[] direction) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            sum += (beads.get(beads.size() - 2)[axis] - beads.getLast()[axis]) * direction[axis];
        }
        return sum / bond;
    }
}
