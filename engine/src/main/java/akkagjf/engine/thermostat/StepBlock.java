package akkagjf.engine.thermostat;

import akkagjf.engine.noise.Noise;
import akkagjf.engine.particles.Particles;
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

    private final List<GjfStep> steps;
    private final boolean alike;
    private final double[][] factors;
    private double kT = Double.NaN;

    public StepBlock(List<GjfStep> steps, double longestMove) {
        this.longestMove = longestMove;
        this.steps = steps;
        this.alike = steps.stream().distinct().count() == 1;
        this.factors = new double[steps.size()][5];
    }

    public void setTemperature(double newKT) {
        if (newKT == kT) {
            return;
        }
        kT = newKT;
        for (int type = 0; type < factors.length; type++) {
            GjfStep step = steps.get(type);
            factors[type][0] = step.kick();
            factors[type][1] = step.drift();
            factors[type][2] = step.c2();
            factors[type][3] = step.positionNoise(kT);
            factors[type][4] = step.velocityNoise(kT);
        }
        for (int i = 0; i < Noise.BLOCK; i++) {
            set(i, factors[0]);
        }
    }

    /** Moves on to the block that starts at a slot. */
    public void select(Particles particles, int firstSlot) {
        from = firstSlot;
        count = Math.min(Noise.BLOCK, particles.count - from);
        if (!alike) {
            for (int i = 0; i < count; i++) {
                set(i, factors[particles.type[from + i]]);
            }
        }
    }

    private void set(int i, double[] row) {
        kick[i] = row[0];
        drift[i] = row[1];
        decay[i] = row[2];
        positionNoise[i] = row[3];
        velocityNoise[i] = row[4];
    }
}
