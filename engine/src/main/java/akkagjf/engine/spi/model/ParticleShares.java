package akkagjf.engine.spi.model;

import akkagjf.engine.core.sums.SlotSums;
import java.util.List;

/**
 * Some kinds of potential energy and their virial, shared out among the particles: each of a term's particles gets an
 * equal part.
 *
 * @param kinds of {@link TermSums#ENERGIES}
 * @param sums for each site its energy, and then the six components of its virial
 */
public record ParticleShares(List<String> kinds, SlotSums sums) {
    /** The kind under which the virial of rigid bodies and constraints counts. */
    public static final String BODIES = "bodies";

    /** The kind under which the mesh's part of an Ewald sum counts. */
    public static final String LONG_RANGE = "long-range";

    public static final int WIDTH = 1 + TermSums.COMPONENTS.size();
}
