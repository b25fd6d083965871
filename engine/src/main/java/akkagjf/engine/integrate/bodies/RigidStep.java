package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Velocity;
import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.kernel.scalar.Rotor;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Integrator;
import akkagjf.engine.spi.model.StepPhase;
import akkagjf.engine.spi.model.TermSums;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The GJF step of rigid bodies. The centre takes the ordinary one. The angular momentum in the body's frame takes the same, each axis with its
 * own decay, and with free rotation as the drift. A body's noise is that of its lead particle.
 */
final class RigidStep implements Integrator.Stepper {
    private final RigidTable table;
    private final BodyIndex index;
    private final CellState cell;
    private final Noise noise;
    private final boolean bathed;
    private final boolean turnsFreely;
    private final float[][] block = new float[3][Noise.BLOCK];

    /** For each body, σ for its centre and for its rotation. */
    private final double[][] sigma = new double[6][0];

    /** √kT for each body. */
    private double[] warmth = {};

    private final Rotor rotor;

    RigidStep(RigidTable table) {
        this.table = table;
        index = table.index;
        cell = table.cell;
        noise = Kernels.of(cell).noise(cell.model.seed());
        rotor = Kernels.of(cell).rotor();
        bathed = table.bodies.moved().stream()
                .anyMatch(kind ->
                        cell.model.population().motions().get(kind).step().x() > 0);
        Triple twisted = table.bodies.twisted();
        turnsFreely = twisted.dot(twisted) == (cell.box().dimension() == 2 ? 1 : 3);
    }

    @Override
    public List<StepPhase> phases() {
        return table.phases();
    }

    @Override
    public void move() {
        for (int kicks = cell.kicks(); kicks > 0; kicks--) {
            kick();
        }
        if (Joining.cap(cell) < Double.POSITIVE_INFINITY) {
            limit(Joining.cap(cell));
        }
        if (bathed) {
            drift(1);
            draw();
            bathe(cell.model.kT(cell.step));
        }
        drift(bathed ? 1 : 2);
        table.place(cell.model.longestMove());
    }

    @Override
    public void completeVelocities() {
        if (cell.kickOwed) {
            kick();
        }
        showVelocities();
    }

    private void kick() {
        for (int axis = 0; axis < 3; axis++) {
            add(table.velocity[axis], table.force[axis], table.kick);
            add(table.angular[axis], table.torque[axis], table.half);
        }
    }

    private void add(double[] sums, double[] values, double[] factors) {
        for (int body = 0, count = index.count; body < count; body++) {
            sums[body] += factors[body] * values[body];
        }
    }

    private void drift(double halves) {

        for (int axis = 0; axis < 3; axis++) {
            drift(table.centre[axis], table.velocity[axis], halves / cell.box().perUnstretched(axis));
        }
        rotor.advance(table.q, table.angular, table.inverse, table.half, halves, index.count);
    }

    private void drift(double[] centre, double[] velocity, double factor) {
        double[] half = table.half;
        for (int body = 0, count = index.count; body < count; body++) {
            centre[body] += factor * half[body] * velocity[body];
        }
    }

    private void draw() {
        if (sigma[0].length < table.half.length) {
            Arrays.setAll(sigma, _ -> new double[table.half.length]);
            warmth = new double[table.half.length];
        }
        for (int from = 0; from < index.count; from += Noise.BLOCK) {
            draw(Purpose.THERMOSTAT, from, 0);
            draw(Purpose.ROTATION, from, 3);
        }
    }

    private void draw(Purpose purpose, int from, int row) {
        int count = Math.min(Noise.BLOCK, index.count - from);
        noise.draw(purpose, cell.step, index.lead, from, Sites.padded(count), block);
        for (int axis = 0; axis < 3; axis++) {
            SphereStep.widen(block[axis], 1, sigma[row + axis], from, count);
        }
    }

    private void bathe(double kT) {
        table.warmth(kT, warmth);
        for (int axis = 0; axis < 3; axis++) {
            if (table.bodies.forced().along(axis) > 0) {
                bathe(table.velocity[axis], table.slowing, table.shake, sigma[axis]);
            }
            if (turnsFreely) {
                bathe(table.angular[axis], table.decay[axis], table.noise[axis], sigma[3 + axis]);
            }
        }
        for (int body = 0; body < index.count && !turnsFreely; body++) {
            Triple before = Triple.at(table.angular, body);
            Triple after = before.times(Triple.at(table.decay, body))
                    .plus(Triple.at(sigma, 3, body)
                            .times(Triple.at(table.noise, body))
                            .times(warmth[body]));
            before.plus(allowed(body, after.minus(before))).into(table.angular, body);
        }
        for (int body = 0; body < index.count; body++) {
            UnevenFriction uneven = table.uneven[body];
            if (uneven != null) {
                uneven.bathe(table, body, sigma, warmth[body]);
            }
        }
    }

    private void bathe(double[] motion, double[] decay, double[] size, double[] drawn) {
        double[] roots = warmth;
        for (int body = 0, count = index.count; body < count; body++) {
            motion[body] = motion[body] * decay[body] + drawn[body] * size[body] * roots[body];
        }
    }

    /** What the flags leave of a change of a body's angular momentum. */
    private Triple allowed(int body, Triple change) {
        Axes axes = Axes.of(table.q, 0, body);
        return axes.toBody(axes.toBox(change).times(table.bodies.twisted()));
    }

    /** Slows each body so that neither its centre's motion nor its rotation takes a member further than a distance. */
    private void limit(double cap) {
        for (int body = 0; body < index.count; body++) {
            double speed = cap / (2 * table.half[body]);
            for (double[] along : table.velocity) {
                along[body] = Math.min(speed, Math.max(-speed, along[body]));
            }
            double fastest = table.fastestMember(body, Triple.at(table.angular, body));
            Triple.at(table.angular, body)
                    .times(fastest > speed ? speed / fastest : 1)
                    .into(table.angular, body);
        }
    }

    @Override
    public void showVelocities() {
        table.refresh();
        Particles particles = cell.particles;
        int omega = particles.first(Column.OMEGA);
        for (int body = 0; body < index.count; body++) {
            Triple spin = table.spin(body, Triple.at(table.angular, body));
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                int slot = index.slots[member];
                Triple.at(table.velocity, body)
                        .plus(spin.cross(table.members.lever(member)))
                        .into(particles.velocity, slot);
                if (omega >= 0 && particles.get(Column.DIAMETER, 0, slot) > 0) {
                    spin.into(particles.memory, omega, slot);
                }
            }
        }
    }

    @Override
    public void followBox(Box before) {
        table.refresh();
        table.place(Double.POSITIVE_INFINITY);
    }

    @Override
    public void store() {
        table.store();
    }

    @Override
    public void project(double[][] force, double[][] sigmaOfSlots) {
        table.project(force);
        draw();
        for (int body = 0; body < index.count; body++) {
            Triple ofCentre =
                    Triple.at(sigma, body).times(table.bodies.forced()).times(Math.sqrt(1 / table.steps[body].mass()));
            Triple spin = table.spin(body, randomMomentum(body));
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                int slot = index.slots[member];
                ofCentre.plus(spin.cross(table.members.lever(member)))
                        .times(Math.sqrt(table.massOf(slot)))
                        .into(sigmaOfSlots, slot);
            }
        }
    }

    /** That of a body's present σ, at kT = 1. */
    private Triple randomMomentum(int body) {
        Triple free = Triple.of(axis ->
                table.inverse[axis][body] > 0 ? sigma[3 + axis][body] / Math.sqrt(table.inverse[axis][body]) : 0);
        return turnsFreely ? free : allowed(body, free);
    }

    /** A body's angular momentum by some velocity. The noise must have been drawn. */
    private Triple thermalMomentum(int body, Velocity velocity) {
        GjfStep step = table.steps[body];
        return Triple.at(table.angular, body)
                .times(velocity.c(step))
                .plus(Triple.at(table.torque, body).times(cell.kicks() * velocity.force(step) * step.mass()))
                .plus(randomMomentum(body)
                        .times(velocity.noise(step, step.mass() * table.kT(body, cell.model.kT(cell.step)))));
    }

    /** The force that holds a member is its mass times its acceleration, less the forces that act on it. */
    @Override
    public void measure(TermSums sums) {
        draw();
        for (int body = 0; body < index.count; body++) {
            Triple momentum = thermalMomentum(body, cell.sampledVelocity(table.steps[body]));
            Triple spin = table.spin(body, momentum);
            Triple spinUp = table.spin(
                    body,
                    Triple.at(table.torque, body)
                            .minus(momentum.times(Triple.at(table.inverse, body))
                                    .cross(momentum)));
            Triple ofCentre = Triple.at(table.force, body).times(1 / table.steps[body].mass());
            for (int member = index.start[body]; member < index.start[body + 1]; member++) {
                Triple lever = table.members.lever(member);
                Triple acceleration = ofCentre.plus(spinUp.cross(lever)).plus(spin.cross(spin.cross(lever)));
                sums.addHolding(
                        index.slots[member],
                        lever,
                        acceleration.times(table.massOf(index.slots[member])).minus(table.members.force(member)));
            }
        }
    }

    @Override
    public void addRotation(Velocity velocity, ExactSum twiceEnergy, ExactSum freedom) {
        draw();
        Triple twisted = table.bodies.twisted();
        for (int body = 0; body < index.count; body++) {
            int lead = index.lead[body];
            if (Arrays.stream(index.slots, index.start[body], index.start[body + 1])
                    .anyMatch(slot -> cell.particles.id[slot] == lead)) {
                Triple momentum = thermalMomentum(body, velocity);
                Triple inverse = Triple.at(table.inverse, body);
                twiceEnergy.add(momentum.times(inverse).dot(momentum));
                freedom.add(Math.min(
                        twisted.dot(twisted),
                        Math.signum(inverse.x()) + Math.signum(inverse.y()) + Math.signum(inverse.z())));
            }
        }
    }

    @Override
    public void followShift(BitSet kinds, Triple shift) {
        if (kinds.intersects(table.bodies.moved())) {
            table.refresh();
            IntStream.range(0, index.count).forEach(body -> table.displace(body, shift));
        }
    }

    @Override
    public void followBraking(BitSet kinds, Triple drift, Triple spin, double factor) {
        Box box = cell.box();
        for (int body = 0; body < index.count && kinds.intersects(table.bodies.moved()); body++) {
            int own = body;
            Triple centre = Triple.of(axis -> box.isPeriodic(axis)
                    ? box.origin(axis) + table.centre[axis][own] * box.stretch(axis)
                    : table.centre[axis][own]);
            Triple.at(table.velocity, body)
                    .minus(drift)
                    .minus(spin.cross(centre))
                    .times(factor)
                    .into(table.velocity, body);
            Triple ownSpin = Axes.of(table.q, 0, body).toBody(spin);
            Triple momentum = Triple.of(
                    axis -> table.inverse[axis][own] > 0 ? ownSpin.along(axis) / table.inverse[axis][own] : 0);
            Triple.at(table.angular, body).minus(momentum).times(factor).into(table.angular, body);
        }
        showVelocities();
    }
}
