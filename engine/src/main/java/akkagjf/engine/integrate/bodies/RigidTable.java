package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.random.Noise;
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
    final RigidMembers members;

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
    /** Null for a body whose friction couples no two of its six ways to move. For any other, the factors of the bath in these rows change nothing. */
    @Nullable
    UnevenFriction[] uneven = {};

    GjfStep[] steps = {};
    double[] half = {};

    /** The change of the velocity for each unit of force in a kick, and for each unit of σ at kT = 1. */
    double[] kick = {};

    double[] shake = {};

    /** By what the bath multiplies the velocity. */
    double[] slowing = {};

    /** The mean square distance of the mass from the centre. */
    private double[] gyration = {};

    /** kT is the first of these, plus the second times that of the stage's bath. */
    private final double[][] heat = new double[2][0];

    private final double[] sums = new double[SUMS];
    private final StepCache cache;
    private final boolean dynamic;
    private final double[] frictions;
    private final double[] ownTemperatures;

    RigidTable(RigidBodies bodies, CellState cell) {
        this.bodies = bodies;
        this.cell = cell;
        index = new BodyIndex(cell, bodies.moved());
        members = new RigidMembers(cell, index);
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

    /** Fills in √kT for each body. */
    void warmth(double ofStage, double[] roots) {
        double[] own = heat[0];
        double[] share = heat[1];
        for (int body = 0, count = index.count; body < count; body++) {
            roots[body] = Math.sqrt(own[body] + share[body] * ofStage);
        }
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
        }
        members.orient(q);
        members.findLevers();
        int diameters = cell.particles.first(Column.DIAMETER);
        for (int body = 0; body < index.whole; body++) {
            Arrays.fill(sums, 0);
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                addConstants(member, arms, diameters);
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

    private void sumWholeBodies() {
        refresh();
        members.fetchForces();
        for (int from = 0; from < index.whole; from += Noise.BLOCK) {
            int to = Math.min(index.whole, from + Noise.BLOCK);
            members.sum(from, to, force, torque);
            if (cell.forces.twisted) {
                addTorques(from, to);
            }
            takeForces(from, to);
        }
    }

    private void addTorques(int from, int to) {
        for (int body = from; body < to; body++) {
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                for (int axis = 0; axis < 3; axis++) {
                    torque[axis][body] += cell.forces.torque(axis, index.slots[member]);
                }
            }
        }
    }

    private void takeForces(int from, int to) {
        for (int body = from; body < to; body++) {
            takeForces(body, Triple.at(force, body), Triple.at(torque, body));
        }
    }

    private void takeForces(int body, Triple whole, Triple turning) {
        whole.times(bodies.forced()).into(force, body);
        members.axes(body).toBody(turning.times(bodies.twisted())).into(torque, body);
    }

    private ExactSum[] shareOfSpreadBodies() {
        ExactSum[] share = ExactSum.zeros(SUMS * (index.count - index.whole));
        int arms = cell.particles.first(RigidBodies.ARM);
        int diameters = cell.particles.first(Column.DIAMETER);
        for (int body = index.whole; body < index.count; body++) {
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                Arrays.fill(sums, 0);
                addConstants(member, arms, diameters);
                Triple turning = members.lever(member).cross(members.force(member));
                for (int axis = 0; axis < 3; axis++) {
                    sums[CONSTANTS + axis] = members.force(member).along(axis);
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

    private void addConstants(int member, int arms, int diameters) {
        int slot = index.slots[member];
        int kind = cell.kind(slot);
        double mass = massOf(slot);
        double friction = mass * frictions[kind];
        Triple own = Triple.at(cell.particles.memory, arms, slot);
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
        slowing[body] = step.c2();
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
            slowing[body] = 1;
            shake[body] = 0;
            new Triple(1, 1, 1).into(decay, body);
            Triple.ZERO.into(noise, body);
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
                ofCentre.plus(spinUp.cross(members.lever(member)))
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
        members.orient(q);
        members.place(centre, longest);
        if (bodies.hasDipoles()) {
            members.turnDipoles();
        }
    }

    private void reserve() {
        if (index.count + Sites.WIDEST > half.length) {
            int capacity = index.count + index.count / 8 + 2 * Sites.WIDEST;
            Stream.of(centre, q, velocity, angular, force, torque, inverse, decay, noise, heat)
                    .forEach(rows -> Arrays.setAll(rows, _ -> new double[capacity]));
            steps = new GjfStep[capacity];
            uneven = new UnevenFriction[capacity];
            half = new double[capacity];
            kick = new double[capacity];
            shake = new double[capacity];
            gyration = new double[capacity];
            slowing = new double[capacity];
        }
    }
}
