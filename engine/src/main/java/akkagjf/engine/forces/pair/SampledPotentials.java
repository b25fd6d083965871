package akkagjf.engine.forces.pair;

import akkagjf.engine.spi.potential.PairPotential;
import akkagjf.engine.spi.potential.Radial;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The potentials by pair of types, in their quickest form for sums of the energy and the virial. Where that gives NaN,
 * the potential itself must be asked. A run's cells share them.
 */
final class SampledPotentials {
    /** With more potentials than this, the tables would be too large to pay. */
    private static final int MOST_TABLES = 256;

    private final PairTerms terms;
    private final boolean dear;
    private final Map<Boolean, Radial[]> made = new ConcurrentHashMap<>();

    /** Kept, since the sums ask for each cluster, and a method reference would be allocated each time. */
    private final Function<Boolean, Radial[]> maker = this::make;

    /** @param dear whether the potentials cost more than a look-up */
    SampledPotentials(PairTerms terms, boolean dear) {
        this.terms = terms;
        this.dear = dear;
    }

    /** As the run reports them. */
    Radial[] reported() {
        return made.computeIfAbsent(false, maker);
    }

    /** With energies that end at zero. */
    Radial[] continuous() {
        return made.computeIfAbsent(true, maker);
    }

    private Radial[] make(boolean continuous) {
        List<PairPotential> all = terms.potentials.potentials();
        boolean tabulated = dear && Set.copyOf(all).size() <= MOST_TABLES;
        Map<PairPotential, Radial> forms = new HashMap<>();
        return IntStream.range(0, all.size())
                .mapToObj(pair -> forms.computeIfAbsent(all.get(pair), potential -> {
                    PairPotential wanted = continuous ? potential.continuous() : potential;
                    double end = potential.cutoff() * potential.cutoff();
                    return tabulated && end > 0
                            ? new CubicTable(
                                    wanted,
                                    Math.clamp(terms.length2(terms.coreBits[pair]), end / 4096, end),
                                    end * (1 + 1e-6))
                            : wanted;
                }))
                .toArray(Radial[]::new);
    }
}
