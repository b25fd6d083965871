package akkagjf.engine.forces.potential;

import akkagjf.engine.spi.model.PairMatrix;
import akkagjf.engine.spi.potential.PairPotential;
import java.util.stream.IntStream;

/** The sum of two potentials, each up to its own cutoff. The longer one is the first. */
public record Overlay(PairPotential longer, PairPotential shorter) implements PairPotential {
    public static PairPotential of(PairPotential a, PairPotential b) {
        return b.cutoff() == 0
                ? a
                : a.cutoff() == 0 ? b : a.cutoff() >= b.cutoff() ? new Overlay(a, b) : new Overlay(b, a);
    }

    @Override
    public double energy(double r2) {
        return longer.energy(r2) + (reaches(r2) ? shorter.energy(r2) : 0);
    }

    @Override
    public double virial(double r2) {
        return longer.virial(r2) + (reaches(r2) ? shorter.virial(r2) : 0);
    }

    @Override
    public double laplacian(double r2) {
        return longer.laplacian(r2) + (reaches(r2) ? shorter.laplacian(r2) : 0);
    }

    @Override
    public double cutoff() {
        return longer.cutoff();
    }

    /** Where the shorter one ends, if its force does so at zero. A jump within rounding of an edge would go unseen. */
    @Override
    public double joint() {
        double end = shorter.cutoff() * shorter.cutoff();
        boolean fades = Math.abs(shorter.virial(end)) <= 1e-6 * Math.abs(shorter.virial(0.9 * end));
        return fades && shorter.cutoff() < longer.cutoff() ? shorter.cutoff() : longer.joint();
    }

    @Override
    public double innerLimit() {
        return Math.max(longer.innerLimit(), shorter.innerLimit());
    }

    @Override
    public PairPotential continuous() {
        return new Overlay(longer.continuous(), shorter.continuous());
    }

    private boolean reaches(double r2) {
        return shorter.cutoff() == longer.cutoff() || r2 < shorter.cutoff() * shorter.cutoff();
    }

    /** The sum of two matrices, of which either may be empty. */
    public static PairMatrix of(PairMatrix first, PairMatrix second) {
        return first.isEmpty()
                ? second
                : second.isEmpty()
                        ? first
                        : new PairMatrix(
                                first.types(),
                                IntStream.range(0, first.potentials().size())
                                        .mapToObj(pair -> of(
                                                first.potentials().get(pair),
                                                second.potentials().get(pair)))
                                        .toList());
    }
}
