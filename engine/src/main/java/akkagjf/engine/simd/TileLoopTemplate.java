package akkagjf.engine.simd;

import static akkagjf.engine.simd.ClusterBlocks.PACKED;
import static akkagjf.engine.simd.FirstCluster.CORE;
import static akkagjf.engine.simd.FirstCluster.CUTOFF;
import static akkagjf.engine.simd.FirstCluster.FLIP;
import static akkagjf.engine.simd.FirstCluster.PULL;
import static akkagjf.engine.simd.FirstCluster.ROW;
import static akkagjf.engine.simd.FirstCluster.SCALE;
import static akkagjf.engine.simd.FirstCluster.X;
import static akkagjf.engine.simd.FirstCluster.Y;
import static akkagjf.engine.simd.FirstCluster.Z;
import static akkagjf.engine.simd.Lanes.COUNT;
import static akkagjf.engine.simd.Lanes.FLOATS;
import static akkagjf.engine.simd.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.XOR;

import akkagjf.engine.force.PairTerms;
import akkagjf.engine.force.ParabolaTable;
import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Tile;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * {@link PairTerms} over the lanes of a {@link Tile}. A lane that does not count has its r² raised to the cutoff. This
 * class is never loaded as it is: see {@link TileLoops}. The loop is one method, since C2 boxes the vectors that cross
 * any call which it does not inline.
 */
final class TileLoopTemplate implements TileLoop {
    private static final Variant VARIANT = TileLoops.variantOf(MethodHandles.lookup());
    private static final int SCALED_AXES = VARIANT.scaledAxes();
    private static final boolean TABLE = VARIANT.form() == PairTerms.Form.TABLE;
    private static final boolean SPLINE = VARIANT.form() == PairTerms.Form.SPLINE;
    private static final boolean CONSTANT = VARIANT.lookup() == Lookup.CONSTANT;
    private static final boolean CHOICE = VARIANT.lookup() == Lookup.CHOICE;
    private static final boolean PERMUTE = VARIANT.lookup() == Lookup.PERMUTE;

    private final PairTerms terms;
    private final ClusterBlocks blocks;
    private final TileBuffer buffer;
    private final FirstCluster firstCluster;
    private final int[] laneFloors;

    TileLoopTemplate(PairTerms terms, ClusterBlocks blocks, TileBuffer buffer) {
        this.terms = terms;
        this.blocks = blocks;
        this.buffer = buffer;
        firstCluster = new FirstCluster(terms);
        laneFloors = LaneFloors.of(terms);
    }

    @Override
    public boolean evaluate(PairList list, int cluster, int from, int to) {
        firstCluster.load(blocks, cluster);
        return evaluate(list.partner, list.mask, from, to);
    }

    private boolean evaluate(int[] partner, char[] mask, int from, int to) {
        int[] first = firstCluster.values;
        int[] data = blocks.data;
        int[] types = blocks.types;
        int[] floors = laneFloors;
        int[] index = buffer.index;
        float[] tiles = buffer.values;
        IntVector pick = IntVector.fromArray(INTS, Lanes.SECOND_SITES, 0);
        IntVector cutoffs = CONSTANT
                ? IntVector.broadcast(INTS, terms.cutoffBits[0])
                : IntVector.fromArray(INTS, terms.cutoffBits, 0);
        IntVector cores =
                CONSTANT ? IntVector.broadcast(INTS, terms.coreBits[0]) : IntVector.fromArray(INTS, terms.coreBits, 0);
        IntVector scales = CONSTANT
                ? IntVector.broadcast(INTS, firstCluster.scales[0])
                : IntVector.fromArray(INTS, firstCluster.scales, 0);
        IntVector pulls =
                CONSTANT ? IntVector.broadcast(INTS, terms.pullBits[0]) : IntVector.fromArray(INTS, terms.pullBits, 0);
        IntVector closest = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        IntVector lowestFactor = IntVector.zero(INTS);
        for (int entry = from; entry < to; entry++) {
            int block = ClusterBlocks.at(partner[entry]);
            int floor = ClusterBlocks.ALIGNMENT + mask[entry] * Tile.LANES;
            IntVector xj = IntVector.fromArray(INTS, data, block);
            IntVector yj =
                    PACKED ? pick.add(4).selectFrom(xj) : IntVector.fromArray(INTS, data, block + ClusterBlocks.Y);
            IntVector zj =
                    PACKED ? pick.add(8).selectFrom(xj) : IntVector.fromArray(INTS, data, block + ClusterBlocks.Z);
            IntVector type = CONSTANT
                    ? xj
                    : PACKED
                            ? pick.add(12).selectFrom(xj)
                            : IntVector.fromArray(INTS, types, ClusterBlocks.typesAt(partner[entry]));
            xj = PACKED ? pick.selectFrom(xj) : xj;
            type = CHOICE ? type.neg() : type;

            for (int lane = 0; lane < Tile.LANES; lane += COUNT) {
                int tile = TileBuffer.at(entry) + lane;
                FloatVector dx = (FloatVector)
                        IntVector.fromArray(INTS, first, X + lane).sub(xj).convert(I2F, 0);
                FloatVector dy = (FloatVector)
                        IntVector.fromArray(INTS, first, Y + lane).sub(yj).convert(I2F, 0);
                FloatVector dz = (FloatVector)
                        IntVector.fromArray(INTS, first, Z + lane).sub(zj).convert(I2F, 0);
                if (SCALED_AXES == 3) {
                    dx = dx.mul(blocks.perTickX);
                }
                if (SCALED_AXES > 0) {
                    dy = dy.mul(blocks.perTickY);
                    dz = dz.mul(blocks.perTickZ);
                }
                IntVector bits = dz.fma(dz, dy.fma(dy, dx.mul(dx)))
                        .reinterpretAsInts()
                        .max(IntVector.fromArray(INTS, floors, floor + lane));
                dx.intoArray(tiles, tile + TileBuffer.DX);
                dy.intoArray(tiles, tile + TileBuffer.DY);
                dz.intoArray(tiles, tile + TileBuffer.DZ);

                IntVector cutoff = cutoffs;
                IntVector core = cores;
                IntVector scale = scales;
                IntVector pull = pulls;
                if (CHOICE) {
                    cutoff = type.and(IntVector.fromArray(INTS, first, CUTOFF + FLIP + lane))
                            .lanewise(XOR, IntVector.fromArray(INTS, first, CUTOFF + lane));
                    core = type.and(IntVector.fromArray(INTS, first, CORE + FLIP + lane))
                            .lanewise(XOR, IntVector.fromArray(INTS, first, CORE + lane));
                    scale = type.and(IntVector.fromArray(INTS, first, SCALE + FLIP + lane))
                            .lanewise(XOR, IntVector.fromArray(INTS, first, SCALE + lane));
                    pull = type.and(IntVector.fromArray(INTS, first, PULL + FLIP + lane))
                            .lanewise(XOR, IntVector.fromArray(INTS, first, PULL + lane));
                } else if (PERMUTE) {
                    IntVector pair = type.add(IntVector.fromArray(INTS, first, ROW + lane));
                    cutoff = pair.selectFrom(cutoffs);
                    core = pair.selectFrom(cores);
                    scale = pair.selectFrom(scales);
                    pull = pair.selectFrom(pulls);
                } else if (!CONSTANT) {
                    type.add(IntVector.fromArray(INTS, first, ROW + lane)).intoArray(index, 0);
                    cutoff = IntVector.fromArray(INTS, terms.cutoffBits, 0, index, 0);
                    core = IntVector.fromArray(INTS, terms.coreBits, 0, index, 0);
                    scale = IntVector.fromArray(INTS, firstCluster.scales, 0, index, 0);
                    pull = TABLE ? pull : IntVector.fromArray(INTS, terms.pullBits, 0, index, 0);
                }
                closest = (CONSTANT ? bits : bits.sub(core)).min(closest);
                bits = CONSTANT ? bits : bits.max(core);

                FloatVector r2 = bits.reinterpretAsFloats();
                FloatVector factor;
                if (SPLINE) {
                    r2.intoArray(tiles, tile);
                    continue;
                } else if (TABLE) {
                    bits.min(cutoff)
                            .lanewise(ASHR, ParabolaTable.SHIFT)
                            .add(scale)
                            .intoArray(index, 0);
                    FloatVector t =
                            (FloatVector) bits.and(ParabolaTable.SEGMENT - 1).convert(I2F, 0);
                    factor = FloatVector.fromArray(FLOATS, terms.table.quadratic, 0, index, 0)
                            .fma(t, FloatVector.fromArray(FLOATS, terms.table.linear, 0, index, 0))
                            .fma(t, FloatVector.fromArray(FLOATS, terms.table.constant, 0, index, 0));
                } else {
                    FloatVector s = scale.reinterpretAsFloats().div(r2);
                    FloatVector s2 = s.mul(s);
                    factor = s2.mul(s2).mul(s2.fma(s, pull.reinterpretAsFloats()));
                }
                factor = FloatVector.zero(FLOATS).blend(factor, r2.lt(cutoff.reinterpretAsFloats()));
                factor.intoArray(tiles, tile);
                if (TABLE) {
                    lowestFactor = factor.reinterpretAsInts().min(lowestFactor);
                }
            }
        }
        return (CONSTANT ? cores : IntVector.zero(INTS))
                        .compare(VectorOperators.GE, closest)
                        .anyTrue()
                || (TABLE
                        && IntVector.broadcast(INTS, ParabolaTable.GAP_BITS)
                                .eq(lowestFactor)
                                .anyTrue());
    }
}
