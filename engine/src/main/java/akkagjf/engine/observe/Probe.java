package akkagjf.engine.observe;

import akkagjf.engine.force.BondedSums;
import akkagjf.engine.force.Forces;
import akkagjf.engine.model.Model;
import akkagjf.engine.noise.Noise;
import akkagjf.engine.noise.Purpose;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.statistics.ExactSum;
import akkagjf.engine.thermostat.Velocity;
import java.util.function.IntConsumer;

/** What an observable can read in a cell at the current step. Velocities are complete, and forces are current. */
public final class Probe {
    /** The sums that need the cell's pair list. Each adds this cell's share. */
    public interface Interplay {
        void addPairEnergyAndVirial(ExactSum energy, ExactSum virial);

        void addPairLaplacian(ExactSum laplacian);

        BondedSums bonded(boolean withLaplacian);

        /** Visits every pair within a radius, bonded or not. The radius is at most the model's reach. */
        void visitPairs(double radius, PairVisitor visitor);
    }

    /** Is shown a pair, and how many of its two particles the cell owns. */
    public interface PairVisitor {
        void visit(double distance, int ownedEnds);
    }

    final Particles particles;
    final Forces forces;
    final Interplay interplay;
    long step;

    private final Model model;
    private final Noise noise;
    private final float[][] sigma = new float[3][Noise.BLOCK];
    private int blockStart;

    Probe(Model model, Noise noise, Particles particles, Forces forces, Interplay interplay) {
        this.model = model;
        this.noise = noise;
        this.particles = particles;
        this.forces = forces;
        this.interplay = interplay;
    }

    /** Visits the slot of each particle. */
    void forEach(IntConsumer visitor) {
        for (blockStart = 0; blockStart < particles.count; blockStart += Noise.BLOCK) {
            int count = Math.min(Noise.BLOCK, particles.count - blockStart);
            noise.draw(Purpose.THERMOSTAT, step, particles.id, blockStart, count, sigma);
            for (int slot = blockStart; slot < blockStart + count; slot++) {
                if (particles.id[slot] != Particles.VACANT) {
                    visitor.accept(slot);
                }
            }
        }
    }

    /** For each type, the factors of v, f and σ in a velocity at this step. */
    double[][] factors(Velocity velocity) {
        return model.thermostat().steps().stream()
                .map(type ->
                        new double[] {velocity.c(type), velocity.force(type), velocity.noise(type, model.kT(step))})
                .toArray(double[][]::new);
    }

    /** u(n+½) of the particle that {@link #forEach} is visiting. It uses the noise that the next move will draw. */
    double velocity(double[][] factors, int axis, int slot) {
        double[] factor = factors[particles.type[slot]];
        return factor[0] * particles.velocity[axis][slot]
                + factor[1] * forces.total(axis, slot)
                + factor[2] * sigma[axis][slot - blockStart];
    }
}
