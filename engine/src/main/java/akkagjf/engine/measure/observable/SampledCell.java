package akkagjf.engine.measure.observable;

import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.gjf.Velocity;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.spi.model.CellState;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.TermSums;
import java.util.function.IntConsumer;

/** What an observable can read in a cell at the current step. Velocities are complete, and forces are current. */
public final class SampledCell {
    /** The pairs of a cell. */
    public interface Pairs {
        /** Visits every pair within a radius, bonded or not. The radius is at most the model's reach. */
        void visit(double radius, PairVisitor visitor);
    }

    /** Is shown a pair, and how many of its two particles the cell owns. */
    public interface PairVisitor {
        void visit(double distance, int ownedEnds);
    }

    /** The factors in u = ofVelocity·v + ofForce·f + ofNoise·σ, which hold along a kind's free axes. */
    record Factors(double ofVelocity, double ofForce, double ofNoise, Motion motion) {}

    public final CellState cellState;
    final Particles particles;
    final Pairs pairs;
    final long step;

    private final Noise noise;
    private final float[][] sigma = new float[3][Noise.BLOCK];

    private int blockStart;

    SampledCell(CellState cellState, Noise noise, Pairs pairs) {
        this.cellState = cellState;
        this.noise = noise;
        this.pairs = pairs;
        particles = cellState.particles;
        step = cellState.step;
    }

    /** The cell's share of all force terms, which observables share and must not change. */
    TermSums terms(TermSums.Detail detail) {
        return cellState.terms(detail);
    }

    /** Visits the slot of each particle. */
    void forEach(IntConsumer visitor) {
        for (blockStart = 0; blockStart < particles.count; blockStart += Noise.BLOCK) {
            int count = Math.min(Noise.BLOCK, particles.count - blockStart);
            cellState.draw(noise, blockStart, count, sigma);
            for (int slot = blockStart; slot < blockStart + count; slot++) {
                if (particles.id[slot] != Particles.VACANT) {
                    visitor.accept(slot);
                }
            }
        }
    }

    /** Those of a velocity at this step, for each kind. While a stage minimises, every velocity is the on-site one. */
    Factors[] factors(Velocity wanted) {
        Model model = cellState.model;
        Velocity velocity = model.schedule().frame().dynamic() ? wanted : Velocity.ONSITE;
        return model.population().motions().stream()
                .map(motion -> new Factors(
                        velocity.c(motion.step()),
                        velocity.force(motion.step()),
                        velocity.noise(motion.step(), model.kT(motion, step)),
                        motion))
                .toArray(Factors[]::new);
    }

    /** u(n+½) of the particle that {@link #forEach} is visiting. It uses the noise that the next move will draw. */
    double velocity(Factors of, int axis, int slot) {
        return of.motion.isFree(axis) ? thermalVelocity(of, axis, slot) : particles.velocity[axis][slot];
    }

    /** The same, but zero along an axis on which the particle is held. */
    double thermalVelocity(Factors of, int axis, int slot) {
        return of.motion.isFree(axis)
                ? of.ofVelocity * particles.velocity[axis][slot]
                        + of.ofForce * cellState.forces.total(axis, slot)
                        + of.ofNoise * sigma[axis][slot - blockStart]
                : 0;
    }

    /** m·u² of that particle, along its free axes. */
    double twiceKinetic(Factors of, int slot) {
        double ux = thermalVelocity(of, 0, slot);
        double uy = thermalVelocity(of, 1, slot);
        double uz = thermalVelocity(of, 2, slot);
        return of.motion.step().mass() * (ux * ux + uy * uy + uz * uz);
    }
}
