package akkagjf.engine.observe;

/** The parts of the potential energy at one step, and the virial Σ r·f without the tail. */
public record Energies(double pair, double bond, double angle, double tether, double tail, double virial) {
    public double potential() {
        return pair + bond + angle + tether + tail;
    }
}
