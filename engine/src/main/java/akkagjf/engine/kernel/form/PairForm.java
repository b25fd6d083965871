package akkagjf.engine.kernel.form;

import java.util.List;

/**
 * A pair force in single precision, as the <em>factor</em> that turns a separation in ticks into a force in quanta. A
 * form is one file that gives it twice with the same bits: for one pair, and for vectors of them. {@link PairForms}
 * lists it. Cutoffs, cores, masks and sums are the kernel's business.
 */
public interface PairForm {
    /** The form's constants, which the kernel lays out by lane. */
    List<TypeConstant> constants();

    /** For an r² in ticks between the pair's core and its cutoff. */
    float factor(int pair, float r2);

    /**
     * Replaces each r² by its factor. A lane that does not count has an infinite r², and must get zero. The vector code
     * stands in a nested class, which a JVM without the Vector API never loads.
     *
     * @return whether a lane has met a {@linkplain #isGap gap}
     */
    boolean evaluate(TileColumns columns);

    /** Whether a lane costs so much that it pays to pack those in range together, which are about a quarter. */
    default boolean isDear() {
        return false;
    }

    /** Whether the form gives zero at a distance, and leaves it to the exact path. */
    default boolean isGap(int pair, float r2) {
        return false;
    }

    /** The bits of r² beyond which there is no gap. */
    default int gapsEnd() {
        return 0;
    }
}
