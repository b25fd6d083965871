package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.DOUBLES;
import static akkagjf.engine.kernel.lanes.Lanes.HALF_INTS;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.I2D;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.forces.bonded.ChainKernel;
import akkagjf.engine.kernel.lanes.Lanes;
import akkagjf.engine.spi.potential.BondPotential;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** Each end evaluates a bond for itself. That doubles the arithmetic, which is cheap, and leaves nothing to scatter. */
public final class VectorChains implements ChainKernel {
    private static final int BLOCK = 128;
    private static final int STRIDE = Lanes.COUNT / 2;

    /** For the first bonds of a block and then for the second: the separations in ticks, and r² or the factor. */
    private final int[][] ticks = new int[3][2 * BLOCK];

    private final double[] factors = new double[2 * BLOCK];

    @Override
    public int sum(BondPotential.InBulk potential, double longest2, Sites sites, int[][] partners, double[][] force) {
        int outside = 0;
        for (int from = 0; from < sites.owned; from += BLOCK) {
            int count = Math.min(BLOCK, sites.owned - from);
            for (int axis = 0; axis < 3; axis++) {
                separate(sites.position[axis], partners[0], from, count, ticks[axis], 0);
                separate(sites.position[axis], partners[1], from, count, ticks[axis], count);
            }
            outside += square(sites.box(), longest2, 2 * count);
            potential.factors(factors, 2 * count);
            for (int axis = 0; axis < 3; axis++) {
                push(ticks[axis], sites.box().tick(axis), from, count, force[axis]);
            }
        }
        return outside;
    }

    private static void separate(int[] position, int[] partner, int from, int count, int[] d, int at) {
        for (int i = 0; i < count; i += Lanes.COUNT) {
            IntVector.fromArray(INTS, position, from + i)
                    .sub(IntVector.fromArray(INTS, position, 0, partner, from + i))
                    .intoArray(d, at + i);
        }
    }

    /** Returns how many lengths are out of bounds. They get one with a finite factor. */
    private int square(Box box, double longest2, int count) {
        int[] x = ticks[0];
        int[] y = ticks[1];
        int[] z = ticks[2];
        DoubleVector tickX = DoubleVector.broadcast(DOUBLES, box.tick(0));
        DoubleVector tickY = DoubleVector.broadcast(DOUBLES, box.tick(1));
        DoubleVector tickZ = DoubleVector.broadcast(DOUBLES, box.tick(2));
        int outside = 0;
        for (int i = 0; i < count; i += STRIDE) {
            DoubleVector dx =
                    ((DoubleVector) IntVector.fromArray(HALF_INTS, x, i).convertShape(I2D, DOUBLES, 0)).mul(tickX);
            DoubleVector dy =
                    ((DoubleVector) IntVector.fromArray(HALF_INTS, y, i).convertShape(I2D, DOUBLES, 0)).mul(tickY);
            DoubleVector dz =
                    ((DoubleVector) IntVector.fromArray(HALF_INTS, z, i).convertShape(I2D, DOUBLES, 0)).mul(tickZ);
            DoubleVector r2 = dx.mul(dx).add(dy.mul(dy)).add(dz.mul(dz));
            VectorMask<Double> odd = r2.lt(1e-6 * longest2).or(r2.compare(VectorOperators.GE, longest2));
            r2.blend(longest2 / 2, odd).intoArray(factors, i);
            outside += odd.trueCount();
        }
        return outside;
    }

    private void push(int[] d, double tick, int from, int count, double[] force) {
        for (int i = 0; i < count; i += STRIDE) {
            DoubleVector first =
                    ((DoubleVector) IntVector.fromArray(HALF_INTS, d, i).convertShape(I2D, DOUBLES, 0)).mul(tick);
            DoubleVector second = ((DoubleVector)
                            IntVector.fromArray(HALF_INTS, d, count + i).convertShape(I2D, DOUBLES, 0))
                    .mul(tick);
            first.mul(DoubleVector.fromArray(DOUBLES, factors, i))
                    .add(second.mul(DoubleVector.fromArray(DOUBLES, factors, count + i)))
                    .intoArray(force, from + i);
        }
    }
}
