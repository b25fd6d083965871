package akkagjf.engine.integrate.bodies;

import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Velocity;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.space.Triple;
import akkagjf.engine.core.sums.ExactSum;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Integrator;

/** The GJF step of spheres' angular velocities, in which the drift turns the dipole. */
final class SphereStep implements Integrator.Stepper {
    private final SphereRotation rotation;
    private final CellState cell;
    private final Noise noise;
    private final float[][] sigma = new float[3][Noise.BLOCK];
    private final double[] angle = new double[Noise.BLOCK];
    private final boolean turnsDipoles;
    private final Triple free;
    private long sorts = -1;

    // For each slot: the change of the angular velocity for each unit of torque in a kick, its decay, its noise at kT =
    // 1, and half a step.
    // One that does not turn has 0, 1, 0 and 0.
    private double[] kick = {};
    private double[] decay = {};
    private double[] shake = {};
    private double[] half = {};

    SphereStep(SphereRotation rotation, CellState cell) {
        this.rotation = rotation;
        this.cell = cell;
        noise = Kernels.of(cell).noise(cell.model.seed());
        turnsDipoles = rotation.spec().dipoles().orElse(true) && cell.particles.first(Column.DIPOLE) >= 0;
        free = rotation.axes() == 3 ? new Triple(1, 1, 1) : new Triple(0, 0, 1);
    }

    @Override
    public void move() {
        refresh();
        for (int kicks = cell.kicks(); kicks > 0; kicks--) {
            kick();
        }
        Particles particles = cell.particles;
        double[] warmth = warmth();
        for (int from = 0; from < particles.count; from += Noise.BLOCK) {
            int count = Math.min(Noise.BLOCK, particles.count - from);
            noise.draw(Purpose.ROTATION, cell.step, particles.id, from, count, sigma);
            if (rotation.axes() == 3) {
                turn(from, count, warmth);
            } else {
                turnAboutZ(from, count, warmth);
            }
        }
    }

    @Override
    public void completeVelocities() {
        if (cell.kickOwed) {
            refresh();
            kick();
        }
    }

    private void kick() {
        for (int axis = 3 - rotation.axes(); axis < 3 && cell.forces.twisted; axis++) {
            double[] omega = cell.column(Column.OMEGA, axis);
            double[] torque = cell.forces.openTorques()[axis];
            for (int slot = 0; slot < cell.particles.count; slot++) {
                omega[slot] += kick[slot] * torque[slot];
            }
        }
    }

    private void turn(int from, int count, double[] warmth) {
        double[][] memory = cell.particles.memory;
        int omega = cell.particles.first(Column.OMEGA);
        int dipole = cell.particles.first(Column.DIPOLE);
        for (int nth = 0; nth < count; nth++) {
            int slot = from + nth;
            Triple before = Triple.at(memory, omega, slot);
            Triple after =
                    before.times(decay[slot]).plus(Triple.at(sigma, nth).times(shake[slot] * warmth[cell.kind(slot)]));
            after.into(memory, omega, slot);
            if (turnsDipoles) {
                FreeRotation.turned(
                                FreeRotation.turned(Triple.at(memory, dipole, slot), before.times(half[slot])),
                                after.times(half[slot]))
                        .into(memory, dipole, slot);
            }
        }
    }

    /** Both drifts are about one axis, and so make one turn. */
    private void turnAboutZ(int from, int count, double[] warmth) {
        double[] omega = cell.column(Column.OMEGA, 2);
        float[] own = sigma[2];
        for (int nth = 0; nth < count; nth++) {
            int slot = from + nth;
            double after = decay[slot] * omega[slot] + shake[slot] * warmth[cell.kind(slot)] * own[nth];
            angle[nth] = half[slot] * (omega[slot] + after);
            omega[slot] = after;
        }
        if (turnsDipoles) {
            FreeRotation.turnInPlane(cell.column(Column.DIPOLE, 0), cell.column(Column.DIPOLE, 1), from, angle, count);
        }
    }

    /** √kT for each kind. */
    private double[] warmth() {
        double[] warmth = new double[cell.model.population().kinds().size()];
        for (int kind = 0; kind < warmth.length; kind++) {
            warmth[kind] = Math.sqrt(rotation.kT(cell.model, kind, cell.step));
        }
        return warmth;
    }

    private void refresh() {
        Particles particles = cell.particles;
        if (sorts == cell.sorts) {
            return;
        }
        sorts = cell.sorts;
        if (kick.length < particles.count) {
            kick = new double[particles.id.length];
            decay = new double[kick.length];
            shake = new double[kick.length];
            half = new double[kick.length];
        }
        int diameters = particles.first(Column.DIAMETER);
        boolean alike = !cell.model.system().hasUnequalMasses();
        for (int slot = 0; slot < particles.count; slot++) {
            if (slot > 0
                    && alike
                    && cell.kind(slot) == cell.kind(slot - 1)
                    && (diameters < 0 || particles.memory[diameters][slot] == particles.memory[diameters][slot - 1])) {
                set(slot, kick[slot - 1], decay[slot - 1], shake[slot - 1], half[slot - 1]);
                continue;
            }
            GjfStep step = rotation.step(cell.model, particles, slot);
            if (rotation.kinds().get(cell.kind(slot)) && step.mass() > 0) {
                set(slot, step.kick(), step.c2(), step.velocityNoise(1), step.half());
            } else {
                set(slot, 0, 1, 0, 0);
            }
        }
    }

    private void set(int slot, double ownKick, double ownDecay, double ownShake, double ownHalf) {
        kick[slot] = ownKick;
        decay[slot] = ownDecay;
        shake[slot] = ownShake;
        half[slot] = ownHalf;
    }

    @Override
    public void addRotation(Velocity velocity, ExactSum twiceEnergy, ExactSum freedom) {
        Particles particles = cell.particles;
        for (int slot = 0; slot < particles.count; slot++) {
            if (slot % Noise.BLOCK == 0) {
                noise.draw(
                        Purpose.ROTATION,
                        cell.step,
                        particles.id,
                        slot,
                        Math.min(Noise.BLOCK, particles.count - slot),
                        sigma);
            }
            GjfStep step = rotation.step(cell.model, particles, slot);
            if (particles.id[slot] != Particles.VACANT && rotation.kinds().get(cell.kind(slot)) && step.mass() > 0) {
                int own = slot;
                Triple spin = particles
                        .get(Column.OMEGA, slot)
                        .times(velocity.c(step))
                        .plus(Triple.of(axis -> cell.forces.torque(axis, own))
                                .times(cell.kicks() * velocity.force(step)))
                        .plus(Triple.at(sigma, slot % Noise.BLOCK)
                                .times(velocity.noise(step, rotation.kT(cell.model, cell.kind(slot), cell.step))))
                        .times(free);
                twiceEnergy.add(step.mass() * spin.dot(spin));
                freedom.add(rotation.axes());
            }
        }
    }
}
