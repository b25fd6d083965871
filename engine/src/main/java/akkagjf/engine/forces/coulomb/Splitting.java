package akkagjf.engine.forces.coulomb;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.forces.mesh.MeshError;
import akkagjf.engine.forces.mesh.MeshShape;
import akkagjf.engine.kernel.scalar.Stencil;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How an Ewald sum is divided between the pairs and the mesh. It is chosen from estimates of the error and of the cost, which depend on the input alone.
 *
 * @param alpha the pairs have erfc(αr)/r
 * @param spacing the widest that the mesh may have
 * @param order the points along each axis that a charge is spread over
 * @param gap the least distance between a slab's images
 */
record Splitting(double cutoff, double alpha, double spacing, int order, double gap) {
    /** The share of the allowed error that each part is to have. The estimates are for charges that are spread evenly and at random. */
    private static final double SHARE = 0.5;

    /** However dilute the system, a charge is taken to have so many others within the cutoff, since they gather. */
    private static final double LEAST_NEIGHBOURS = 12;

    // About what a step spends, in nanoseconds: on a pair in range, on each row of a charge's stencil, and on a point
    // of the mesh.
    private static final double PAIR = 5;
    private static final double ROW = 1.5;
    private static final double POINT = 10;

    /**
     * What is asked for.
     *
     * @param error in the force on a charge, for a Coulomb constant of 1
     * @param leastGap between a slab's images, in heights of the box
     */
    record Demand(Box box, SystemSummary.Charges charges, double error, double leastGap) {
        /** The cheapest with a cutoff from the first down to the second. */
        Splitting best(double longest, double shortest) {
            return DoubleStream.iterate(longest, cutoff -> cutoff >= shortest, cutoff -> 0.95 * cutoff)
                    .boxed()
                    .flatMap(cutoff -> IntStream.rangeClosed(4, Stencil.WIDTH).mapToObj(order -> with(cutoff, order)))
                    .min(Comparator.comparingDouble(this::cost))
                    .orElseThrow();
        }

        /** The error of the pairs is that of J. Kolafa and J. W. Perram, Mol. Simul. 9, 351 (1992), with its next term. */
        Splitting with(double cutoff, int order) {
            double density = Math.max(charges.count() / box.volume(), LEAST_NEIGHBOURS / sphere(cutoff));
            double meanSquare = charges.meanSquare();
            double limit = SHARE * SHARE * error * error / (meanSquare * meanSquare * density);
            double reduced = 1.5;
            while (4 / cutoff * StrictMath.exp(-2 * reduced * reduced) * (1 + 1 / (reduced * reduced)) > limit) {
                reduced += 0.01;
            }
            return new Splitting(
                    cutoff,
                    reduced / cutoff,
                    MeshError.spacingFor(limit, reduced / cutoff, order),
                    order,
                    gap(meanSquare));
        }

        /** The field of a slab's longest wave of charge dies away as exp(−2πz/L). */
        private double gap(double meanSquare) {
            return IntStream.range(0, 3)
                    .filter(axis -> !box.isPeriodic(axis))
                    .mapToDouble(axis -> {
                        double area = box.volume() / box.length(axis);
                        double wave = Math.max(box.length((axis + 1) % 3), box.length((axis + 2) % 3)) / (2 * Math.PI);
                        double field = 8 * Math.PI * meanSquare * Math.sqrt((double) charges.count()) / area;
                        return Math.max(
                                leastGap * box.length(axis),
                                wave * StrictMath.log(Math.max(Math.E, field / (SHARE * error))));
                    })
                    .findFirst()
                    .orElse(0);
        }

        private double cost(Splitting splitting) {
            double count = (double) charges.count();
            return PAIR * count * count / box.volume() * sphere(splitting.cutoff) / 2
                    + ROW * count * splitting.order * splitting.order
                    + POINT
                            * MeshShape.of(withGap(splitting.gap), splitting.spacing, 0)
                                    .size();
        }

        /** A slab's padding follows from the cutoff, and so must have no say in it. */
        private Box withGap(double gap) {
            return new Box(
                    new double[3],
                    IntStream.range(0, 3)
                            .mapToDouble(axis -> box.length(axis) + (box.isPeriodic(axis) ? 0 : gap))
                            .toArray());
        }

        private static double sphere(double radius) {
            return 4 * Math.PI / 3 * radius * radius * radius;
        }
    }

    MeshShape mesh(Box box) {
        return MeshShape.of(box, spacing, gap);
    }
}
