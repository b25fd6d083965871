package akkagjf.engine.forces.pair;

import akkagjf.engine.spi.potential.LennardJones;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The part of a pair potential that thermal motion reaches from outside, and the sizes of its forces there. What lies
 * behind a barrier, such as the turnover of a Buckingham potential, does not count.
 *
 * @param radius the distance at which the energy has risen beyond reach
 * @param strongest the largest force outside that radius, or zero if the potential has no force and no energy there
 * @param typical the force between neighbours at the mean spacing
 * @param faintest the same for neighbours that keep as far apart as they can, as those with a steep repulsion do
 * @param stiffWithin the distance within which single precision would spoil the thermal force, or zero
 */
record ThermalReach(double radius, double strongest, double typical, double faintest, double stiffWithin) {
    /** The ratio of successive distances at which a potential is looked at. */
    static final double INWARDS = 0.999;

    /** In units of kT, or of the depth of the well for a pair that falls into it. */
    private static final double BARRIER = 12;

    /** No packing keeps neighbours further apart than this times the mean spacing. */
    private static final double LOOSEST_PACKING = 1.13;

    /**
     * Single precision blurs a distance by 10⁻⁷ of it. In the thermal force √(kT·U″) that error is magnified by
     * r·√(U″/kT), which must not exceed this.
     */
    private static final double MAGNIFICATION = 300;

    private record Point(double r, double energy, double force) {
        static Point of(PairPotential potential, double r) {
            return new Point(r, potential.energy(r * r), potential.virial(r * r) / r);
        }

        /** The size of U″. */
        double stiffness(PairPotential potential) {
            double h = 1e-5 * r;
            return Math.abs(Point.of(potential, r + h).force - force) / h;
        }
    }

    /**
     * @param spacing the mean distance between all particles
     * @param likeSpacing the same between those that feel this potential from their own kind; may be infinite
     */
    static ThermalReach of(PairPotential potential, Conditions conditions, double spacing, double likeSpacing) {
        List<Point> points = walk(potential, conditions.hottest());
        double neighbours = Math.min(spacing, 0.9 * potential.cutoff());
        double lowest = points.stream()
                .filter(point -> point.r >= neighbours)
                .mapToDouble(Point::energy)
                .min()
                .orElse(0);
        List<Point> dwelling = points.stream()
                .filter(point -> Math.abs(point.energy - lowest) <= BARRIER * conditions.measured())
                .collect(Collectors.toCollection(ArrayList::new));
        double typical = strongest(dwelling.stream().filter(point -> point.r >= neighbours));
        double loosest = Math.min(LOOSEST_PACKING * spacing, 0.9 * potential.cutoff());
        double faintest = strongest(dwelling.stream().filter(point -> point.r >= loosest));
        // In a compressed system, neighbours are pushed further up the wall than heat would take them.
        double pressed = LOOSEST_PACKING * likeSpacing;
        if (pressed < points.getLast().r && pressed > potential.innerLimit()) {
            points.add(Point.of(potential, pressed));
            dwelling.add(points.getLast());
        }
        double strongest = strongest(points.stream());
        return new ThermalReach(
                points.getLast().r,
                strongest,
                typical > 0 ? typical : strongest,
                // A table that is padded with zeros has just the ringing of its spline out there.
                typical > 0 ? Math.max(faintest, 1e-6 * typical) : strongest,
                stiffWithin(potential, points, dwelling, conditions.measured()));
    }

    private static double stiffWithin(PairPotential potential, List<Point> points, List<Point> dwelling, double kT) {
        Optional<Point> stiffest =
                dwelling.stream().max(Comparator.comparingDouble(point -> point.stiffness(potential)));
        double stiffness = stiffest.map(point -> point.stiffness(potential)).orElse(0.0);
        if (stiffest.isEmpty() || stiffest.get().r * Math.sqrt(stiffness / kT) <= MAGNIFICATION) {
            return 0;
        }
        // Distant pairs are many, so each is allowed less.
        double allowed = MAGNIFICATION / 3 * Math.sqrt(kT * stiffness);
        return points.stream()
                .filter(point -> point.r * point.stiffness(potential) > allowed)
                .mapToDouble(point -> point.r / INWARDS)
                .max()
                .orElse(0);
    }

    /** The least distance that the kernels cover. */
    static double innermost(PairPotential potential) {
        return Math.max(potential.cutoff() / 64, potential.innerLimit());
    }

    private static List<Point> walk(PairPotential potential, double kT) {
        double depth = potential.lennardJones().map(LennardJones::epsilon).orElse(0.0);
        double lowest = Double.POSITIVE_INFINITY;
        List<Point> points = new ArrayList<>();
        for (double r = potential.cutoff(); ; r *= INWARDS) {
            Point point = Point.of(potential, r);
            if (!(Math.abs(point.force) < ExactPairs.HUGE) && !points.isEmpty()) {
                return points;
            }
            points.add(point);
            lowest = Math.min(lowest, point.energy);
            depth = Math.max(depth, -lowest);
            if (point.energy - lowest > BARRIER * Math.max(depth, kT) || r * INWARDS <= innermost(potential)) {
                return points;
            }
        }
    }

    private static double strongest(Stream<Point> points) {
        return points.mapToDouble(point -> Math.abs(point.force)).max().orElse(0);
    }
}
