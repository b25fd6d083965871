package akkagjf.engine.simd;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector species in use: the processor's widest, up to 512 bits. */
final class Lanes {
    static final int BITS = Math.min(512, VectorShape.preferredShape().vectorBitSize());
    static final int COUNT = BITS / 32;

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
