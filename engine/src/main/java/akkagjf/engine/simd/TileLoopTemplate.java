package akkagjf.engine.simd;

import static akkagjf.engine.simd.ClusterBlocks.PACKED;
import static akkagjf.engine.simd.ClusterBlocks.Y;
import static akkagjf.engine.simd.ClusterBlocks.Z;
import static akkagjf.engine.simd.Lanes.COUNT;
import static akkagjf.engine.simd.Lanes.FLOATS;
import static akkagjf.engine.simd.Lanes.INTS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;

import akkagjf.engine.force.ForceTable;
import akkagjf.engine.force.PairTerms;
import akkagjf.engine.neighbor.PairList;
import akkagjf.engine.neighbor.Tile;
import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * {@link PairTerms} over the lanes of a {@link Tile}. A lane that does not count has its r² raised to the cutoff. This
 * class is never loaded as it is: see {@link TileLoops}. The loop is one method, since C2 boxes the vectors that cross
 * any call which it does not inline.
 */
final class TileLoopTemplate implements TileLoop {
    private static final Variant VARIANT = TileLoops.variantOf(MethodHandles.lookup());
    private static final boolean CUBIC = VARIANT.cubic();
    private static final boolean TABLE = VARIANT.form() == PairTerms.Form.TABLE;
    private static final boolean SPLINE = VARIANT.form() == PairTerms.Form.SPLINE;
    private static final boolean CONSTANT = VARIANT.lookup() == Lookup.CONSTANT;
    private static final boolean CHOICE = VARIANT.lookup() == Lookup.CHOICE;
    private static final boolean PERMUTE = VARIANT.lookup() == Lookup.PERMUTE;

    private final PairTerms terms;
    private final ClusterBlocks blocks;
    private final TileBuffer buffer;
    private final int[] laneFloors;

    TileLoopTemplate(PairTerms terms, ClusterBlocks blocks, TileBuffer buffer) {
        this.terms = terms;
        this.blocks = blocks;
        this.buffer = buffer;
        laneFloors = LaneFloors.of(terms);
    }

    @Override
    public boolean evaluate(PairList list, int cluster, int from, int to, int part) {
        int[] partner = list.partner;
        char[] mask = list.mask;
        int[] data = blocks.data;
        int[] types = PACKED ? data : blocks.types;
        int[] floors = laneFloors;
        int[] index = buffer.index;
        float[] tiles = buffer.values;
        int firstLane = PACKED ? 0 : part * COUNT & Tile.LANES - 1;
        int i = ClusterBlocks.at(cluster);
        IntVector first = IntVector.fromArray(INTS, Lanes.FIRST_SITES, firstLane);
        IntVector xi = first.selectFrom(IntVector.fromArray(INTS, data, i));
        IntVector yi = (PACKED ? first.add(4) : first).selectFrom(IntVector.fromArray(INTS, data, i + Y));
        IntVector zi = (PACKED ? first.add(8) : first).selectFrom(IntVector.fromArray(INTS, data, i + Z));
        IntVector row = CONSTANT
                ? first
                : (PACKED ? first.add(12) : first)
                        .selectFrom(IntVector.fromArray(INTS, types, PACKED ? i : ClusterBlocks.typesAt(cluster)))
                        .mul(terms.types);
        IntVector pickX = IntVector.fromArray(INTS, Lanes.SECOND_SITES, 0);
        IntVector pickY = pickX.add(4);
        IntVector pickZ = pickX.add(8);
        IntVector pickType = pickX.add(12);

        // A table has one constant for each pair of types, and Lennard-Jones two. All are handled as bits.
        int[] scaleOf = TABLE ? terms.table.offset : terms.sizeBits;
        IntVector cutoffs = CONSTANT
                ? IntVector.broadcast(INTS, terms.cutoffBits[0])
                : IntVector.fromArray(INTS, terms.cutoffBits, 0);
        IntVector cores =
                CONSTANT ? IntVector.broadcast(INTS, terms.coreBits[0]) : IntVector.fromArray(INTS, terms.coreBits, 0);
        IntVector scales = CONSTANT ? IntVector.broadcast(INTS, scaleOf[0]) : IntVector.fromArray(INTS, scaleOf, 0);
        IntVector pulls =
                CONSTANT ? IntVector.broadcast(INTS, terms.pullBits[0]) : IntVector.fromArray(INTS, terms.pullBits, 0);
        // With two types, each lane's constants against the first type, and against the second.
        IntVector cutoff2 = cutoffs;
        IntVector core2 = cores;
        IntVector scale2 = scales;
        IntVector pull2 = pulls;
        if (CHOICE) {
            IntVector next = row.add(1);
            cutoff2 = next.selectFrom(cutoffs);
            core2 = next.selectFrom(cores);
            scale2 = next.selectFrom(scales);
            pull2 = next.selectFrom(pulls);
            cutoffs = row.selectFrom(cutoffs);
            cores = row.selectFrom(cores);
            scales = row.selectFrom(scales);
            pulls = row.selectFrom(pulls);
        }

        IntVector closest = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        for (int entry = from; entry < to; entry++) {
            int j = ClusterBlocks.at(partner[entry]);
            int tile = TileBuffer.at(entry) + firstLane;
            IntVector xj = IntVector.fromArray(INTS, data, j);
            IntVector yj = IntVector.fromArray(INTS, data, j + Y);
            IntVector zj = IntVector.fromArray(INTS, data, j + Z);
            IntVector type =
                    CONSTANT || PACKED ? xj : IntVector.fromArray(INTS, types, ClusterBlocks.typesAt(partner[entry]));
            int floorAt = ClusterBlocks.ALIGNMENT + mask[entry] * Tile.LANES + firstLane;
            FloatVector dx =
                    (FloatVector) xi.sub(PACKED ? pickX.selectFrom(xj) : xj).convert(I2F, 0);
            FloatVector dy =
                    (FloatVector) yi.sub(PACKED ? pickY.selectFrom(yj) : yj).convert(I2F, 0);
            FloatVector dz =
                    (FloatVector) zi.sub(PACKED ? pickZ.selectFrom(zj) : zj).convert(I2F, 0);
            if (!CUBIC) {
                dy = dy.mul(terms.aspectY);
                dz = dz.mul(terms.aspectZ);
            }
            IntVector bits = dz.fma(dz, dy.fma(dy, dx.mul(dx)))
                    .reinterpretAsInts()
                    .max(IntVector.fromArray(INTS, floors, floorAt));
            dx.intoArray(tiles, tile + TileBuffer.DX);
            dy.intoArray(tiles, tile + TileBuffer.DY);
            dz.intoArray(tiles, tile + TileBuffer.DZ);

            IntVector cutoff = cutoffs;
            IntVector scale = scales;
            IntVector pull = pulls;
            if (CONSTANT) {
                closest = bits.min(closest);
            } else {
                type = PACKED ? pickType.selectFrom(type) : type;
                IntVector core;
                if (CHOICE) {
                    VectorMask<Integer> second = type.eq(1);
                    cutoff = cutoffs.blend(cutoff2, second);
                    core = cores.blend(core2, second);
                    scale = scales.blend(scale2, second);
                    pull = pulls.blend(pull2, second);
                } else if (PERMUTE) {
                    IntVector pair = row.add(type);
                    cutoff = pair.selectFrom(cutoffs);
                    core = pair.selectFrom(cores);
                    scale = pair.selectFrom(scales);
                    pull = pair.selectFrom(pulls);
                } else {
                    row.add(type).intoArray(index, 0);
                    cutoff = IntVector.fromArray(INTS, terms.cutoffBits, 0, index, 0);
                    core = IntVector.fromArray(INTS, terms.coreBits, 0, index, 0);
                    scale = IntVector.fromArray(INTS, scaleOf, 0, index, 0);
                    pull = TABLE ? pull : IntVector.fromArray(INTS, terms.pullBits, 0, index, 0);
                }
                closest = bits.sub(core).min(closest);
                bits = bits.max(core);
            }

            FloatVector r2 = bits.reinterpretAsFloats();
            FloatVector factor;
            if (SPLINE) {
                r2.intoArray(tiles, tile);
                continue;
            } else if (TABLE) {
                bits.min(cutoff).lanewise(ASHR, ForceTable.SHIFT).add(scale).intoArray(index, 0);
                FloatVector t = (FloatVector) bits.and(ForceTable.SEGMENT - 1).convert(I2F, 0);
                factor = FloatVector.fromArray(FLOATS, terms.table.quadratic, 0, index, 0)
                        .fma(t, FloatVector.fromArray(FLOATS, terms.table.linear, 0, index, 0))
                        .fma(t, FloatVector.fromArray(FLOATS, terms.table.constant, 0, index, 0));
            } else {
                FloatVector s = scale.reinterpretAsFloats().div(r2);
                FloatVector s2 = s.mul(s);
                factor = s2.mul(s2).mul(s2.fma(s, pull.reinterpretAsFloats()));
            }
            FloatVector.zero(FLOATS)
                    .blend(factor, r2.lt(cutoff.reinterpretAsFloats()))
                    .intoArray(tiles, tile);
        }
        return (CONSTANT ? cores : IntVector.zero(INTS))
                .compare(VectorOperators.GE, closest)
                .anyTrue();
    }
}
