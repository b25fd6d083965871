package akkagjf.engine.spi.model;

import akkagjf.engine.core.pairlist.PairList;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.sums.ExactSum;
import java.util.List;

/** One kind of force in one cell. */
public interface ForceTerm {
    /** Is told of each sort, after which all slots are new. It may take pairs off the list. */
    default void resolve(Particles particles, PairList list) {}

    /** The cell's share of sums over all particles that the next forces depend on. All cells wait for their totals. */
    default ExactSum[] contribute() {
        return ExactSum.zeros(0);
    }

    /** Takes the totals of what all cells {@linkplain #contribute contributed}. */
    default void takeTotals(double[] totals) {}

    /** Whether a particle can make a move and stay where the term is defined, if all others keep to the same rule. */
    default boolean allows(Particles particles, int slot, double[] move) {
        return true;
    }

    /** What comes before each {@link #addTo}, once the ghosts have their positions. It is asked for just once. */
    default List<StepPhase> phases() {
        return List.of();
    }

    /** What must come before a {@link #measure} that gives each particle its share of some kinds of energy. */
    default List<StepPhase> phasesOfShares(List<String> kinds) {
        return List.of();
    }

    /** Adds the forces on the cell's own particles. */
    void addTo(Forces forces);

    /** Adds the cell's share of its energy, and of what else is asked for. */
    void measure(TermSums sums);
}
