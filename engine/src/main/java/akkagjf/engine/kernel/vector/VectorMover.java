package akkagjf.engine.kernel.vector;

import static akkagjf.engine.core.sums.WholeNumber.ROUNDER;
import static akkagjf.engine.core.sums.WholeNumber.ROUNDER_BITS;
import static akkagjf.engine.kernel.lanes.Lanes.DOUBLES;
import static akkagjf.engine.kernel.lanes.Lanes.HALF_FLOATS;
import static akkagjf.engine.kernel.lanes.Lanes.HALF_INTS;
import static jdk.incubator.vector.VectorOperators.F2D;
import static jdk.incubator.vector.VectorOperators.I2D;
import static jdk.incubator.vector.VectorOperators.L2I;

import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.random.Noise;
import akkagjf.engine.kernel.lanes.Lanes;
import akkagjf.engine.kernel.scalar.Mover;
import akkagjf.engine.kernel.scalar.ScalarMover;
import akkagjf.engine.kernel.scalar.StepBlock;
import akkagjf.engine.spi.model.Forces;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** {@code ScalarMover}, line for line, with one particle to a lane. */
public final class VectorMover implements Mover {
    private static final int STRIDE = Lanes.COUNT / 2;

    @Override
    public boolean move(
            StepBlock block, int axis, Particles particles, Forces forces, double ticksPerLength, int[] site) {
        double[] unrounded = forces.unroundedAround(axis, block.from);
        int unroundedFrom = forces.placeOf(block.from);
        float[] noise = block.sigma[axis];
        double[] velocity = particles.velocity[axis];
        double[] tickFraction = particles.tickFraction[axis];
        long[] ticks = particles.ticks[axis];
        int[] quanta = forces.quanta[axis];
        double[] factors = block.factors;
        int from = block.from;
        int varying = block.isUniform() ? 0 : Noise.BLOCK - 1;
        DoubleVector quantum = DoubleVector.broadcast(DOUBLES, forces.quantum);
        DoubleVector kickOwed = DoubleVector.broadcast(DOUBLES, block.kickOwed);
        // Any maximum of 64-bit lanes is slow without AVX-512, so the lanes just remember whether they met the limit.
        DoubleVector bound = DoubleVector.broadcast(DOUBLES, block.longestMove);
        DoubleVector within = bound;
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        for (int i = 0, count = block.count; i < count; i += STRIDE) {
            int at = i & varying & Noise.BLOCK - 1;
            DoubleVector f = ((DoubleVector)
                            IntVector.fromArray(HALF_INTS, quanta, from + i).convertShape(I2D, DOUBLES, 0))
                    .fma(quantum, DoubleVector.fromArray(DOUBLES, unrounded, unroundedFrom + i));
            DoubleVector sigma =
                    (DoubleVector) FloatVector.fromArray(HALF_FLOATS, noise, i).convertShape(F2D, DOUBLES, 0);
            DoubleVector kick = DoubleVector.fromArray(DOUBLES, factors, StepBlock.KICK + at);
            DoubleVector v = kick.mul(kickOwed).fma(f, DoubleVector.fromArray(DOUBLES, velocity, from + i));
            DoubleVector w = kick.fma(f, v);
            DoubleVector step = DoubleVector.fromArray(DOUBLES, factors, StepBlock.DRIFT + at)
                    .fma(
                            w,
                            DoubleVector.fromArray(DOUBLES, factors, StepBlock.POSITION_NOISE + at)
                                    .mul(sigma));
            DoubleVector.fromArray(DOUBLES, factors, StepBlock.DECAY + at)
                    .fma(
                            w,
                            DoubleVector.fromArray(DOUBLES, factors, StepBlock.VELOCITY_NOISE + at)
                                    .mul(sigma))
                    .intoArray(velocity, from + i);
            step.intoArray(factors, StepBlock.DISPLACEMENT + (i & Noise.BLOCK - 1));

            DoubleVector moved = step.fma(
                    DoubleVector.broadcast(DOUBLES, ticksPerLength),
                    DoubleVector.fromArray(DOUBLES, tickFraction, from + i));
            DoubleVector rounded = moved.add(ROUNDER);
            moved.sub(rounded.sub(ROUNDER)).intoArray(tickFraction, from + i);
            LongVector place = LongVector.fromArray(Lanes.LONGS, ticks, from + i)
                    .add(rounded.reinterpretAsLongs().sub(ROUNDER_BITS));
            place.intoArray(ticks, from + i);
            if (STRIDE > 2) {
                ((IntVector) place.convertShape(L2I, HALF_INTS, 0)).intoArray(site, from + i);
            } else {
                // C2 cannot narrow a vector of two.
                site[from + i] = (int) ticks[from + i];
                site[from + i + 1] = (int) ticks[from + i + 1];
            }
            within = zero.blend(within, step.abs().compare(VectorOperators.LE, bound));
        }
        return bound.eq(within).allTrue();
    }

    @Override
    public boolean place(
            double[] places, int from, int count, int axis, Particles particles, double limit, int[] site) {
        if (STRIDE == 2) {
            return ScalarMover.UNCAPPED.place(places, from, count, axis, particles, limit, site);
        }
        long[] ticks = particles.ticks[axis];
        double[] tickFraction = particles.tickFraction[axis];
        DoubleVector bound = DoubleVector.broadcast(DOUBLES, limit);
        DoubleVector within = bound;
        DoubleVector zero = DoubleVector.zero(DOUBLES);
        for (int i = 0; i < count; i += STRIDE) {
            DoubleVector place = DoubleVector.fromArray(DOUBLES, places, i);
            VectorMask<Double> stays = place.eq(STAYS);
            DoubleVector before = LongVector.fromArray(Lanes.LONGS, ticks, from + i)
                    .add(ROUNDER_BITS)
                    .reinterpretAsDoubles();
            DoubleVector step = place.sub(before.sub(ROUNDER)).blend(zero, stays);
            DoubleVector rounded = place.add(ROUNDER);
            step.intoArray(places, i);
            place.sub(rounded.sub(ROUNDER))
                    .blend(DoubleVector.fromArray(DOUBLES, tickFraction, from + i), stays)
                    .intoArray(tickFraction, from + i);
            LongVector whole = rounded.blend(before, stays).reinterpretAsLongs().sub(ROUNDER_BITS);
            whole.intoArray(ticks, from + i);
            ((IntVector) whole.convertShape(L2I, HALF_INTS, 0)).intoArray(site, from + i);
            within = zero.blend(within, step.abs().compare(VectorOperators.LE, bound));
        }
        return bound.eq(within).allTrue();
    }
}
