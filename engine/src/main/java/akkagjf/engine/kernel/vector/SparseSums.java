package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.form.TileColumns.CORE;
import static akkagjf.engine.kernel.form.TileColumns.DX;
import static akkagjf.engine.kernel.form.TileColumns.DY;
import static akkagjf.engine.kernel.form.TileColumns.DZ;
import static akkagjf.engine.kernel.form.TileColumns.R2;
import static akkagjf.engine.kernel.form.TileColumns.STRIDE;
import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FLOATS;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.I2F;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.core.space.Metric;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.form.TileColumns;
import akkagjf.engine.kernel.form.TypeConstant;
import akkagjf.engine.kernel.lanes.Lanes;
import akkagjf.engine.spi.model.Forces;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The pair sum over a {@link SparseList}. It gathers a block's separations, packs those in range into vectors, and scatters their terms. */
final class SparseSums {
    /** The columns of so many pairs stay in the first-level cache. */
    private static final int BLOCK = 512;

    private final PairTerms terms;
    private final SparseList list;
    private final TileColumns columns;

    /** The core and the form's constants, in the order of their columns. */
    private final List<TypeConstant> constants;

    private final boolean[] varies;
    private final int[][] separations = new int[3][BLOCK + COUNT];

    // The pairs in range.
    private final int[] first = new int[BLOCK + Tile.LANES];
    private final int[] second = new int[first.length];
    private final int[] types = new int[first.length];

    SparseSums(PairTerms terms, SparseList list) {
        this.terms = terms;
        this.list = list;
        columns = new TileColumns(terms.form.constants().size());
        constants = terms.constants().stream().skip(1).toList();
        varies = new boolean[constants.size()];
        for (int nth = 0; nth < varies.length; nth++) {
            varies[nth] = !constants.get(nth).isUniform();
            Arrays.fill(
                    columns.values,
                    CORE + nth * STRIDE,
                    CORE + (nth + 1) * STRIDE,
                    constants.get(nth).at(0));
        }
    }

    /**
     * Adds a range of the list to the quanta of both sums. The terms of all ghosts go to the slot after the owned ones.
     *
     * @param suspects gets the clusters that list a pair for the exact path
     */
    void add(Sites sites, int from, int to, BitSet suspects, Forces forces, Forces remainders) {
        int axes = sites.box().dimension();
        for (int block = from; block < to; block += BLOCK) {
            int length = Math.min(BLOCK, to - block);
            for (int axis = 0; axis < axes; axis++) {
                gather(sites.position[axis], block, length, separations[axis]);
            }
            int count = pack(sites.metric, sites.owned, block, length);
            columns.begin(Math.ceilDiv(count, Tile.LANES));
            lookUp(count);
            boolean inCore = leaveCores();
            if (terms.form.evaluate(columns) || inCore) {
                report(count, suspects);
            }
            for (int axis = 0; axis < axes; axis++) {
                if (terms.split) {
                    scatter(DX + axis * STRIDE, count, forces.quanta[axis], remainders.quanta[axis]);
                } else {
                    scatter(DX + axis * STRIDE, count, forces.quanta[axis]);
                }
            }
        }
    }

    /** The processor's own gathers are no faster. */
    private void gather(int[] position, int from, int length, int[] separation) {
        int[] own = list.first;
        int[] other = list.second;

        for (int nth = 0; nth < length; nth++) {
            separation[nth] = position[own[from + nth]] - position[other[from + nth]];
        }
    }

    /** Returns the number of pairs in range. Infinite distances follow them, up to the end of a tile. */
    private int pack(Metric metric, int owned, int from, int length) {
        float[] values = columns.values;
        int[] x = separations[0];
        int[] y = separations[1];
        int[] z = separations[2];
        IntVector lanes = IntVector.fromArray(INTS, Lanes.NUMBERS, 0);
        int count = 0;
        for (int nth = 0; nth < length; nth += COUNT) {
            FloatVector dx = ((FloatVector) IntVector.fromArray(INTS, x, nth).convert(I2F, 0)).mul(metric.x());
            FloatVector dy = ((FloatVector) IntVector.fromArray(INTS, y, nth).convert(I2F, 0)).mul(metric.y());
            FloatVector dz = ((FloatVector) IntVector.fromArray(INTS, z, nth).convert(I2F, 0)).mul(metric.z());
            FloatVector r2 = dz.fma(dz, dy.fma(dy, dx.mul(dx)));
            VectorMask<Integer> inRange = r2.reinterpretAsInts()
                    .lt(IntVector.fromArray(INTS, list.cutoffBits, from + nth))
                    .and(lanes.lt(length - nth));
            VectorMask<Float> ofFloats = inRange.cast(FLOATS);
            r2.compress(ofFloats).intoArray(values, R2 + count);
            dx.compress(ofFloats).intoArray(values, DX + count);
            dy.compress(ofFloats).intoArray(values, DY + count);
            dz.compress(ofFloats).intoArray(values, DZ + count);
            IntVector.fromArray(INTS, list.first, from + nth).compress(inRange).intoArray(first, count);
            IntVector.fromArray(INTS, list.second, from + nth)
                    .min(owned)
                    .compress(inRange)
                    .intoArray(second, count);
            IntVector.fromArray(INTS, list.types, from + nth).compress(inRange).intoArray(types, count);
            count += inRange.trueCount();
        }
        Arrays.fill(values, R2 + count, R2 + count + Tile.LANES, Float.POSITIVE_INFINITY);
        return count;
    }

    private void lookUp(int count) {
        for (int nth = 0; nth < varies.length; nth++) {
            if (varies[nth]) {
                lookUp(constants.get(nth).byPair(), CORE + nth * STRIDE, count);
            }
        }
    }

    private void lookUp(int[] byPair, int column, int count) {
        float[] values = columns.values;
        for (int nth = 0; nth < count; nth++) {
            values[column + nth] = Float.intBitsToFloat(byPair[types[nth]]);
        }
    }

    /** Makes the distances inside the cores infinite, and returns whether there are any. */
    private boolean leaveCores() {
        float[] values = columns.values;
        int inside = 0;
        for (int lane = 0, lanes = columns.lanes(); lane < lanes; lane += COUNT) {
            FloatVector r2 = FloatVector.fromArray(FLOATS, values, R2 + lane);
            VectorMask<Float> inCore =
                    r2.compare(VectorOperators.LE, FloatVector.fromArray(FLOATS, values, CORE + lane));
            r2.blend(Float.POSITIVE_INFINITY, inCore).intoArray(values, R2 + lane);
            inside += inCore.trueCount();
        }
        return inside > 0;
    }

    private void report(int count, BitSet suspects) {
        float[] values = columns.values;
        for (int nth = 0; nth < count; nth++) {
            if (terms.isExact(types[nth], PairTerms.squareBits(values[DX + nth], values[DY + nth], values[DZ + nth]))) {
                suspects.set(first[nth] / Sites.CLUSTER);
            }
        }
    }

    private void scatter(int column, int count, int[] sums) {
        float[] values = columns.values;
        for (int nth = 0; nth < count; nth++) {
            int term = PairTerms.quanta(values[R2 + nth], values[column + nth]);
            sums[first[nth]] += term;
            sums[second[nth]] -= term;
        }
    }

    private void scatter(int column, int count, int[] sums, int[] fine) {
        float[] values = columns.values;
        for (int nth = 0; nth < count; nth++) {
            int term = PairTerms.quanta(values[R2 + nth], values[column + nth]);
            int rest = PairTerms.remainder(values[R2 + nth], values[column + nth]);
            int i = first[nth];
            int j = second[nth];
            sums[i] += term;
            sums[j] -= term;
            fine[i] += rest;
            fine[j] -= rest;
        }
    }
}
