package akkagjf.engine.build;

import akkagjf.engine.geometry.Crowd;
import akkagjf.engine.geometry.Solid;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random walks. One that gets stuck goes some beads back, and in the end starts again elsewhere. */
public final class Walk {
    private static final int DIRECTIONS = 50;
    private static final int STARTS = 100;

    private final Assembly assembly;
    private final Vacancy vacancy;
    private final double bond;

    /** The largest cosine of the angle between two successive bonds, at the bead that they share. */
    private final double sharpest;

    /** Walks whose angles are at least so many degrees. */
    public Walk(Assembly assembly, Vacancy vacancy, double bond, double leastAngle) {
        this.assembly = assembly;
        this.vacancy = vacancy;
        this.bond = bond;
        sharpest = StrictMath.cos(Math.toRadians(leastAngle));
    }

    /** The unwrapped places of the beads of one that begins in a solid; empty if there is no room. */
    public Optional<List<double[]>> of(int length, Solid start) {
        return Stream.generate(() -> vacancy.candidate(start))
                .limit(Vacancy.TRIES)
                .filter(r -> start.contains(assembly.box, r) && vacancy.isClear(r))
                .limit(STARTS)
                .map(first -> from(first, length))
                .filter(walk -> walk.size() == length)
                .findFirst();
    }

    /** As far as it gets. */
    private List<double[]> from(double[] first, int length) {
        List<double[]> beads = new ArrayList<>(List.of(first));
        // All beads but the last, to which the next is bonded.
        Crowd earlier = vacancy.emptyCrowd();
        for (int setbacks = 0; beads.size() < length && setbacks < 20 + length; ) {
            Optional<double[]> next = Stream.generate(() -> assembly.draws.direction(assembly.box.dimension()))
                    .limit(DIRECTIONS)
                    .filter(direction -> beads.size() < 2 || cosine(beads, direction) <= sharpest)
                    .map(direction -> IntStream.range(0, 3)
                            .mapToDouble(axis -> beads.getLast()[axis] + bond * direction[axis])
                            .toArray())
                    .filter(r -> vacancy.admits(r) && earlier.isClear(r))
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
