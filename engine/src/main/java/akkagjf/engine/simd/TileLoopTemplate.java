package akkagjf.engine.simd;

import static akkagjf.engine.simd.Lanes.COUNT;
import static akkagjf.engine.simd.Lanes.FLOATS;
import static akkagjf.engine.simd.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;

import akkagjf.engine.force.ForceTable;
import akkagjf.engine.force.OuterPolynomial;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Sites;
import akkagjf.engine.neighbor.Tile;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * {@link PairTerms} over the lanes of a {@link Tile}. This class is never loaded as it is: see {@link TileLoops}.
 *
 * <p>Each pair is computed once. Both clusters keep a separate sum for every lane, so the loop needs no gather, scatter
 * or horizontal addition. A lane that does not count has its r² raised to the cutoff.
 */
final class TileLoopTemplate implements TileLoop {
    private static final Variant VARIANT = TileLoops.variantOf(MethodHandles.lookup());
    private static final boolean CUBIC = VARIANT.cubic();
    private static final boolean TABLE = VARIANT.form() == PairTerms.Form.TABLE;
    private static final boolean SPLINE = VARIANT.form() == PairTerms.Form.SPLINE;
    private static final boolean CONSTANT = VARIANT.lookup() == Lookup.CONSTANT;
    private static final boolean PERMUTE = VARIANT.lookup() == Lookup.PERMUTE;

    /** For each lane, its site in the first and in the second cluster. */
    private static final int[] FIRST = new int[Tile.LANES];

    private static final int[] SECOND = new int[Tile.LANES];

    /** The permutation that brings the first cluster's sums into the order of the second's. */
    private static final int[] HOME = new int[Tile.LANES];

    static {
        for (int lane = 0; lane < Tile.LANES; lane++) {
            FIRST[lane] = Tile.first(lane);
            SECOND[lane] = Tile.second(lane);
            HOME[(lane & -Sites.CLUSTER) + Tile.first(lane)] = lane % COUNT;
        }
    }

    @Override
    public boolean accumulate(PairTerms terms, Sites sites, PairList list, TileSums sums, int cluster, int part) {
        int[] x = sites.position[0];
        int[] y = sites.position[1];
        int[] z = sites.position[2];
        int[] partner = list.partner;
        char[] floorOfEntry = sums.floorOfEntry;
        int[] floors = sums.floors;
        int[] sum = sums.lanes;
        int[] index = sums.index;
        int firstLane = part * COUNT;
        int i = cluster * Sites.CLUSTER;

        IntVector first = IntVector.fromArray(INTS, FIRST, firstLane);
        IntVector second = IntVector.fromArray(INTS, SECOND, 0);
        IntVector xi = first.selectFrom(IntVector.fromArray(INTS, x, i));
        IntVector yi = first.selectFrom(IntVector.fromArray(INTS, y, i));
        IntVector zi = first.selectFrom(IntVector.fromArray(INTS, z, i));
        IntVector row = CONSTANT ? first : first.selectFrom(IntVector.fromArray(INTS, sites.type, i)).mul(terms.types);
        IntVector cutoffs = CONSTANT ? IntVector.broadcast(INTS, terms.cutoffBits[0]) : IntVector.fromArray(INTS, terms.cutoffBits, 0);
        IntVector cores = CONSTANT ? IntVector.broadcast(INTS, terms.coreBits[0]) : IntVector.fromArray(INTS, terms.coreBits, 0);
        IntVector offsets = CONSTANT ? IntVector.broadcast(INTS, terms.table.offset[0]) : IntVector.fromArray(INTS, terms.table.offset, 0);
        FloatVector sizes = CONSTANT ? FloatVector.broadcast(FLOATS, terms.size[0]) : FloatVector.fromArray(FLOATS, terms.size, 0);
        FloatVector pulls = (CONSTANT ? FloatVector.broadcast(FLOATS, terms.attraction[0]) : FloatVector.fromArray(FLOATS, terms.attraction, 0)).neg();
        FloatVector rounder = FloatVector.broadcast(FLOATS, PairTerms.ROUNDER);
        OuterPolynomial outer = terms.outer;
        float[] powers = outer.coefficients();

        IntVector fx = IntVector.zero(INTS);
        IntVector fy = fx;
        IntVector fz = fx;
        IntVector closest = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        for (int entry = list.start[cluster], end = list.start[cluster + 1]; entry < end; entry++) {
            int j = partner[entry] * Sites.CLUSTER;
            FloatVector dx = (FloatVector) xi.sub(second.selectFrom(IntVector.fromArray(INTS, x, j))).convert(I2F, 0);
            FloatVector dy = (FloatVector) yi.sub(second.selectFrom(IntVector.fromArray(INTS, y, j))).convert(I2F, 0);
            FloatVector dz = (FloatVector) zi.sub(second.selectFrom(IntVector.fromArray(INTS, z, j))).convert(I2F, 0);
            if (!CUBIC) {
                dy = dy.mul(terms.aspectY);
                dz = dz.mul(terms.aspectZ);
            }
            IntVector bits = dz.fma(dz, dy.fma(dy, dx.mul(dx)))
                    .reinterpretAsInts()
                    .max(IntVector.fromArray(INTS, floors, TileSums.ALIGNMENT + floorOfEntry[entry] * Tile.LANES + firstLane));

            IntVector cutoff = cutoffs;
            IntVector offset = offsets;
            FloatVector size = sizes;
            FloatVector pull = pulls;
            if (CONSTANT) {
                closest = closest.min(bits);
            } else {
                IntVector pair = row.add(second.selectFrom(IntVector.fromArray(INTS, sites.type, j)));
                if (!PERMUTE) {
                    pair.intoArray(index, 0);
                }
                IntVector core = PERMUTE ? pair.selectFrom(cores) : IntVector.fromArray(INTS, terms.coreBits, 0, index, 0);
                cutoff = PERMUTE ? pair.selectFrom(cutoffs) : IntVector.fromArray(INTS, terms.cutoffBits, 0, index, 0);
                if (TABLE) {
                    offset = PERMUTE ? pair.selectFrom(offsets) : IntVector.fromArray(INTS, terms.table.offset, 0, index, 0);
                } else if (PERMUTE) {
                    size = pair.selectFrom(sizes.reinterpretAsInts()).reinterpretAsFloats();
                    pull = pair.selectFrom(pulls.reinterpretAsInts()).reinterpretAsFloats();
                } else {
                    size = FloatVector.fromArray(FLOATS, terms.size, 0, index, 0);
                    pull = FloatVector.fromArray(FLOATS, terms.attraction, 0, index, 0).neg();
                }
                closest = closest.min(bits.sub(core));
                bits = bits.max(core);
            }

            FloatVector r2 = bits.reinterpretAsFloats();
            FloatVector factor;
            if (TABLE) {
                bits.min(cutoff).lanewise(ASHR, ForceTable.SHIFT).add(offset).intoArray(index, 0);
                FloatVector t = (FloatVector) bits.and(ForceTable.SEGMENT - 1).convert(I2F, 0);
                factor = FloatVector.fromArray(FLOATS, terms.table.quadratic, 0, index, 0)
                        .fma(t, FloatVector.fromArray(FLOATS, terms.table.linear, 0, index, 0))
                        .fma(t, FloatVector.fromArray(FLOATS, terms.table.constant, 0, index, 0));
            } else {
                FloatVector s = size.div(r2);
                FloatVector s2 = s.mul(s);
                factor = s2.mul(s2).mul(s2.fma(s, pull));
            }
            if (SPLINE) {
                FloatVector t = r2.fma(outer.scale(), outer.shift());
                FloatVector tail = t.fma(powers[10], powers[9])
                        .fma(t, FloatVector.broadcast(FLOATS, powers[8]))
                        .fma(t, FloatVector.broadcast(FLOATS, powers[7]))
                        .fma(t, FloatVector.broadcast(FLOATS, powers[6]))
                        .fma(t, FloatVector.broadcast(FLOATS, powers[5]))
                        .fma(t, FloatVector.broadcast(FLOATS, powers[4]))
                        .fma(t, FloatVector.broadcast(FLOATS, powers[3]))
                        .fma(t, FloatVector.broadcast(FLOATS, powers[2]))
                        .fma(t, FloatVector.broadcast(FLOATS, powers[1]))
                        .fma(t, FloatVector.broadcast(FLOATS, powers[0]));
                factor = factor.blend(tail, r2.compare(VectorOperators.GT, outer.joint()));
            }
            factor = FloatVector.zero(FLOATS).blend(factor, r2.lt(cutoff.reinterpretAsFloats()));

            IntVector qx = factor.fma(dx, rounder).reinterpretAsInts();
            IntVector qy = factor.fma(dy, rounder).reinterpretAsInts();
            IntVector qz = factor.fma(dz, rounder).reinterpretAsInts();
            fx = fx.add(qx);
            fy = fy.add(qy);
            fz = fz.add(qz);
            int at = TileSums.ALIGNMENT + j * (3 * COUNT / Sites.CLUSTER);
            IntVector sx = IntVector.fromArray(INTS, sum, at).sub(qx);
            IntVector sy = IntVector.fromArray(INTS, sum, at + COUNT).sub(qy);
            IntVector sz = IntVector.fromArray(INTS, sum, at + 2 * COUNT).sub(qz);
            sx.intoArray(sum, at);
            sy.intoArray(sum, at + COUNT);
            sz.intoArray(sum, at + 2 * COUNT);
        }

        IntVector home = IntVector.fromArray(INTS, HOME, firstLane);
        int at = TileSums.ALIGNMENT + cluster * 3 * COUNT;
        IntVector.fromArray(INTS, sum, at).add(home.selectFrom(fx)).intoArray(sum, at);
        IntVector.fromArray(INTS, sum, at + COUNT).add(home.selectFrom(fy)).intoArray(sum, at + COUNT);
        IntVector.fromArray(INTS, sum, at + 2 * COUNT).add(home.selectFrom(fz)).intoArray(sum, at + 2 * COUNT);
        return closest.compare(VectorOperators.LE, CONSTANT ? terms.coreBits[0] : 0).anyTrue();
    }

    @Override
    public void distances(PairTerms terms, Sites sites, PairList list, int cluster, int part, int[] r2Bits) {
        int[] x = sites.position[0];
        int[] y = sites.position[1];
        int[] z = sites.position[2];
        IntVector first = IntVector.fromArray(INTS, FIRST, part * COUNT);
        IntVector second = IntVector.fromArray(INTS, SECOND, 0);
        IntVector xi = first.selectFrom(IntVector.fromArray(INTS, x, cluster * Sites.CLUSTER));
        IntVector yi = first.selectFrom(IntVector.fromArray(INTS, y, cluster * Sites.CLUSTER));
        IntVector zi = first.selectFrom(IntVector.fromArray(INTS, z, cluster * Sites.CLUSTER));
        int at = part * COUNT;
        for (int entry = list.start[cluster], end = list.start[cluster + 1]; entry < end; entry++, at += Tile.LANES) {
            int j = list.partner[entry] * Sites.CLUSTER;
            FloatVector dx = (FloatVector) xi.sub(second.selectFrom(IntVector.fromArray(INTS, x, j))).convert(I2F, 0);
            FloatVector dy = ((FloatVector) yi.sub(second.selectFrom(IntVector.fromArray(INTS, y, j))).convert(I2F, 0)).mul(terms.aspectY);
            FloatVector dz = ((FloatVector) zi.sub(second.selectFrom(IntVector.fromArray(INTS, z, j))).convert(I2F, 0)).mul(terms.aspectZ);
            dz.fma(dz, dy.fma(dy, dx.mul(dx))).reinterpretAsInts().intoArray(r2Bits, at);
        }
    }
}
