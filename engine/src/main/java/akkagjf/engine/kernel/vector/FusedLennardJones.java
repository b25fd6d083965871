package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FLOATS;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;
import static akkagjf.engine.kernel.vector.ClusterBlocks.NEXT_FIELD;
import static akkagjf.engine.kernel.vector.ClusterBlocks.PACKED;
import static akkagjf.engine.kernel.vector.ClusterBlocks.SUMS;
import static akkagjf.engine.kernel.vector.ClusterBlocks.TYPE;
import static akkagjf.engine.kernel.vector.ClusterBlocks.Y;
import static akkagjf.engine.kernel.vector.ClusterBlocks.Z;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.form.TypeConstant;
import akkagjf.engine.kernel.lanes.Lanes;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * All {@link TilePasses} in one loop, for Lennard-Jones with one or two types and one sum. Its chain of dependent
 * operations is short enough for that to pay. This class is never loaded as it is: see {@link TileLoops}.
 */
final class FusedLennardJones implements TileLoop {
    private static final TileLoops.Variant VARIANT = TileLoops.variantOf(MethodHandles.lookup());
    private static final boolean SCALED = VARIANT.scaled();
    private static final boolean MIXTURE = VARIANT.mixture();

    private final ClusterBlocks blocks;

    /** The cutoff, the core, the size and the pull, each for the four pairs of two types. */
    private final int[] constants = new int[2 * Tile.LANES];

    FusedLennardJones(PairTerms terms, ClusterBlocks blocks) {
        this.blocks = blocks;
        List<int[]> all = terms.constants().stream().map(TypeConstant::byPair).toList();
        Arrays.setAll(constants, at -> all.get(at / 4 % 4)[at % 4 % (terms.types * terms.types)]);
    }

    @Override
    public boolean add(PairList list, int cluster, int from, int to) {
        boolean suspect = false;
        for (int part = 0; part < Tile.LANES; part += COUNT) {
            suspect |= add(list.partner, list.mask, ClusterBlocks.at(cluster), from, to, part);
        }
        return suspect;
    }

    private boolean add(int[] partner, char[] mask, int i, int from, int to, int part) {
        int[] data = blocks.data;
        IntVector first = IntVector.fromArray(INTS, Lanes.FIRST_SITES, part);
        IntVector second = IntVector.fromArray(INTS, Lanes.SECOND_SITES, 0);
        IntVector xi = first.selectFrom(IntVector.fromArray(INTS, data, i));
        IntVector yi = first.add(NEXT_FIELD).selectFrom(IntVector.fromArray(INTS, data, i + Y));
        IntVector zi = first.add(2 * NEXT_FIELD).selectFrom(IntVector.fromArray(INTS, data, i + Z));
        IntVector row = first.add(3 * NEXT_FIELD)
                .selectFrom(IntVector.fromArray(INTS, data, i + TYPE))
                .lanewise(LSHL, 1);
        IntVector cutoffs = MIXTURE ? IntVector.fromArray(INTS, constants, 0) : IntVector.broadcast(INTS, constants[0]);
        IntVector cores = MIXTURE ? IntVector.fromArray(INTS, constants, 4) : IntVector.broadcast(INTS, constants[4]);
        IntVector sizes = MIXTURE ? IntVector.fromArray(INTS, constants, 8) : IntVector.broadcast(INTS, constants[8]);
        IntVector pulls = MIXTURE ? IntVector.fromArray(INTS, constants, 12) : IntVector.broadcast(INTS, constants[12]);
        FloatVector perTickX = FloatVector.broadcast(FLOATS, blocks.perTickX);
        FloatVector perTickY = FloatVector.broadcast(FLOATS, blocks.perTickY);
        FloatVector perTickZ = FloatVector.broadcast(FLOATS, blocks.perTickZ);
        FloatVector rounder =
                FloatVector.fromArray(FLOATS, ClusterBlocks.SIGNS, 0).mul(PairTerms.ROUNDER);
        IntVector far = IntVector.broadcast(INTS, ClusterBlocks.FAR);
        IntVector closest = far;
        IntVector sumX = IntVector.zero(INTS);
        IntVector sumY = sumX;
        IntVector sumZ = sumX;
        for (int entry = from; entry < to; entry++) {
            int j = ClusterBlocks.at(partner[entry]);
            IntVector xj = IntVector.fromArray(INTS, data, j);
            IntVector yj = PACKED ? second.add(NEXT_FIELD).selectFrom(xj) : IntVector.fromArray(INTS, data, j + Y);
            IntVector zj = PACKED ? second.add(2 * NEXT_FIELD).selectFrom(xj) : IntVector.fromArray(INTS, data, j + Z);
            FloatVector dx =
                    (FloatVector) xi.sub(PACKED ? second.selectFrom(xj) : xj).convert(I2F, 0);
            FloatVector dy = (FloatVector) yi.sub(yj).convert(I2F, 0);
            FloatVector dz = (FloatVector) zi.sub(zj).convert(I2F, 0);
            if (SCALED) {
                dx = dx.mul(perTickX);
                dy = dy.mul(perTickY);
                dz = dz.mul(perTickZ);
            }
            FloatVector r2 = dz.fma(dz, dy.fma(dy, dx.mul(dx)));

            IntVector pair = MIXTURE
                    ? row.add(
                            PACKED
                                    ? second.add(3 * NEXT_FIELD).selectFrom(xj)
                                    : IntVector.fromArray(INTS, data, j + TYPE))
                    : row;
            IntVector cutoff = MIXTURE ? pair.selectFrom(cutoffs) : cutoffs;
            IntVector core = MIXTURE ? pair.selectFrom(cores) : cores;
            FloatVector s = (MIXTURE ? pair.selectFrom(sizes) : sizes)
                    .reinterpretAsFloats()
                    .div(r2);
            FloatVector s2 = s.mul(s);
            FloatVector factor =
                    s2.mul(s2).mul(s2.fma(s, (MIXTURE ? pair.selectFrom(pulls) : pulls).reinterpretAsFloats()));

            IntVector bits = PACKED
                    ? far.blend(r2.reinterpretAsInts(), VectorMask.fromLong(INTS, mask[entry]))
                    : r2.reinterpretAsInts()
                            .max(IntVector.fromArray(
                                    INTS, ClusterBlocks.FLOORS, ClusterBlocks.floorsAt(mask[entry], part)));
            closest = (MIXTURE ? bits.sub(core) : bits).min(closest);
            factor = IntVector.zero(INTS)
                    .blend(factor.reinterpretAsInts(), bits.compare(VectorOperators.LT, cutoff, core.lt(bits)))
                    .reinterpretAsFloats();

            IntVector x = factor.fma(dx, rounder).reinterpretAsInts();
            IntVector y = factor.fma(dy, rounder).reinterpretAsInts();
            IntVector z = factor.fma(dz, rounder).reinterpretAsInts();
            sumX = x.add(sumX);
            sumY = y.add(sumY);
            sumZ = z.add(sumZ);
            IntVector.fromArray(INTS, data, j + SUMS).sub(x).intoArray(data, j + SUMS);
            IntVector.fromArray(INTS, data, j + SUMS + COUNT).sub(y).intoArray(data, j + SUMS + COUNT);
            IntVector.fromArray(INTS, data, j + SUMS + 2 * COUNT).sub(z).intoArray(data, j + SUMS + 2 * COUNT);
        }
        IntVector home = IntVector.fromArray(INTS, ClusterBlocks.HOME, part);
        IntVector.fromArray(INTS, data, i + SUMS).add(home.selectFrom(sumX)).intoArray(data, i + SUMS);
        IntVector.fromArray(INTS, data, i + SUMS + COUNT)
                .add(home.selectFrom(sumY))
                .intoArray(data, i + SUMS + COUNT);
        IntVector.fromArray(INTS, data, i + SUMS + 2 * COUNT)
                .add(home.selectFrom(sumZ))
                .intoArray(data, i + SUMS + 2 * COUNT);
        return IntVector.broadcast(INTS, MIXTURE ? 0 : constants[4])
                .compare(VectorOperators.GE, closest)
                .anyTrue();
    }
}
