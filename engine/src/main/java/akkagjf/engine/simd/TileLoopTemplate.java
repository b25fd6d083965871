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

    // Where a vector that holds a cluster's x, y, z or types starts in its block. Wide vectors hold several of them.
    private static final int Y = 4 & -COUNT;
    private static final int Z = 8 & -COUNT;
    private static final int TYPE = 12 & -COUNT;

    static {
        for (int lane = 0; lane < Tile.LANES; lane++) {
            FIRST[lane] = Tile.first(lane);
            SECOND[lane] = Tile.second(lane);
            HOME[(lane & -Sites.CLUSTER) + Tile.first(lane)] = lane % COUNT;
        }
    }

    @Override
    public boolean accumulate(PairTerms terms, PairList list, ClusterBlocks blocks, int cluster, int end, int part) {
        int[] partner = list.partner;
        char[] mask = list.mask;
        int[] data = blocks.data;
        int[] floors = blocks.floors;
        int[] index = blocks.index;
        int firstLane = COUNT == Tile.LANES ? 0 : part * COUNT & Tile.LANES - 1;
        int sums = Tile.LANES + firstLane;
        int i = ClusterBlocks.at(cluster);

        IntVector first = IntVector.fromArray(INTS, FIRST, firstLane);
        IntVector xi = first.selectFrom(IntVector.fromArray(INTS, data, i));
        IntVector yi = first.add(4).selectFrom(IntVector.fromArray(INTS, data, i + Y));
        IntVector zi = first.add(8).selectFrom(IntVector.fromArray(INTS, data, i + Z));
        IntVector row = CONSTANT
                ? first
                : first.add(12)
                        .selectFrom(IntVector.fromArray(INTS, data, i + TYPE))
                        .mul(terms.types);
        IntVector pickX = IntVector.fromArray(INTS, SECOND, 0);
        IntVector pickY = pickX.add(4);
        IntVector pickZ = pickX.add(8);
        IntVector pickType = pickX.add(12);
        IntVector cutoffs = CONSTANT
                ? IntVector.broadcast(INTS, terms.cutoffBits[0])
                : IntVector.fromArray(INTS, terms.cutoffBits, 0);
        IntVector cores =
                CONSTANT ? IntVector.broadcast(INTS, terms.coreBits[0]) : IntVector.fromArray(INTS, terms.coreBits, 0);
        IntVector offsets = CONSTANT
                ? IntVector.broadcast(INTS, terms.table.offset[0])
                : IntVector.fromArray(INTS, terms.table.offset, 0);
        FloatVector sizes =
                CONSTANT ? FloatVector.broadcast(FLOATS, terms.size[0]) : FloatVector.fromArray(FLOATS, terms.size, 0);
        FloatVector pulls =
                CONSTANT ? FloatVector.broadcast(FLOATS, terms.pull[0]) : FloatVector.fromArray(FLOATS, terms.pull, 0);
        FloatVector rounder = FloatVector.fromArray(FLOATS, ClusterBlocks.ROUNDERS, firstLane);
        OuterPolynomial outer = terms.outer;
        float[] powers = outer.coefficients();

        IntVector fx = IntVector.zero(INTS);
        IntVector fy = fx;
        IntVector fz = fx;
        IntVector closest = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        for (int entry = list.start[cluster]; entry < end; entry++) {
            int j = ClusterBlocks.at(partner[entry]);
            FloatVector dx = (FloatVector)
                    xi.sub(pickX.selectFrom(IntVector.fromArray(INTS, data, j))).convert(I2F, 0);
            FloatVector dy = (FloatVector) yi.sub(pickY.selectFrom(IntVector.fromArray(INTS, data, j + Y)))
                    .convert(I2F, 0);
            FloatVector dz = (FloatVector) zi.sub(pickZ.selectFrom(IntVector.fromArray(INTS, data, j + Z)))
                    .convert(I2F, 0);
            if (!CUBIC) {
                dy = dy.mul(terms.aspectY);
                dz = dz.mul(terms.aspectZ);
            }
            IntVector bits = dz.fma(dz, dy.fma(dy, dx.mul(dx)))
                    .reinterpretAsInts()
                    .max(IntVector.fromArray(
                            INTS, floors, ClusterBlocks.ALIGNMENT + mask[entry] * Tile.LANES + firstLane));

            IntVector cutoff = cutoffs;
            IntVector offset = offsets;
            FloatVector size = sizes;
            FloatVector pull = pulls;
            if (CONSTANT) {
                closest = closest.min(bits);
            } else {
                IntVector pair = row.add(pickType.selectFrom(IntVector.fromArray(INTS, data, j + TYPE)));
                if (!PERMUTE) {
                    pair.intoArray(index, 0);
                }
                IntVector core =
                        PERMUTE ? pair.selectFrom(cores) : IntVector.fromArray(INTS, terms.coreBits, 0, index, 0);
                cutoff = PERMUTE ? pair.selectFrom(cutoffs) : IntVector.fromArray(INTS, terms.cutoffBits, 0, index, 0);
                if (TABLE) {
                    offset = PERMUTE
                            ? pair.selectFrom(offsets)
                            : IntVector.fromArray(INTS, terms.table.offset, 0, index, 0);
                } else if (PERMUTE) {
                    size = pair.selectFrom(sizes.reinterpretAsInts()).reinterpretAsFloats();
                    pull = pair.selectFrom(pulls.reinterpretAsInts()).reinterpretAsFloats();
                } else {
                    size = FloatVector.fromArray(FLOATS, terms.size, 0, index, 0);
                    pull = FloatVector.fromArray(FLOATS, terms.pull, 0, index, 0);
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
            IntVector sx = IntVector.fromArray(INTS, data, j + sums).sub(qx);
            IntVector sy =
                    IntVector.fromArray(INTS, data, j + sums + Tile.LANES).sub(qy);
            IntVector sz =
                    IntVector.fromArray(INTS, data, j + sums + 2 * Tile.LANES).sub(qz);
            sx.intoArray(data, j + sums);
            sy.intoArray(data, j + sums + Tile.LANES);
            sz.intoArray(data, j + sums + 2 * Tile.LANES);
        }

        IntVector home = IntVector.fromArray(INTS, HOME, firstLane);
        IntVector.fromArray(INTS, data, i + sums).add(home.selectFrom(fx)).intoArray(data, i + sums);
        IntVector.fromArray(INTS, data, i + sums + Tile.LANES)
                .add(home.selectFrom(fy))
                .intoArray(data, i + sums + Tile.LANES);
        IntVector.fromArray(INTS, data, i + sums + 2 * Tile.LANES)
                .add(home.selectFrom(fz))
                .intoArray(data, i + sums + 2 * Tile.LANES);
        return closest.compare(VectorOperators.LE, CONSTANT ? terms.coreBits[0] : 0)
                .anyTrue();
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
        for (int entry = list.start[cluster], end = list.end[cluster]; entry < end; entry++, at += Tile.LANES) {
            int j = list.partner[entry] * Sites.CLUSTER;
            FloatVector dx = (FloatVector)
                    xi.sub(second.selectFrom(IntVector.fromArray(INTS, x, j))).convert(I2F, 0);
            FloatVector dy = ((FloatVector) yi.sub(second.selectFrom(IntVector.fromArray(INTS, y, j)))
                            .convert(I2F, 0))
                    .mul(terms.aspectY);
            FloatVector dz = ((FloatVector) zi.sub(second.selectFrom(IntVector.fromArray(INTS, z, j)))
                            .convert(I2F, 0))
                    .mul(terms.aspectZ);
            dz.fma(dz, dy.fma(dy, dx.mul(dx))).reinterpretAsInts().intoArray(r2Bits, at);
        }
    }
}
