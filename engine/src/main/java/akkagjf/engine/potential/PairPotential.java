package akkagjf.engine.potential;

/** A pair potential. The formulas ignore the cutoff; the caller applies it. */
public interface PairPotential extends Radial {
    double cutoff();

    /** A typical energy, such as the depth of the well, which sets the resolution of the integer force sums. */
    double energyScale();

    /** The distance below which the potential is not defined. */
    default double innerLimit() {
        return 0;
    }
}
