package akkagjf.engine.measure.observable;

/**
 * The parts of the potential energy at one step.
 *
 * @param external that of tethers, springs and fields
 * @param virial Σ r·f between particles, without the tail
 */
public record Energies(
        double pair,
        double bond,
        double angle,
        double external,
        double wall,
        double coulomb,
        double dihedral,
        double improper,
        double tail,
        double virial) {
    public double potential() {
        return pair + bond + angle + external + tail + wall + coulomb + dihedral + improper;
    }
}
