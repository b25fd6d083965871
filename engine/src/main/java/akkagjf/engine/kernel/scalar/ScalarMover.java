package akkagjf.engine.kernel.scalar;

import static akkagjf.engine.core.sums.WholeNumber.ROUNDER;
import static akkagjf.engine.core.sums.WholeNumber.ROUNDER_BITS;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.sums.WholeNumber;
import akkagjf.engine.spi.model.Forces;

/**
 * The step without the Vector API.
 *
 * @param cap the furthest that a particle may move along an axis, to relax overlaps; infinite for the true dynamics
 */
public record ScalarMover(double cap) implements Mover {
    public static final ScalarMover UNCAPPED = new ScalarMover(Double.POSITIVE_INFINITY);

    @Override
    public boolean place(
            double[] places, int from, int count, int axis, Particles particles, double limit, int[] site) {
        long[] ticks = particles.ticks[axis];
        boolean within = true;
        for (int i = 0; i < count; i++) {
            double place = places[i];
            places[i] = 0;
            if (place != STAYS) {
                places[i] = place - (double) ticks[from + i];
                ticks[from + i] = WholeNumber.nearest(place);
                particles.tickFraction[axis][from + i] = place - (place + WholeNumber.ROUNDER - WholeNumber.ROUNDER);
                site[from + i] = (int) ticks[from + i];
                within &= Math.abs(places[i]) <= limit;
            }
        }
        return within;
    }

    @Override
    public boolean move(
            StepBlock block, int axis, Particles particles, Forces forces, double ticksPerLength, int[] site) {
        double[] velocity = particles.velocity[axis];
        double[] tickFraction = particles.tickFraction[axis];
        long[] ticks = particles.ticks[axis];
        boolean within = true;
        for (int i = 0; i < block.count; i++) {
            int slot = block.from + i;
            double f = forces.total(axis, slot);
            double sigma = block.sigma[axis][i];

            double v = Math.fma(block.kick(i) * block.kickOwed, f, velocity[slot]);
            double w = capped(Math.fma(block.kick(i), f, v), block.drift(i));
            double displacement = Math.fma(block.drift(i), w, block.positionNoise(i) * sigma);
            velocity[slot] = Math.fma(block.decay(i), w, block.velocityNoise(i) * sigma);

            double moved = Math.fma(displacement, ticksPerLength, tickFraction[slot]);
            double rounded = moved + ROUNDER;
            tickFraction[slot] = moved - (rounded - ROUNDER);
            ticks[slot] += Double.doubleToRawLongBits(rounded) - ROUNDER_BITS;
            site[slot] = (int) ticks[slot];
            block.factors[StepBlock.DISPLACEMENT + i] = displacement;
            within &= Math.abs(displacement) <= block.longestMove;
        }
        return within;
    }

    private double capped(double w, double drift) {
        return Math.abs(w) * drift > cap ? Math.copySign(cap / drift, w) : w;
    }
}
