package akkagjf.engine.thermostat;

import akkagjf.engine.noise.Noise;
import akkagjf.engine.particles.Particles;
import java.util.Arrays;
import java.util.List;

/** The factors of {@link GjfStep} and the noise, laid out for a block of consecutive slots. */
public final class StepBlock {
    public final double[] kick = new double[Noise.BLOCK];
    public final double[] drift = new double[Noise.BLOCK];
    public final double[] decay = new double[Noise.BLOCK];
    public final double[] positionNoise = new double[Noise.BLOCK];
    public final double[] velocityNoise = new double[Noise.BLOCK];
    public final float[][] sigma = new float[3][Noise.BLOCK];

    /** How far the last move took each particle. */
    public final double[] displacement = new double[Noise.BLOCK];

    /** The block's first slot, and its length: a multiple of 16. */
    public int from;

    public int count;

    /** 1 if the velocities still lack the last term of the step before, s·dt·f'/2m, and 0 if they are complete. */
    public double kickOwed;

    /** A move beyond this means that the run has blown up. */
    public final double longestMove;

    private record Factors(double kick, double drift, double decay, double positionNoise, double velocityNoise) {}

    private final List<Motion> motions;
    private final boolean grouped;
    private final double boltzmann;

    /** By axis and kind. */
    private final Factors[][] factors;

    private boolean axesAlike;
    private boolean allAlike;
    private double temperature = Double.NaN;

    /**
     * Lays the factors out for some kinds of particle.
     *
     * @param grouped whether a particle's kind stands in its last memory column; otherwise it is its type
     */
    public StepBlock(List<Motion> motions, boolean grouped, int dimension, double boltzmann, double longestMove) {
        this.motions = motions;
        this.grouped = grouped;
        this.boltzmann = boltzmann;
        this.longestMove = longestMove;
        factors = new Factors[dimension][motions.size()];
    }

    /** Sets that of the kinds which have none of their own. */
    public void setTemperature(double newTemperature) {
        if (newTemperature == temperature) {
            return;
        }
        temperature = newTemperature;
        for (int axis = 0; axis < factors.length; axis++) {
            for (int kind = 0; kind < motions.size(); kind++) {
                factors[axis][kind] = factors(motions.get(kind), axis);
            }
        }
        axesAlike = Arrays.stream(factors).allMatch(row -> Arrays.equals(row, factors[0]));
        allAlike = axesAlike && Arrays.stream(factors[0]).allMatch(factors[0][0]::equals);
        for (int i = 0; i < Noise.BLOCK; i++) {
            set(i, factors[0][0]);
        }
    }

    /** Moves on to the block that starts at a slot. */
    public void select(Particles particles, int firstSlot) {
        from = firstSlot;
        count = Math.min(Noise.BLOCK, particles.count - from);
    }

    /** Moves on to the block's next axis, of which the first is 0. */
    public void turnTo(Particles particles, int axis) {
        if (allAlike || (axesAlike && axis > 0)) {
            return;
        }
        for (int i = 0; i < count; i++) {
            set(
                    i,
                    factors[axis][
                            grouped
                                    ? (int) particles.memory[particles.memory.length - 1][from + i]
                                    : particles.type[from + i]]);
        }
    }

    private Factors factors(Motion motion, int axis) {
        GjfStep step = motion.step();
        double kT = boltzmann * motion.temperature().orElse(temperature);
        return motion.isFree(axis)
                ? new Factors(step.kick(), step.drift(), step.c2(), step.positionNoise(kT), step.velocityNoise(kT))
                : new Factors(0, step.dt(), 1, 0, 0);
    }

    private void set(int i, Factors of) {
        kick[i] = of.kick;
        drift[i] = of.drift;
        decay[i] = of.decay;
        positionNoise[i] = of.positionNoise;
        velocityNoise[i] = of.velocityNoise;
    }
}
