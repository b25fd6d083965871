package akkagjf.engine.kernel.lanes;

import akkagjf.engine.core.pairlist.Tile;
import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector species in use: the processor's widest, up to 512 bits. */
public final class Lanes {
    /** The property lets tests run a width that the processor lacks, which the Vector API then emulates slowly. */
    public static final int BITS = Integer.getInteger(
            "akkagjf.vector-bits", Math.min(512, VectorShape.preferredShape().vectorBitSize()));

    public static final int COUNT = BITS / 32;

    /** The index at which an array of 32-bit values reaches a cache line, given its 16-byte header and {@code
     * -XX:ObjectAlignmentInBytes=64}. Without that flag the results are the same, but most accesses span two lines. */
    public static final int ALIGNMENT = 12;

    /** The vectors that a {@link Tile} takes. */
    public static final int PARTS = Tile.LANES / COUNT;

    /** For each lane of a vector, its number. */
    public static final int[] NUMBERS = IntStream.range(0, COUNT).toArray();

    /** For each lane of a tile, its site in the first and in the second cluster. */
    public static final int[] FIRST_SITES =
            IntStream.range(0, Tile.LANES).map(Tile::first).toArray();

    public static final int[] SECOND_SITES =
            IntStream.range(0, Tile.LANES).map(Tile::second).toArray();

    public static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, VectorShape.forBitSize(BITS));
    public static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
    public static final VectorSpecies<Double> DOUBLES = INTS.withLanes(double.class);
    public static final VectorSpecies<Long> LONGS = INTS.withLanes(long.class);

    /** As many lanes as {@link #DOUBLES}. */
    public static final VectorSpecies<Integer> HALF_INTS = INTS.withShape(VectorShape.forBitSize(BITS / 2));

    public static final VectorSpecies<Float> HALF_FLOATS = HALF_INTS.withLanes(float.class);

    /** One cluster. */
    public static final VectorSpecies<Integer> FOUR_INTS = IntVector.SPECIES_128;

    private Lanes() {}
}
