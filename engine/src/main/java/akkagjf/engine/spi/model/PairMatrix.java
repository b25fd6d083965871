package akkagjf.engine.spi.model;

import akkagjf.engine.spi.potential.LennardJones;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.List;

/**
 * The pair potential for every pair of types.
 *
 * @param smallest if the potentials' lengths grow with the mean of a pair's two diameters, the diameter that they are given for; else zero
 * @param growth the most that they grow by
 */
public record PairMatrix(int types, List<PairPotential> potentials, double cutoff, double smallest, double growth) {
    public static final PairMatrix NONE = new PairMatrix(0, List.of());

    /** Its cutoff is the longest of theirs. */
    public PairMatrix(int types, List<PairPotential> potentials) {
        this(
                types,
                potentials,
                potentials.stream().mapToDouble(PairPotential::cutoff).max().orElse(0),
                0,
                1);
    }

    /** The same for spheres of a range of diameters. */
    public PairMatrix sized(double least, double most) {
        return new PairMatrix(types, potentials, cutoff * (most / least) * (1 + 1e-6), least, most / least);
    }

    public boolean isSized() {
        return smallest > 0;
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
}
