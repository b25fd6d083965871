package akkagjf.engine.kernel.scalar;

import akkagjf.engine.core.gjf.GjfStep;
import akkagjf.engine.core.gjf.Motion;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.kernel.lanes.Lanes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The factors of {@link GjfStep} and the noise, laid out for a block of consecutive slots. */
public final class StepBlock {
    // Where the columns of factors begin, each on a cache line. In one array they need just one register.
    public static final int KICK = Lanes.ALIGNMENT / 2;
    public static final int DRIFT = KICK + Noise.BLOCK;
    public static final int DECAY = DRIFT + Noise.BLOCK;
    public static final int POSITION_NOISE = DECAY + Noise.BLOCK;
    public static final int VELOCITY_NOISE = POSITION_NOISE + Noise.BLOCK;

    /** How far the last move took each particle. */
    public static final int DISPLACEMENT = VELOCITY_NOISE + Noise.BLOCK;

    public final double[] factors = new double[DISPLACEMENT + Noise.BLOCK];
    public final float[][] sigma = new float[3][Noise.BLOCK];

    /** The block's first slot, and its length: a multiple of 16. */
    public int from;

    public int count;

    /** 1 if the velocities still lack the last term of the step before, s·dt·f'/2m, and 0 if they are complete. */
    public double kickOwed;

    /** A move beyond this means that the run has blown up. */
    public final double longestMove;

    private record Factors(double kick, double drift, double decay, double positionNoise, double velocityNoise) {}

    /** Each slot's mass over that of its kind; null if they are the same. It is set before the temperature. */
    public @Nullable IntToDoubleFunction massRatio;

    private final List<Motion> motions;
    private final BitSet skipped;

    private final double boltzmann;

    /** By axis and kind. */
    private final Factors[][] byKind;

    private boolean axesAlike;
    private boolean allAlike;
    private double temperature = Double.NaN;

    /** Lays the factors out for some kinds of particle, of which it leaves some as they are. */
    public StepBlock(List<Motion> motions, BitSet skipped, int dimension, double boltzmann, double longestMove) {
        this.skipped = skipped;
        this.motions = motions;

        this.boltzmann = boltzmann;
        this.longestMove = longestMove;
        byKind = new Factors[dimension][motions.size()];
    }

    /** Sets that of the kinds which have none of their own. */
    public void setTemperature(double newTemperature) {
        if (newTemperature == temperature) {
            return;
        }
        temperature = newTemperature;
        for (int axis = 0; axis < byKind.length; axis++) {
            for (int kind = 0; kind < motions.size(); kind++) {
                byKind[axis][kind] = skipped.get(kind) ? new Factors(0, 0, 1, 0, 0) : factors(motions.get(kind), axis);
            }
        }
        axesAlike = Arrays.stream(byKind).allMatch(row -> Arrays.equals(row, byKind[0]));
        allAlike = axesAlike && massRatio == null && Arrays.stream(byKind[0]).allMatch(byKind[0][0]::equals);
        for (int i = 0; i < Noise.BLOCK; i++) {
            set(i, byKind[0][0]);
        }
    }

    /** Whether all slots have the same factors. */
    public boolean isUniform() {
        return allAlike;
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
            set(i, byKind[axis][particles.kind(from + i)]);
        }
        for (int i = 0; i < count && massRatio != null; i++) {
            double lightness = 1 / massRatio.applyAsDouble(from + i);
            factors[KICK + i] *= lightness;
            factors[POSITION_NOISE + i] *= Math.sqrt(lightness);
            factors[VELOCITY_NOISE + i] *= Math.sqrt(lightness);
        }
    }

    public double kick(int i) {
        return factors[KICK + i];
    }

    public double drift(int i) {
        return factors[DRIFT + i];
    }

    public double decay(int i) {
        return factors[DECAY + i];
    }

    public double positionNoise(int i) {
        return factors[POSITION_NOISE + i];
    }

    public double velocityNoise(int i) {
        return factors[VELOCITY_NOISE + i];
    }

    public double displacement(int i) {
        return factors[DISPLACEMENT + i];
    }

    private Factors factors(Motion motion, int axis) {
        GjfStep step = motion.stepAlong(axis);
        double kT = boltzmann * motion.temperature().orElse(temperature);
        return motion.isFree(axis)
                ? new Factors(step.kick(), step.drift(), step.c2(), step.positionNoise(kT), step.velocityNoise(kT))
                : new Factors(0, step.dt(), 1, 0, 0);
    }

    private void set(int i, Factors of) {
        factors[KICK + i] = of.kick;
        factors[DRIFT + i] = of.drift;
        factors[DECAY + i] = of.decay;
        factors[POSITION_NOISE + i] = of.positionNoise;
        factors[VELOCITY_NOISE + i] = of.velocityNoise;
    }
}
