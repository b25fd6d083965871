package akkagjf.engine.potential;

import java.util.List;
import java.util.stream.IntStream;

/** The pair potential for every pair of types. */
public record PairMatrix(int types, List<PairPotential> potentials, double cutoff) {
    public static final PairMatrix NONE = new PairMatrix(0, List.of());

    /** Its cutoff is the longest of theirs. */
    public PairMatrix(int types, List<PairPotential> potentials) {
        this(
                types,
                potentials,
                potentials.stream().mapToDouble(PairPotential::cutoff).max().orElse(0));
    }

    public PairPotential between(int first, int second) {
        return potentials.get(first * types + second);
    }

    public boolean isEmpty() {
        return potentials.isEmpty();
    }

    /** The potential of a pair of types that feel nothing. It has the form of Lennard-Jones, which keeps that kernel. */
    public static PairPotential noForce() {
        return new LennardJones(0, 1, 0);
    }

    public PairMatrix plus(PairMatrix other) {
        return isEmpty()
                ? other
                : other.isEmpty()
                        ? this
                        : new PairMatrix(
                                types,
                                IntStream.range(0, types * types)
                                        .mapToObj(pair -> Overlay.of(potentials.get(pair), other.potentials.get(pair)))
                                        .toList());
    }
}
