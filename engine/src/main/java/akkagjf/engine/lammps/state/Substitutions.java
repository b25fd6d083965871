package akkagjf.engine.lammps.state;

/** The ways in which a run differs from LAMMPS's that several commands state. */
public final class Substitutions {
    public static final String RANDOM =
            "Random numbers are this program's own, so positions and velocities that are drawn differ from LAMMPS's.";
    static final String LEVELS =
            "What changes over a run, the bath's temperature aside, does so in levels of up to 100 steps.";

    private Substitutions() {}
}
