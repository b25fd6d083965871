package akkagjf.engine.spi.model;

import akkagjf.engine.spi.potential.AnglePotential;
import akkagjf.engine.spi.potential.BondPotential;
import akkagjf.engine.spi.potential.Smooth;
import java.util.List;

/**
 * The potentials of the bond, angle, dihedral and improper types. A list is empty if that kind exerts no force.
 *
 * @param pairWeights for the pair sum
 * @param coulombWeights for the forces between charges
 */
public record Bonded(
        List<BondPotential> bonds,
        List<AnglePotential> angles,
        List<Smooth> dihedrals,
        List<Smooth> impropers,
        Weights pairWeights,
        Weights coulombWeights) {
    public static final Bonded NONE =
            new Bonded(List.of(), List.of(), List.of(), List.of(), Weights.FULL, Weights.FULL);

    public double longestBond() {
        return bonds.stream().mapToDouble(BondPotential::maxLength).max().orElse(0);
    }

    /** How far a particle must see: the end of an angle or a dihedral needs the other end. */
    public double reach() {
        return longestBond() * (!dihedrals.isEmpty() || !impropers.isEmpty() ? 3 : angles.isEmpty() ? 1 : 2);
    }
}
