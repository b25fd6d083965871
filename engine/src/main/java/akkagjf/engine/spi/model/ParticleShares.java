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
    public static final int WIDTH = 1 + TermSums.COMPONENTS.size();
}
