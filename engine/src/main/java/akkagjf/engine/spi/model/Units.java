package akkagjf.engine.spi.model;

import java.util.Locale;

/** A system of units, with LAMMPS's constants. */
public enum Units {
    LJ(1, 1, 1, 0, 1),
    REAL(0.0019872067, 48.88821291 * 48.88821291, 68568.415, 0.001, 332.06371),
    METAL(8.617343e-5, 1.0364269e-4, 1.6021765e6, 1, 14.399645),
    SI(1.3806504e-23, 1, 1, 1e12, 8.9876e9),
    CGS(1.3806504e-16, 1, 1, 1e12, 1),
    MICRO(1.3806504e-8, 1, 1, 1e6, 8.987556e6),
    NANO(0.013806504, 1, 1, 1e3, 230.7078669);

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

    /** Whether lengths are in Å and masses in g/mol. */
    public boolean isAtomic() {
        return this == REAL || this == METAL;
    }

    /** The force on a unit charge in a unit field. In real units that is an electronvolt in kcal/mol. */
    public double field() {
        return this == REAL ? 23.060549 : 1;
    }

    /** The force between two elementary charges 1 Å apart, or 1 in reduced units. */
    public double elementaryForce() {
        double perLength = switch (this) {
            case LJ, REAL, METAL -> 1;
            case SI -> 1.6021765e-19 / 1e-10;
            case CGS -> 4.8032044e-10 / 1e-8;
            case MICRO -> 1.6021765e-7 / 1e-4;
            case NANO -> 1 / 0.1;
        };
        return coulomb * perLength * perLength;
    }

    /** Mass per volume, which atomic units give in g/cm³. */
    public double density(double massPerVolume) {
        return isAtomic() ? massPerVolume / 0.602214129 : massPerVolume;
    }

    /** Energy per area, which atomic units give in mN/m. */
    public double tension(double energyPerArea) {
        return energyPerArea * (!isAtomic() ? 1 : pressure * (this == REAL ? 0.0101325 : 0.01));
    }

    /** LAMMPS's default. */
    public double usualTimeStep() {
        return switch (this) {
            case LJ -> 0.005;
            case REAL, METAL -> 0.001 / picoseconds;
            case SI, CGS -> 1e-8;
            case MICRO -> 2;
            case NANO -> 0.00045;
        };
    }

    /** kT at an everyday temperature. */
    public double everydayEnergy() {
        return this == LJ ? 1 : 300 * boltzmann;
    }
}
