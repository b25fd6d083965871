package akkagjf.engine.lammps.state;

/** The {@link Slot}s that several commands share. Any other is declared in the class that uses it. */
public final class Slots {
    /** The script's own count of steps, which {@code reset_timestep} may have changed. */
    public static final Slot<Long> STEP = Slot.whole("step");

    /** The step at which the clock was last set, and the time then. */
    public static final Slot<Long> CLOCK_STEP = Slot.whole("time step");

    public static final Slot<Double> CLOCK_TIME = Slot.number("time");

    /** How far that count is ahead of the engine's. */
    public static final Slot<Long> OFFSET = Slot.whole("offset");

    /** By type; zero for one that has none yet. */
    public static final Slot<double[]> MASSES = Slot.numbers("masses");

    /** The lattice's, along each axis. */
    public static final Slot<double[]> SPACING = Slot.numbers("spacing", 1, 1, 1);

    /** The lower and then the upper faces that the script has given its box, before any shrink-wrapping. */
    public static final Slot<double[]> FACES = Slot.numbers("faces");

    /** Those of the atoms as the present run began. */
    public static final Slot<Totals> TOTALS =
            new Slot<>("totals", Totals.NONE.toNumbers(), Totals::of, Totals::toNumbers);

    /** The energies and tensors of the last sample. */
    public static final Slot<double[]> SUMS = Slot.numbers("sums");

    /** By type, when the atoms were last changed. */
    public static final Slot<double[]> LONGEST_BONDS = Slot.numbers("longest bonds");

    /** An estimate, from which a run without a bath takes the range of its forces. */
    public static final Slot<Double> TEMPERATURE = Slot.number("warmth");

    /** In the last run: the longest cutoff of any pair of types, how far any pair force reached, and the shortest cutoff. */
    public static final Slot<Double> CUTOFF = Slot.number("cutoff");

    public static final Slot<Double> FORCE_CUTOFF = Slot.number("force cutoff");
    public static final Slot<Double> SHORTEST_CUTOFF = Slot.number("shortest cutoff");

    /** Whether a run has changed the positions, the box or the step in a way that a dry run cannot know. */
    public static final Slot<Boolean> MOVED = Slot.flag("moved");

    public static final Slot<Boolean> BOX_MEASURED = Slot.flag("box measured");
    public static final Slot<Boolean> STEP_MEASURED = Slot.flag("step measured");

    public static final Slot<Boolean> IN_BATH = Slot.flag("in a bath");
    public static final Slot<Boolean> OVERDAMPED = Slot.flag("overdamped");

    /** By group, the degrees of freedom that bodies and constraints took from it in the last run. */
    public static final Slot<Double> LOST_FREEDOM = Slot.number("lost freedom");

    public static final Slot<Long> BAROSTAT_STEPS = Slot.whole("tuned");

    /** How many the command {@code restart} has written, where two names take turns. */
    public static final Slot<Long> RESTART_FILES = Slot.whole("restarts");

    /** Whether the engine has had the atoms. */
    public static final Slot<Boolean> HANDED_OVER = Slot.flag("handed over").lasting();

    /** Whether a command looks at the forces between two runs, so that each run must leave them behind. */
    public static final Slot<Boolean> FORCES_BETWEEN_RUNS =
            Slot.flag("forces between runs").lasting();

    /** Of a fix, compute or dump: whether it has been part of a run, and whether it has begun its file. */
    public static final Slot<Boolean> HAS_RUN = Slot.flag("runs");

    public static final Slot<Boolean> OPENED = Slot.flag("opened");

    /** Of a fix: for each of its inputs, 1 if it grows with the number of atoms. */
    public static final Slot<double[]> EXTENSIVE = Slot.numbers("extensive");

    private Slots() {}
}
