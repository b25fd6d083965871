package akkagjf.engine.simd;

import akkagjf.engine.neighbor.Tile;
import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector species in use: the processor's widest, up to 512 bits. */
final class Lanes {
    /** The property lets tests run a width that the processor lacks, which the Vector API then emulates slowly. */
    static final int BITS = Integer.getInteger(
            "akkagjf.vector-bits", Math.min(512, VectorShape.preferredShape().vectorBitSize()));

    static final int COUNT = BITS / 32;

    /** The vectors that a {@link Tile} takes. */
    static final int PARTS = Tile.LANES / COUNT;

    /** For each lane of a tile, its site in the first and in the second cluster. */
    static final int[] FIRST_SITES =
            IntStream.range(0, Tile.LANES).map(Tile::first).toArray();

    static final int[] SECOND_SITES =
            IntStream.range(0, Tile.LANES).map(Tile::second).toArray();

    static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, VectorShape.forBitSize(BITS));
    static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
    static final VectorSpecies<Double> DOUBLES = INTS.withLanes(double.class);
    static final VectorSpecies<Long> LONGS = INTS.withLanes(long.class);

    /** As many lanes as {@link #DOUBLES}. */
    static final VectorSpecies<Integer> HALF_INTS = INTS.withShape(VectorShape.forBitSize(BITS / 2));

    static final VectorSpecies<Float> HALF_FLOATS = HALF_INTS.withLanes(float.class);

    /** One cluster. */
    static final VectorSpecies<Integer> FOUR_INTS = IntVector.SPECIES_128;

    private Lanes() {}
}
