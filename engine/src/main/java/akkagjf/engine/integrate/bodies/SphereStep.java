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

    private final boolean turnsDipoles;

    private final boolean equalMasses;
    private final boolean flat;
    private final int diameters;
    private long sorts = -1;

    // For each slot: the change of the angular velocity for each unit of torque in a kick, its decay, its noise at kT =
    // 1, and half a step.
    // One that does not turn has 0, 1, 0 and 0.
    private double[] kick = {};
    private double[] decay = {};
    private double[] shake = {};
    private double[] half = {};

    // Room for each slot's turn about z.
    private double[] angle = {};
    private double[] sine = {};

    SphereStep(SphereRotation rotation, CellState cell) {
        this.rotation = rotation;
        this.cell = cell;
        noise = Kernels.of(cell).noise(cell.model.seed());
        turnsDipoles = rotation.spec().dipoles().orElse(true) && cell.particles.first(Column.DIPOLE) >= 0;
        equalMasses = !cell.model.system().hasUnequalMasses();
        diameters = cell.particles.first(Column.DIAMETER);
        flat = cell.box().dimension() == 2;
    }

    @Override
    public void move() {
        refresh();
        for (int kicks = cell.kicks(); kicks > 0; kicks--) {
            kick();
        }
        if (flat && cell.thirdSigma.length < cell.particles.count) {
            cell.thirdSigma = new float[kick.length];
        }
    }

    @Override
    public void finishMove() {
        Particles particles = cell.particles;
        double[] warmth = warmth();
        for (int from = 0; from < particles.count; from += Noise.BLOCK) {
            int count = Math.min(Noise.BLOCK, particles.count - from);
            if (flat) {
                System.arraycopy(cell.thirdSigma, from, sigma[2], 0, count);
            } else {
                noise.draw(Purpose.ROTATION, cell.step, particles.id, from, count, sigma);
            }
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
        if (warmth.length == 1) {
            widen(sigma[2], warmth[0], angle, from, count);
        } else {
            for (int nth = 0; nth < count; nth++) {
                angle[from + nth] = warmth[cell.kind(from + nth)] * sigma[2][nth];
            }
        }
        spin(omega, angle, from, from + count);
        if (turnsDipoles) {
            FreeRotation.turnInPlane(
                    cell.column(Column.DIPOLE, 0), cell.column(Column.DIPOLE, 1), angle, sine, from, from + count);
        }
    }

    /** Copies a block's σ, times a factor, to its place among doubles. */
    static void widen(float[] values, double factor, double[] into, int from, int count) {
        for (int nth = 0; nth < count; nth++) {
            into[from + nth] = factor * values[nth];
        }
    }

    /** Replaces each slot's noise by its angle. All arrays have one index, so that C2 makes vector code of the loop. */
    private void spin(double[] omega, double[] values, int from, int to) {
        double[] decays = decay;
        double[] shakes = shake;
        double[] halves = half;
        for (int slot = from; slot < to; slot++) {
            double before = omega[slot];
            double after = decays[slot] * before + shakes[slot] * values[slot];
            values[slot] = halves[slot] * (before + after);
            omega[slot] = after;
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
            angle = new double[kick.length];
            sine = new double[kick.length];
        }

        for (int slot = 0; slot < particles.count; slot++) {
            if (isLikeThatBefore(slot)) {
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

    private boolean isLikeThatBefore(int slot) {
        double[][] memory = cell.particles.memory;
        return slot > 0
                && equalMasses
                && cell.kind(slot) == cell.kind(slot - 1)
                && (diameters < 0 || memory[diameters][slot] == memory[diameters][slot - 1]);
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
        int omega = particles.first(Column.OMEGA);
        long turning = 0;
        // The moment of inertia, and the factors of the angular velocity, the torque and σ.
        double[] factors = new double[4];
        for (int slot = 0; slot < particles.count; slot++) {
            if (slot % Noise.BLOCK == 0) {
                noise.draw(
                        SphereRotation.noise(cell.model),
                        cell.step,
                        particles.id,
                        slot,
                        Math.min(Noise.BLOCK, particles.count - slot),
                        sigma);
            }
            if (!isLikeThatBefore(slot)) {
                GjfStep step = rotation.step(cell.model, particles, slot);
                factors[0] = rotation.kinds().get(cell.kind(slot)) ? step.mass() : 0;
                factors[1] = velocity.c(step);
                factors[2] = cell.kicks() * velocity.force(step);
                factors[3] = velocity.noise(step, rotation.kT(cell.model, cell.kind(slot), cell.step));
            }
            if (particles.id[slot] != Particles.VACANT && factors[0] > 0) {
                double square = 0;
                for (int axis = 3 - rotation.axes(); axis < 3; axis++) {
                    double spin = factors[1] * particles.memory[omega + axis][slot]
                            + factors[2] * cell.forces.torque(axis, slot)
                            + factors[3] * sigma[axis][slot % Noise.BLOCK];
                    square += spin * spin;
                }
                twiceEnergy.add(factors[0] * square);
                turning += rotation.axes();
            }
        }
        freedom.add((double) turning);
    }
}
