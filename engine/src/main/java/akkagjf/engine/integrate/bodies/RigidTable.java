package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.StepPhase;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rigid bodies of a cell, in rows. It holds their state from one sort to the next, sums the forces on them, and puts their members in place.
 *
 * <p>A body that is spread over cells has its state in each of them. They add up its forces exactly, and all take the same step.
 */
final class RigidTable {
    // What is summed over a body's members: their masses, frictions, and frictions times their baths' own temperatures
    // where they have such;
    // the friction of those in the stage's bath; the moments of mass and of friction about its axes;
    // and the first moments of friction, and its products.
    private static final int MASS = 0;
    private static final int FRICTION = 1;
    private static final int OWN_HEAT = 2;
    private static final int COMMON = 3;
    private static final int MOMENTS = 4;
    private static final int DRAG = 7;
    private static final int FIRST = 10;
    private static final int PRODUCTS = 13;
    private static final int CONSTANTS = 16;

    /** Those of a body that is spread: the constants, the force and the torque. */
    private static final int SUMS = CONSTANTS + 6;

    final RigidBodies bodies;
    final CellState cell;
    final BodyIndex index;

    // For each body. Angular momenta, torques and moments are in its own frame.
    final double[][] centre = new double[3][0];
    final double[][] q = new double[4][0];
    final double[][] velocity = new double[3][0];
    final double[][] angular = new double[3][0];
    final double[][] force = new double[3][0];
    final double[][] torque = new double[3][0];
    final double[][] inverse = new double[3][0];

    /** By what the bath multiplies the angular momentum in a step, and its noise per √kT. */
    final double[][] decay = new double[3][0];

    final double[][] noise = new double[3][0];
    /** Null for a body whose friction couples no two of its six ways to move. */
    @Nullable
    UnevenFriction[] uneven = {};

    GjfStep[] steps = {};
    double[] half = {};

    /** The change of the velocity for each unit of force in a kick, and for each unit of σ at kT = 1. */
    double[] kick = {};

    double[] shake = {};

    /** The mean square distance of the mass from the centre. */
    private double[] gyration = {};

    /** kT is the first of these, plus the second times that of the stage's bath. */
    private final double[][] heat = new double[2][0];

    // For each member: its place in its body's frame, and from its body's centre in that of the box.
    final double[][] arm = new double[3][0];
    final double[][] lever = new double[3][0];

    private final double[][] totals = new double[3][0];
    private final double[] sums = new double[SUMS];
    private final StepCache cache;
    private final boolean dynamic;
    private final double[] frictions;
    private final double[] ownTemperatures;

    RigidTable(RigidBodies bodies, CellState cell) {
        this.bodies = bodies;
        this.cell = cell;
        index = new BodyIndex(cell, bodies.moved());
        cache = new StepCache(cell.model.thermostat());
        dynamic = cell.model.schedule().frame().dynamic();
        List<Motion> motions = cell.model.population().motions();
        frictions = motions.stream()
                .mapToDouble(motion -> motion.step().friction() / motion.step().mass())
                .toArray();
        ownTemperatures = motions.stream()
                .mapToDouble(motion ->
                        cell.model.units().boltzmann * motion.temperature().orElse(Double.NaN))
                .toArray();
    }

    /** A minimiser gives all particles one mass. */
    double massOf(int slot) {
        return dynamic ? cell.inertia(slot) : 1;
    }

    double kT(int body, double ofStage) {
        return heat[0][body] + heat[1][body] * ofStage;
    }

    /** Reads the bodies from their members, if those have other slots by now. */
    void refresh() {
        if (index.isCurrent()) {
            return;
        }
        index.fill();
        reserve();
        double[][] memory = cell.particles.memory;
        int pose = cell.particles.first(RigidBodies.POSE);
        int motion = cell.particles.first(RigidBodies.MOTION);
        int arms = cell.particles.first(RigidBodies.ARM);
        for (int body = 0; body < index.count; body++) {
            if (index.isHere(body)) {
                int slot = body < index.whole ? index.leadSlot[body] : index.slots[index.start[body]];
                Triple.at(memory, pose, slot).into(centre, body);
                q[0][body] = memory[pose + 3][slot];
                Triple.at(memory, pose + 4, slot).into(q, 1, body);
                Triple.at(memory, motion, slot).into(velocity, body);
                Triple.at(memory, motion + 3, slot).into(angular, body);
            }
            Axes axes = Axes.of(q, 0, body);
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                Triple own = Triple.at(memory, arms, index.slots[member]);
                own.into(arm, member);
                axes.toBox(own).into(lever, member);
            }
        }
        int diameters = cell.particles.first(Column.DIAMETER);
        for (int body = 0; body < index.whole; body++) {
            Arrays.fill(sums, 0);
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                addConstants(member, diameters);
            }
            takeConstants(body);
        }
    }

    void store() {
        if (!index.isCurrent()) {
            return;
        }
        index.storePlaces();
        int pose = cell.particles.first(RigidBodies.POSE);
        int motion = cell.particles.first(RigidBodies.MOTION);
        for (int body = 0; body < index.whole; body++) {
            store(body, index.leadSlot[body], pose, motion);
        }
        for (int body = index.whole; body < index.count; body++) {
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                store(body, index.slots[member], pose, motion);
            }
        }
    }

    private void store(int body, int slot, int pose, int motion) {
        double[][] memory = cell.particles.memory;
        Triple.at(centre, body).into(memory, pose, slot);
        memory[pose + 3][slot] = q[0][body];
        Triple.at(q, 1, body).into(memory, pose + 4, slot);
        Triple.at(velocity, body).into(memory, motion, slot);
        Triple.at(angular, body).into(memory, motion + 3, slot);
    }

    /** They sum the present forces. */
    List<StepPhase> phases() {
        StepPhase local = new StepPhase.Local(this::sumWholeBodies);
        return cell.model.population().census(bodies.moved()).spreadBodies() == 0
                ? List.of(local)
                : List.of(local, new StepPhase.Sum(this::shareOfSpreadBodies, this::takeSpreadBodies));
    }

    Triple forceOn(int member) {
        return Triple.at(totals, index.slots[member]);
    }

    private void sumWholeBodies() {
        refresh();
        cell.forces.totals(totals);
        for (int from = 0; from < index.whole; from += Noise.BLOCK) {
            sumBlock(from, Math.min(index.whole, from + Noise.BLOCK));
        }
    }

    private void sumBlock(int from, int to) {
        boolean twisted = cell.forces.twisted;
        for (int body = from; body < to; body++) {
            double fx = 0;
            double fy = 0;
            double fz = 0;
            double tx = 0;
            double ty = 0;
            double tz = 0;
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                Triple own = forceOn(member);
                Triple turning = Triple.at(lever, member).cross(own);
                fx += own.x();
                fy += own.y();
                fz += own.z();
                tx += turning.x();
                ty += turning.y();
                tz += turning.z();
                if (twisted) {
                    tx += cell.forces.torque(0, index.slots[member]);
                    ty += cell.forces.torque(1, index.slots[member]);
                    tz += cell.forces.torque(2, index.slots[member]);
                }
            }
            takeForces(body, new Triple(fx, fy, fz), new Triple(tx, ty, tz));
        }
    }

    private void takeForces(int body, Triple whole, Triple turning) {
        whole.times(bodies.forced()).into(force, body);
        Axes.of(q, 0, body).toBody(turning.times(bodies.twisted())).into(torque, body);
    }

    private ExactSum[] shareOfSpreadBodies() {
        ExactSum[] share = ExactSum.zeros(SUMS * (index.count - index.whole));
        int diameters = cell.particles.first(Column.DIAMETER);
        for (int body = index.whole; body < index.count; body++) {
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                Arrays.fill(sums, 0);
                addConstants(member, diameters);
                Triple turning = Triple.at(lever, member).cross(forceOn(member));
                for (int axis = 0; axis < 3; axis++) {
                    sums[CONSTANTS + axis] = forceOn(member).along(axis);
                    sums[CONSTANTS + 3 + axis] = turning.along(axis) + cell.forces.torque(axis, index.slots[member]);
                }
                for (int nth = 0; nth < SUMS; nth++) {
                    share[SUMS * (body - index.whole) + nth].add(sums[nth]);
                }
            }
        }
        return share;
    }

    private void takeSpreadBodies(double[] all) {
        for (int body = index.whole; body < index.count; body++) {
            System.arraycopy(all, SUMS * (body - index.whole), sums, 0, SUMS);
            takeConstants(body);
            takeForces(body, sum(CONSTANTS), sum(CONSTANTS + 3));
        }
    }

    private void addConstants(int member, int diameters) {
        int slot = index.slots[member];
        int kind = cell.kind(slot);
        double mass = massOf(slot);
        double friction = mass * frictions[kind];
        Triple own = Triple.at(arm, member);
        double diameter = diameters < 0 ? 0 : cell.particles.memory[diameters][slot];
        Triple spread = RigidShape.spread(own, diameter);
        sums[MASS] += mass;
        sums[FRICTION] += friction;
        if (Double.isNaN(ownTemperatures[kind])) {
            sums[COMMON] += friction;
        } else {
            sums[OWN_HEAT] += friction * ownTemperatures[kind];
        }
        for (int axis = 0; axis < 3; axis++) {
            sums[MOMENTS + axis] += mass * spread.along(axis);
        }
        double ofSphere = bodies.sphereFriction() * diameter * diameter;
        add(DRAG, own.offAxes().plus(new Triple(ofSphere, ofSphere, ofSphere)).times(friction));
        add(FIRST, own.times(friction));
        add(PRODUCTS, new Triple(own.y() * own.z(), own.z() * own.x(), own.x() * own.y()).times(friction));
    }

    private void add(int first, Triple value) {
        sums[first] += value.x();
        sums[first + 1] += value.y();
        sums[first + 2] += value.z();
    }

    private Triple sum(int first) {
        return new Triple(sums[first], sums[first + 1], sums[first + 2]);
    }

    /** Rotation takes GJF's own decay, which for a method other than I is scaled to equal that of the centre where the frictions are alike. */
    private void takeConstants(int body) {
        GjfStep step = cache.of(sums[MASS], sums[FRICTION]);
        steps[body] = step;
        half[body] = cache.half;
        kick[body] = cache.kick;
        shake[body] = cache.shake;
        gyration[body] = (sums[MOMENTS] + sums[MOMENTS + 1] + sums[MOMENTS + 2]) / (2 * sums[MASS]);
        heat[0][body] = step.x() > 0 ? sums[OWN_HEAT] / sums[FRICTION] : 0;
        heat[1][body] = step.x() > 0 ? sums[COMMON] / sums[FRICTION] : 0;
        RigidShape.inverse(sum(MOMENTS), cell.box().dimension()).into(inverse, body);
        double perDrag = cache.perDrag;
        for (int axis = 0; axis < 3; axis++) {
            double halfX = perDrag * sums[DRAG + axis] * inverse[axis][body];
            double b = 1 / (1 + halfX);
            decay[axis][body] = (1 - halfX) * b;
            noise[axis][body] = 2 * b * Math.sqrt(halfX * sums[MOMENTS + axis]);
        }
        if (step.x() > 0
                && bodies.isFree(cell.box().dimension())
                && UnevenFriction.isNeeded(sums[FRICTION], sum(DRAG), sum(FIRST), sum(PRODUCTS))) {
            UnevenFriction own = Objects.requireNonNullElseGet(uneven[body], UnevenFriction::new);
            own.set(
                    bodies.forced().times(1 / sums[MASS]),
                    Triple.at(inverse, body),
                    perDrag * sums[FRICTION],
                    sum(DRAG).times(perDrag),
                    sum(FIRST).times(perDrag),
                    sum(PRODUCTS).times(perDrag));
            uneven[body] = own;
        } else {
            uneven[body] = null;
        }
    }

    /** The angular velocity in the frame of the box, for an angular momentum in that of a body. */
    Triple spin(int body, Triple momentum) {
        return Axes.of(q, 0, body).toBox(momentum.times(Triple.at(inverse, body)));
    }

    /** About how fast such an angular momentum moves a body's outer members. It does not depend on which of them are in this cell. */
    double fastestMember(int body, Triple momentum) {
        return momentum.times(Triple.at(inverse, body)).length() * Math.sqrt(3 * gyration[body]);
    }

    /** Gives each member its mass times the acceleration that its body's force and torque cause. */
    void project(double[][] ofSlots) {
        for (int body = 0; body < index.count; body++) {
            Triple ofCentre = Triple.at(force, body).times(1 / steps[body].mass());
            Triple spinUp = spin(body, Triple.at(torque, body));
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                ofCentre.plus(spinUp.cross(Triple.at(lever, member)))
                        .times(massOf(index.slots[member]))
                        .into(ofSlots, index.slots[member]);
            }
        }
    }

    /** Moves a body's centre by a distance. */
    void displace(int body, Triple by) {
        for (int axis = 0; axis < 3; axis++) {
            centre[axis][body] += by.along(axis) / cell.box().perUnstretched(axis);
        }
    }

    /** Puts the members where their bodies now have them. It throws if that takes one further than a distance along an axis. */
    void place(double longest) {
        for (int from = 0; from < index.count; from += Noise.BLOCK) {
            turnArms(from, Math.min(index.count, from + Noise.BLOCK));
        }
        int runaway = Integer.MAX_VALUE;
        for (int axis = 0; axis < cell.box().dimension(); axis++) {
            for (int from = 0; from < index.count; from += Noise.BLOCK) {
                runaway = Math.min(runaway, place(axis, from, Math.min(index.count, from + Noise.BLOCK), longest));
            }
        }
        if (runaway != Integer.MAX_VALUE) {
            throw Joining.runaway(runaway, longest);
        }
        if (bodies.hasDipoles()) {
            turnDipoles();
        }
    }

    private void turnArms(int from, int to) {
        for (int body = from; body < to; body++) {
            Axes axes = Axes.of(q, 0, body);
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                axes.toBox(Triple.at(arm, member)).into(lever, member);
            }
        }
    }

    /** Returns the lowest id among those that have moved too far. */
    private int place(int axis, int from, int to, double longest) {
        Box box = cell.box();
        double origin = box.ticksAt(axis, 0);
        double perLength = 1 / box.tick(axis);
        double perUnit = box.ticksAt(axis, 1) - origin;
        double[] levers = lever[axis];
        double[] fractions = cell.particles.tickFraction[axis];
        long[] ticks = cell.particles.ticks[axis];
        int[] site = cell.sites.position[axis];
        int[] slots = index.slots;
        int runaway = Integer.MAX_VALUE;
        for (int body = from; body < to; body++) {
            double middle = box.isPeriodic(axis) ? perUnit * centre[axis][body] : box.ticksAt(axis, centre[axis][body]);
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                int slot = slots[member];
                double place = middle + levers[member] * perLength;
                double whole = Math.rint(place);
                if (!(Math.abs(whole - (double) ticks[slot]) <= longest * perLength)) {
                    runaway = Math.min(runaway, cell.particles.id[slot]);
                }
                ticks[slot] = (long) whole;
                fractions[slot] = place - whole;
                site[slot] = (int) ticks[slot];
            }
        }
        return runaway;
    }

    private void turnDipoles() {
        double[][] memory = cell.particles.memory;
        int own = cell.particles.first(RigidBodies.DIPOLE);
        int inBox = cell.particles.first(Column.DIPOLE);
        for (int body = 0; body < index.count; body++) {
            Axes axes = Axes.of(q, 0, body);
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                axes.toBox(Triple.at(memory, own, index.slots[member])).into(memory, inBox, index.slots[member]);
            }
        }
    }

    private void reserve() {
        if (index.count > half.length) {
            int capacity = index.count + index.count / 8 + 16;
            Stream.of(centre, q, velocity, angular, force, torque, inverse, decay, noise, heat)
                    .forEach(rows -> Arrays.setAll(rows, _ -> new double[capacity]));
            steps = new GjfStep[capacity];
            uneven = new UnevenFriction[capacity];
            half = new double[capacity];
            kick = new double[capacity];
            shake = new double[capacity];
            gyration = new double[capacity];
        }
        if (index.start[index.count] > arm[0].length) {
            Stream.of(arm, lever).forEach(rows -> Arrays.setAll(rows, _ -> new double[index.slots.length]));
        }
    }
}
