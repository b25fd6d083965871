package akkagjf.engine.script;

/** The ways in which a run differs from LAMMPS's that several commands state. */
final class Substitutions {
    static final String RANDOM =
            "Random numbers are this program's own, so positions and velocities that are drawn differ from LAMMPS's.";
    static final String LEVELS =
            "What changes over a run, the bath's temperature aside, does so in levels of up to 100 steps.";

    private Substitutions() {}
}
