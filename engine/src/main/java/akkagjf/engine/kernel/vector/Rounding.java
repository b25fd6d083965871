package akkagjf.engine.kernel.vector;

import static akkagjf.engine.kernel.lanes.Lanes.COUNT;
import static akkagjf.engine.kernel.lanes.Lanes.FLOATS;
import static akkagjf.engine.kernel.lanes.Lanes.INTS;
import static akkagjf.engine.kernel.vector.ClusterBlocks.SUMS;
import static akkagjf.engine.kernel.vector.ClusterBlocks.UNPAIRED;

import akkagjf.engine.core.pairlist.Tile;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.form.TileColumns;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** The pass that rounds each lane's factor times its separation, and adds that to the sums of both clusters. */
sealed interface Rounding {
    /**
     * Adds one vector's part of each tile of a run.
     *
     * @param part the vector's first lane in the tile
     */
    void add(int[] partner, int cluster, int from, int part);

    /** {@link PairTerms#quanta}. */
    record Once(TileColumns columns, ClusterBlocks quanta) implements Rounding {
        @Override
        public void add(int[] partner, int cluster, int from, int part) {
            float[] values = columns.values;
            int[] sums = quanta.data;
            FloatVector rounder =
                    FloatVector.fromArray(FLOATS, ClusterBlocks.SIGNS, 0).mul(PairTerms.ROUNDER);
            IntVector sumX = IntVector.zero(INTS);
            IntVector sumY = sumX;
            IntVector sumZ = sumX;
            for (int tile = 0, tiles = columns.lanes() / Tile.LANES; tile < tiles; tile++) {
                int j = ClusterBlocks.at(partner[from + tile]) + SUMS;
                int lane = tile * Tile.LANES + (part & Tile.LANES - COUNT);
                FloatVector factor = FloatVector.fromArray(FLOATS, values, TileColumns.R2 + lane);
                IntVector x = factor.fma(FloatVector.fromArray(FLOATS, values, TileColumns.DX + lane), rounder)
                        .reinterpretAsInts();
                IntVector y = factor.fma(FloatVector.fromArray(FLOATS, values, TileColumns.DY + lane), rounder)
                        .reinterpretAsInts();
                IntVector z = factor.fma(FloatVector.fromArray(FLOATS, values, TileColumns.DZ + lane), rounder)
                        .reinterpretAsInts();
                if (UNPAIRED) {
                    x = x.sub(PairTerms.ROUNDER_BITS);
                    y = y.sub(PairTerms.ROUNDER_BITS);
                    z = z.sub(PairTerms.ROUNDER_BITS);
                }
                sumX = x.add(sumX);
                sumY = y.add(sumY);
                sumZ = z.add(sumZ);
                IntVector.fromArray(INTS, sums, j).sub(x).intoArray(sums, j);
                IntVector.fromArray(INTS, sums, j + COUNT).sub(y).intoArray(sums, j + COUNT);
                IntVector.fromArray(INTS, sums, j + 2 * COUNT).sub(z).intoArray(sums, j + 2 * COUNT);
            }
            int i = ClusterBlocks.at(cluster) + SUMS;
            IntVector home = IntVector.fromArray(INTS, ClusterBlocks.HOME, part);
            IntVector.fromArray(INTS, sums, i).add(home.selectFrom(sumX)).intoArray(sums, i);
            IntVector.fromArray(INTS, sums, i + COUNT)
                    .add(home.selectFrom(sumY))
                    .intoArray(sums, i + COUNT);
            IntVector.fromArray(INTS, sums, i + 2 * COUNT)
                    .add(home.selectFrom(sumZ))
                    .intoArray(sums, i + 2 * COUNT);
        }
    }

    /** {@link PairTerms#quanta} and {@link PairTerms#remainder}. */
    record Twice(TileColumns columns, ClusterBlocks quanta, ClusterBlocks remainders) implements Rounding {
        @Override
        public void add(int[] partner, int cluster, int from, int part) {
            float[] values = columns.values;
            int[] sums = quanta.data;
            int[] fine = remainders.data;
            FloatVector rounder =
                    FloatVector.fromArray(FLOATS, ClusterBlocks.SIGNS, 0).mul(PairTerms.ROUNDER);
            FloatVector both = FloatVector.fromArray(FLOATS, ClusterBlocks.SIGNS, 0)
                    .mul(PairTerms.ROUNDER + PairTerms.FINE_ROUNDER);
            IntVector sumX = IntVector.zero(INTS);
            IntVector sumY = sumX;
            IntVector sumZ = sumX;
            IntVector restX = sumX;
            IntVector restY = sumX;
            IntVector restZ = sumX;
            for (int tile = 0, tiles = columns.lanes() / Tile.LANES; tile < tiles; tile++) {
                int j = ClusterBlocks.at(partner[from + tile]) + SUMS;
                int lane = tile * Tile.LANES + (part & Tile.LANES - COUNT);
                FloatVector factor = FloatVector.fromArray(FLOATS, values, TileColumns.R2 + lane);

                FloatVector d = FloatVector.fromArray(FLOATS, values, TileColumns.DX + lane);
                FloatVector rounded = factor.fma(d, rounder);
                IntVector whole = UNPAIRED
                        ? rounded.reinterpretAsInts().sub(PairTerms.ROUNDER_BITS)
                        : rounded.reinterpretAsInts();
                IntVector rest = factor.fma(d, both.sub(rounded)).reinterpretAsInts();
                rest = UNPAIRED ? rest.sub(PairTerms.FINE_ROUNDER_BITS) : rest;
                sumX = whole.add(sumX);
                restX = rest.add(restX);
                IntVector.fromArray(INTS, sums, j).sub(whole).intoArray(sums, j);
                IntVector.fromArray(INTS, fine, j).sub(rest).intoArray(fine, j);

                d = FloatVector.fromArray(FLOATS, values, TileColumns.DY + lane);
                rounded = factor.fma(d, rounder);
                whole = UNPAIRED
                        ? rounded.reinterpretAsInts().sub(PairTerms.ROUNDER_BITS)
                        : rounded.reinterpretAsInts();
                rest = factor.fma(d, both.sub(rounded)).reinterpretAsInts();
                rest = UNPAIRED ? rest.sub(PairTerms.FINE_ROUNDER_BITS) : rest;
                sumY = whole.add(sumY);
                restY = rest.add(restY);
                IntVector.fromArray(INTS, sums, j + COUNT).sub(whole).intoArray(sums, j + COUNT);
                IntVector.fromArray(INTS, fine, j + COUNT).sub(rest).intoArray(fine, j + COUNT);

                d = FloatVector.fromArray(FLOATS, values, TileColumns.DZ + lane);
                rounded = factor.fma(d, rounder);
                whole = UNPAIRED
                        ? rounded.reinterpretAsInts().sub(PairTerms.ROUNDER_BITS)
                        : rounded.reinterpretAsInts();
                rest = factor.fma(d, both.sub(rounded)).reinterpretAsInts();
                rest = UNPAIRED ? rest.sub(PairTerms.FINE_ROUNDER_BITS) : rest;
                sumZ = whole.add(sumZ);
                restZ = rest.add(restZ);
                IntVector.fromArray(INTS, sums, j + 2 * COUNT).sub(whole).intoArray(sums, j + 2 * COUNT);
                IntVector.fromArray(INTS, fine, j + 2 * COUNT).sub(rest).intoArray(fine, j + 2 * COUNT);
            }
            int i = ClusterBlocks.at(cluster) + SUMS;
            IntVector home = IntVector.fromArray(INTS, ClusterBlocks.HOME, part);
            IntVector.fromArray(INTS, sums, i).add(home.selectFrom(sumX)).intoArray(sums, i);
            IntVector.fromArray(INTS, sums, i + COUNT)
                    .add(home.selectFrom(sumY))
                    .intoArray(sums, i + COUNT);
            IntVector.fromArray(INTS, sums, i + 2 * COUNT)
                    .add(home.selectFrom(sumZ))
                    .intoArray(sums, i + 2 * COUNT);
            IntVector.fromArray(INTS, fine, i).add(home.selectFrom(restX)).intoArray(fine, i);
            IntVector.fromArray(INTS, fine, i + COUNT)
                    .add(home.selectFrom(restY))
                    .intoArray(fine, i + COUNT);
            IntVector.fromArray(INTS, fine, i + 2 * COUNT)
                    .add(home.selectFrom(restZ))
                    .intoArray(fine, i + 2 * COUNT);
        }
    }
}
