package akkagjf.engine.potential;

import java.util.List;

/**
 * The potentials of the bond and angle types. A list is empty if that kind exerts no force.
 *
 * @param excluded whether bonded pairs are left out of the pair sum
 */
public record Bonded(List<BondPotential> bonds, List<AnglePotential> angles, boolean excluded) {
    public static final Bonded NONE = new Bonded(List.of(), List.of(), false);

    public double longestBond() {
        return bonds.stream().mapToDouble(BondPotential::maxLength).max().orElse(0);
    }

    /** How far a particle must see: the end of an angle needs the other end. */
    public double reach() {
        return longestBond() * (angles.isEmpty() ? 1 : 2);
    }
}
