package akkagjf.engine.measure.observable;

import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.gjf.Velocity;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.core.space.Triple;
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

    /** The factors in u = ofVelocity·v + ofForce·f + ofNoise·σ for each of a kind's free axes. */
    record Factors(double[] ofVelocity, double[] ofForce, double[] ofNoise, Motion motion) {}

    public final CellState cellState;
    final Particles particles;
    final Pairs pairs;
    final long step;

    private final Noise noise;
    private final float[][] sigma = new float[3][Noise.BLOCK];

    // The f and the σ of the particle that is being visited.
    private final double[] ownForce = new double[3];
    private final double[] ownSigma = new double[3];

    /** Where there are bodies or unequal masses: the f and σ that give each slot's velocity by its kind's factors. Otherwise empty. */
    private final double[][] effectiveForce;

    private final double[][] effectiveSigma;

    SampledCell(CellState cellState, Noise noise, Pairs pairs) {
        this.cellState = cellState;
        this.noise = noise;
        this.pairs = pairs;
        particles = cellState.particles;
        step = cellState.step;
        boolean plain = cellState.model.inBodies().isEmpty() && !cellState.model.hasUnequalInertia();
        effectiveSigma = plain ? new double[0][] : cellState.draw(noise);
        effectiveForce = plain ? effectiveSigma : cellState.projectedForces(effectiveSigma);
        for (int slot = 0; slot < particles.count && cellState.model.hasUnequalInertia(); slot++) {
            double lightness = 1 / cellState.model.massRatio(particles, slot);
            Triple.at(effectiveForce, slot).times(lightness).into(effectiveForce, slot);
            Triple.at(effectiveSigma, slot).times(Math.sqrt(lightness)).into(effectiveSigma, slot);
        }
    }

    /** The cell's share of all force terms, which observables share and must not change. */
    TermSums terms(TermSums.Detail detail) {
        return cellState.terms(detail);
    }

    /** Visits the slot of each particle. */
    void forEach(IntConsumer visitor) {
        boolean plain = effectiveForce.length == 0;
        for (int blockStart = 0; blockStart < particles.count; blockStart += Noise.BLOCK) {
            int count = Math.min(Noise.BLOCK, particles.count - blockStart);
            if (plain) {
                cellState.draw(noise, blockStart, count, sigma);
            }
            for (int slot = blockStart; slot < blockStart + count; slot++) {
                if (particles.id[slot] != Particles.VACANT) {
                    for (int axis = 0; axis < 3; axis++) {
                        ownForce[axis] = plain ? cellState.forces.total(axis, slot) : effectiveForce[axis][slot];
                        ownSigma[axis] = plain ? sigma[axis][slot - blockStart] : effectiveSigma[axis][slot];
                    }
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
                        Triple.of(axis -> velocity.c(motion.stepAlong(axis))).toArray(),
                        Triple.of(axis -> cellState.kicks() * velocity.force(motion.stepAlong(axis)))
                                .toArray(),
                        Triple.of(axis -> velocity.noise(motion.stepAlong(axis), model.kT(motion, step)))
                                .toArray(),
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
                ? of.ofVelocity[axis] * particles.velocity[axis][slot]
                        + of.ofForce[axis] * ownForce[axis]
                        + of.ofNoise[axis] * ownSigma[axis]
                : 0;
    }

    /** m·u² of that particle, along its free axes. */
    double twiceKinetic(Factors of, int slot) {
        double ux = thermalVelocity(of, 0, slot);
        double uy = thermalVelocity(of, 1, slot);
        double uz = thermalVelocity(of, 2, slot);
        return (effectiveForce.length == 0 ? of.motion.step().mass() : cellState.inertia(slot))
                * (ux * ux + uy * uy + uz * uz);
    }
}
