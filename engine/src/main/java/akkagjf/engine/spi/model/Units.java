package akkagjf.engine.spi.model;

import java.util.Locale;

/** A system of units, with LAMMPS's constants. */
public enum Units {
    LJ(1, 1, 1, 0, 1),
    REAL(0.0019872067, 48.88821291 * 48.88821291, 68568.415, 0.001, 332.06371),
    METAL(8.617343e-5, 1.0364269e-4, 1.6021765e6, 1, 14.399645);

    /** In energy per temperature. */
    public final double boltzmann;

    /** The energy of unit mass times unit velocity squared. */
    public final double kinetic;

    /** The pressure of unit energy per unit volume. */
    public final double pressure;

    /** The unit of time, or zero if it has no physical size. */
    public final double picoseconds;

    /** The energy of two unit charges at unit distance. */
    public final double coulomb;

    Units(double boltzmann, double kinetic, double pressure, double picoseconds, double coulomb) {
        this.coulomb = coulomb;
        this.boltzmann = boltzmann;
        this.kinetic = kinetic;
        this.pressure = pressure;
        this.picoseconds = picoseconds;
    }

    /** The name in run files and in LAMMPS. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Mass per volume in g/cm³, or as it is in reduced units. */
    public double density(double massPerVolume) {
        return this == LJ ? massPerVolume : massPerVolume / 0.602214129;
    }

    /** Energy per area in mN/m, or as it is in reduced units. */
    public double tension(double energyPerArea) {
        return energyPerArea * (this == LJ ? 1 : pressure * (this == REAL ? 0.0101325 : 0.01));
    }

    /** LAMMPS's default. */
    public double usualTimeStep() {
        return this == LJ ? 0.005 : 0.001 / picoseconds;
    }

    /** kT at an everyday temperature. */
    public double everydayEnergy() {
        return this == LJ ? 1 : 300 * boltzmann;
    }
}
