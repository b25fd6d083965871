package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.spi.model.Kind;
import akkagjf.engine.spi.model.Model;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes rigid bodies of particles as a stage begins. */
final class RigidStart {
    /** A body is spread over cells if it reaches this many times further than the forces, unless there are more such than each step can sum. */
    private static final double LARGE = 2;

    private static final int MOST_SPREAD = 64;

    /** Covers the rounding of positions. */
    private static final double SLACK = 1 + 1e-6;

    /** A body's slots, the one of them that is nearest to its middle, and how far the others are from that. */
    private record Outline(int[] slots, int lead, double radius) {
        static Outline of(Particles particles, Box box, int[] slots) {
            Triple middle = Arrays.stream(slots)
                    .mapToObj(slot -> particles.position(box, slot))
                    .reduce(Triple.ZERO, Triple::plus)
                    .times(1.0 / slots.length);
            double[] distances = Arrays.stream(slots)
                    .mapToDouble(
                            slot -> particles.position(box, slot).minus(middle).length())
                    .toArray();
            DoubleSummaryStatistics range = Arrays.stream(distances).summaryStatistics();
            int lead = slots[
                    IntStream.range(0, slots.length)
                            .filter(nth -> distances[nth] <= range.getMin() + 1e-3 * range.getMax())
                            .findFirst()
                            .orElseThrow()];
            return new Outline(
                    slots,
                    lead,
                    Arrays.stream(slots)
                            .mapToDouble(slot -> particles
                                    .position(box, slot)
                                    .minus(particles.position(box, lead))
                                    .length())
                            .max()
                            .orElseThrow());
        }
    }

    private RigidStart() {}

    static void survey(RigidBodies bodies, Model model, Particles members, ObjIntConsumer<Kind.Census> tally) {
        List<Outline> outlines = outlines(bodies, model.box(), members);
        double large = LARGE * model.usualReach(true);
        boolean spreads =
                outlines.stream().filter(outline -> outline.radius > large).count() <= MOST_SPREAD;
        double overhang = SLACK
                * outlines.stream()
                        .mapToDouble(Outline::radius)
                        .filter(radius -> !spreads || radius <= large)
                        .max()
                        .orElse(0);
        for (Outline outline : outlines) {
            checkSize(bodies, model.box(), members, outline);
            RigidShape shape = RigidShape.of(members, model.box(), outline.slots, slot -> model.mass(members, slot));
            double[] freedom = freedom(bodies, shape, model.box().dimension());
            for (int nth = 0; nth < freedom.length; nth++) {
                boolean leads = outline.slots[nth] == outline.lead;
                tally.accept(
                        new Kind.Census(
                                0,
                                model.box().dimension() - freedom[nth],
                                leads ? 0 : 1,
                                overhang,
                                leads && outline.radius > overhang ? 1 : 0),
                        outline.slots[nth]);
            }
        }
    }

    static void form(RigidBodies bodies, Model model, Particles members) {
        Box box = model.box();
        boolean dynamic = model.schedule().frame().dynamic();
        double overhang = model.population().census(bodies.moved()).overhang();
        int spread = 0;
        for (Outline outline : outlines(bodies, box, members)) {
            if (outline.radius > overhang) {
                BodyIndex.spread(members, box, outline.slots, outline.lead, spread++);
            } else {
                BodyIndex.join(members, box, outline.slots, outline.lead);
            }
            RigidShape shape =
                    RigidShape.of(members, box, outline.slots, slot -> dynamic ? model.inertia(members, slot) : 1);
            int[] holders = outline.radius > overhang ? outline.slots : new int[] {outline.lead};
            notePose(bodies, members, box, shape, holders);
            if (dynamic) {
                fitMotion(bodies, members, box, shape, holders);
            }
        }
    }

    private static List<Outline> outlines(RigidBodies bodies, Box box, Particles members) {
        return bodies.among(members).stream()
                .map(slots -> Outline.of(members, box, slots))
                .toList();
    }

    /** One that cannot turn may be a wall across the whole box. */
    private static void checkSize(RigidBodies bodies, Box box, Particles members, Outline outline) {
        for (int axis = 0; axis < 3 && bodies.twisted().length() > 0; axis++) {
            int along = axis;
            DoubleSummaryStatistics range = Arrays.stream(outline.slots)
                    .mapToDouble(slot -> members.coordinate(box, along, slot))
                    .summaryStatistics();
            if (box.isPeriodic(axis) && range.getMax() - range.getMin() >= box.length(axis) / 2) {
                throw new BadInputException(
                        "The rigid body of "
                                + (bodies.byMolecule()
                                        ? "molecule " + Connectivity.molecule(members.links[outline.lead])
                                                + ", with particle "
                                        : "particle ")
                                + members.id[outline.slots[0]]
                                + (bodies.byMolecule() ? "," : "") + " spans "
                                + Words.number(range.getMax() - range.getMin(), 4) + " along " + Box.AXES.charAt(axis)
                                + ", which is half of the periodic box or more."
                                + " Give its particles the image flags that make it whole, enlarge the box, or switch all its torques off.");
            }
        }
    }

    /** For each member, its mean m·v² over kT. */
    private static double[] freedom(RigidBodies bodies, RigidShape shape, int dimension) {
        Triple twisted = bodies.twisted();
        boolean free = twisted.dot(twisted) == (dimension == 2 ? 1 : 3);
        Axes axes = free ? shape.axes() : Axes.of(1, Triple.ZERO);
        Triple[] moments = IntStream.range(0, shape.slots().length)
                .mapToObj(nth -> axes.toBody(shape.arms()[nth]).offAxes().times(shape.masses()[nth]))
                .toArray(Triple[]::new);
        Triple inverse = free
                ? shape.inverse()
                : RigidShape.inverse(Stream.of(moments).reduce(Triple.ZERO, Triple::plus), dimension)
                        .times(twisted);
        return IntStream.range(0, moments.length)
                .mapToDouble(nth -> bodies.forced().dot(bodies.forced()) * shape.masses()[nth] / shape.mass()
                        + moments[nth].dot(inverse))
                .toArray();
    }

    private static void notePose(RigidBodies bodies, Particles members, Box box, RigidShape shape, int[] holders) {
        Axes axes = shape.axes();
        int[] slots = shape.slots();
        for (int nth = 0; nth < slots.length; nth++) {
            members.set(RigidBodies.ARM, slots[nth], axes.toBody(shape.arms()[nth]));
            if (bodies.hasDipoles()) {
                members.set(RigidBodies.DIPOLE, slots[nth], axes.toBody(members.get(Column.DIPOLE, slots[nth])));
            }
        }
        Triple centre = Triple.of(axis ->
                members.unstretched(box, axis, slots[0]) - shape.arms()[0].along(axis) / box.perUnstretched(axis));
        int pose = members.first(RigidBodies.POSE);
        for (int slot : holders) {
            centre.into(members.memory, pose, slot);
            members.memory[pose + 3][slot] = shape.real();
            shape.imaginary().into(members.memory, pose + 4, slot);
        }
    }

    /** Keeps the momentum and the angular momentum of the members, and gives them the velocities that follow from those. */
    private static void fitMotion(RigidBodies bodies, Particles members, Box box, RigidShape shape, int[] holders) {
        int[] slots = shape.slots();
        Triple velocity = Triple.ZERO;
        Triple angular = Triple.ZERO;
        for (int nth = 0; nth < slots.length; nth++) {
            Triple momentum = Triple.at(members.velocity, slots[nth]).times(shape.masses()[nth]);
            double diameter = members.get(Column.DIAMETER, 0, slots[nth]);
            velocity = velocity.plus(momentum.times(1 / shape.mass()));
            angular = angular.plus(shape.arms()[nth].cross(momentum))
                    .plus(members.get(Column.OMEGA, slots[nth])
                            .times(RigidShape.SPHERE * shape.masses()[nth] * diameter * diameter));
        }
        boolean flat = box.dimension() == 2;
        velocity = velocity.times(bodies.coasts() ? new Triple(1, 1, flat ? 0 : 1) : bodies.forced());
        Axes axes = shape.axes();
        Triple own = axes.toBody(bodies.coasts() ? angular : angular.times(bodies.twisted()))
                .times(Triple.of(axis -> Math.signum(shape.inverse().along(axis))));
        for (int slot : holders) {
            velocity.into(members.memory, members.first(RigidBodies.MOTION), slot);
            own.into(members.memory, members.first(RigidBodies.MOTION) + 3, slot);
        }
        Triple spin = axes.toBox(own.times(shape.inverse()));
        for (int nth = 0; nth < slots.length; nth++) {
            velocity.plus(spin.cross(shape.arms()[nth])).into(members.velocity, slots[nth]);
        }
    }
}
