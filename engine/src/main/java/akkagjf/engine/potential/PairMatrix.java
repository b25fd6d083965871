package akkagjf.engine.potential;

import java.util.List;

/** The pair potential for every pair of types. */
public record PairMatrix(int types, List<PairPotential> potentials) {
    public static final PairMatrix NONE = new PairMatrix(0, List.of());

    public PairPotential between(int first, int second) {
        return potentials.get(first * types + second);
    }

    public boolean isEmpty() {
        return potentials.isEmpty();
    }

    /** The longest cutoff. */
    public double cutoff() {
        return potentials.stream().mapToDouble(PairPotential::cutoff).max().orElse(0);
    }
}
