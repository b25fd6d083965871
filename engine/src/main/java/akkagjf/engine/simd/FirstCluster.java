package akkagjf.engine.simd;

import static akkagjf.engine.simd.ClusterBlocks.PACKED;
import static akkagjf.engine.simd.Lanes.COUNT;
import static akkagjf.engine.simd.Lanes.INTS;

import akkagjf.engine.force.PairTerms;
import akkagjf.engine.neighbor.Tile;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** What all tiles of one cluster share, laid out with a value for each lane of a {@link Tile}. */
final class FirstCluster {
    // The lane's site: its position, and where its type's pairs begin in the arrays of PairTerms.
    static final int X = ClusterBlocks.ALIGNMENT;
    static final int Y = X + Tile.LANES;
    static final int Z = Y + Tile.LANES;
    static final int ROW = Z + Tile.LANES;

    // With two types: the site's constants against the first type. FLIP further on stand the bits in which those
    // against the second type differ.
    static final int CUTOFF = ROW + Tile.LANES;
    static final int CORE = CUTOFF + Tile.LANES;
    static final int SCALE = CORE + Tile.LANES;
    static final int PULL = SCALE + Tile.LANES;
    static final int FLIP = 4 * Tile.LANES;

    final int[] values = new int[PULL + FLIP + Tile.LANES];

    /** For each pair of types, the form's first constant: a table's offset, or the bits of Lennard-Jones's size. */
    final int[] scales;

    private final PairTerms terms;

    FirstCluster(PairTerms terms) {
        this.terms = terms;
        scales = terms.form == PairTerms.Form.TABLE ? terms.table.offset : terms.sizeBits;
    }

    void load(ClusterBlocks blocks, int cluster) {
        loadPositions(blocks.data, ClusterBlocks.at(cluster));
        if (terms.types > 1) {
            loadRows(
                    PACKED ? blocks.data : blocks.types,
                    PACKED ? ClusterBlocks.at(cluster) : ClusterBlocks.typesAt(cluster));
        }
        if (terms.types == 2) {
            loadChoice(terms.cutoffBits, CUTOFF);
            loadChoice(terms.coreBits, CORE);
            loadChoice(scales, SCALE);
            loadChoice(terms.pullBits, PULL);
        }
    }

    private void loadPositions(int[] data, int block) {
        for (int lane = 0; lane < Tile.LANES; lane += COUNT) {
            IntVector site = IntVector.fromArray(INTS, Lanes.FIRST_SITES, lane);
            site.selectFrom(IntVector.fromArray(INTS, data, block)).intoArray(values, X + lane);
            (PACKED ? site.add(4) : site)
                    .selectFrom(IntVector.fromArray(INTS, data, block + ClusterBlocks.Y))
                    .intoArray(values, Y + lane);
            (PACKED ? site.add(8) : site)
                    .selectFrom(IntVector.fromArray(INTS, data, block + ClusterBlocks.Z))
                    .intoArray(values, Z + lane);
        }
    }

    private void loadRows(int[] types, int at) {
        for (int lane = 0; lane < Tile.LANES; lane += COUNT) {
            IntVector site = IntVector.fromArray(INTS, Lanes.FIRST_SITES, lane);
            (PACKED ? site.add(12) : site)
                    .selectFrom(IntVector.fromArray(INTS, types, at))
                    .mul(terms.types)
                    .intoArray(values, ROW + lane);
        }
    }

    private void loadChoice(int[] byPair, int column) {
        for (int lane = 0; lane < Tile.LANES; lane += COUNT) {
            VectorMask<Integer> second =
                    IntVector.fromArray(INTS, values, ROW + lane).eq(2);
            IntVector.broadcast(INTS, byPair[0])
                    .blend(IntVector.broadcast(INTS, byPair[2]), second)
                    .intoArray(values, column + lane);
            IntVector.broadcast(INTS, byPair[0] ^ byPair[1])
                    .blend(IntVector.broadcast(INTS, byPair[2] ^ byPair[3]), second)
                    .intoArray(values, column + FLIP + lane);
        }
    }
}
