package akkagjf.engine.lammps.state;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.lammps.computes.Computes;
import akkagjf.engine.lammps.computes.Values;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.expr.Evaluator;
import akkagjf.engine.lammps.fixes.Fixes;
import akkagjf.engine.lammps.fixes.IntegratorFixes;
import akkagjf.engine.measure.analysis.Body;
import akkagjf.engine.measure.observable.RequestedSamples;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The system at one step, for whatever is computed from it. It notes what it is asked for. */
public final class SystemView {
    /** What a value can depend on. */
    public enum Need {
        STEP,
        /** The steps since the run began. */
        ELAPSED,
        /** Numbers that differ at each call. */
        SEQUENCE,
        BOX,
        /** The energies and tensors of the {@code RequestedSamples}. */
        SUMS,
        /** Which atoms there are. */
        ATOMS,
        /** Where they are, and their velocities. */
        PLACES,
        /** Their forces, or the thermostat's velocities. */
        MOTION,
        /** What a fix has gathered. */
        HISTORY,
        CLOCK,
        UNKNOWN
    }

    // The sums are those of the Readout, and then the tail corrections.
    public static final int TAIL_ENERGY = RequestedSamples.MOMENTUM + 3;
    public static final int TAIL_VIRIAL = TAIL_ENERGY + 1;

    /** That part of the Coulomb energy. Sums that are made up, or that an older checkpoint has, end before it. */
    public static final int LONG_RANGE = TAIL_VIRIAL + 1;

    public final Script script;
    public final long step;
    public final boolean inRun;
    /** Whether it is asked just to learn the needs, so that nothing may be remembered or written. */
    public final boolean probing;

    public final Set<Need> needs = EnumSet.noneOf(Need.class);
    public final Evaluator evaluator = new Evaluator(this);
    /** The line on whose behalf it is asked. */
    public String place;

    private final @Nullable Box box;
    private final @Nullable Atoms atoms;
    private final double[] sums;
    private final Map<String, Values> known = new HashMap<>();
    private final Set<String> underWay = new HashSet<>();

    private SystemView(
            Script script,
            String place,
            long step,
            boolean inRun,
            boolean probing,
            @Nullable Box box,
            @Nullable Atoms atoms,
            double[] sums) {
        this.script = script;
        this.place = place;
        this.step = step;
        this.inRun = inRun;
        this.probing = probing;
        this.box = box;
        this.atoms = atoms;
        this.sums = sums;
    }

    public static SystemView between(Script script, String place) {
        return new SystemView(
                script,
                place,
                script.step(),
                false,
                false,
                script.atoms == null ? null : script.atoms.box,
                script.atoms,
                script.memory.get(Slots.SUMS));
    }

    /** A step of the coming run, with the atoms as they now are. */
    public static SystemView ahead(Script script, String place, long step, boolean probing) {
        return new SystemView(
                script,
                place,
                step,
                true,
                probing,
                requireNonNull(script.atoms).box,
                script.atoms,
                new double[TAIL_VIRIAL + 1]);
    }

    /** Of some atoms outside any run. */
    public static SystemView of(Script script, long step, Atoms atoms) {
        return new SystemView(script, "", step, false, false, atoms.box, atoms, new double[0]);
    }

    public static SystemView during(Script script, long step, Box box, Optional<Atoms> atoms, double[] sums) {
        return new SystemView(script, "", step, true, false, box, atoms.orElse(null), sums);
    }

    /** Whether it is asked in earnest, so that a value which the engine has not brought is an error. */
    public boolean expectsResults() {
        return !probing && !script.folders.isDryRun();
    }

    /** Whether its values are stand-ins. */
    public boolean isPretending() {
        return (probing && dependsOnState()) || (script.folders.isDryRun() && isMeasured());
    }

    /** Whether the vectors that it has given may be longer once the steps have been made. */
    public boolean hasGuessedLengths() {
        return (probing || script.folders.isDryRun()) && needs.contains(Need.HISTORY);
    }

    public boolean dependsOnState() {
        return Stream.of(Need.SUMS, Need.PLACES, Need.MOTION, Need.HISTORY, Need.UNKNOWN)
                .anyMatch(needs::contains);
    }

    /** Whether what it was asked for is known just by running. */
    boolean isMeasured() {
        return needs.contains(Need.SUMS)
                || needs.contains(Need.HISTORY)
                || needs.contains(Need.MOTION)
                || (needs.contains(Need.PLACES) && script.memory.get(Slots.MOVED))
                || (needs.contains(Need.BOX) && script.memory.get(Slots.BOX_MEASURED))
                || (needs.contains(Need.STEP) && script.memory.get(Slots.STEP_MEASURED));
    }

    public long step() {
        needs.add(Need.STEP);
        return step;
    }

    /** The present run, or the last. */
    public RunSpan span() {
        needs.add(Need.ELAPSED);
        return script.memory.get(RunSpan.PRESENT);
    }

    public double share() {
        return span().share(step);
    }

    public double runTime() {
        return (step - span().begin()) * script.dt();
    }

    public double[] sums() {
        needs.add(Need.SUMS);
        if (sums.length == 0 && !script.folders.isDryRun() && inRun) {
            throw new IllegalStateException("The sums were not asked for at step " + step);
        } else if (sums.length == 0) {
            throw error("energies and pressures have no value before the first run. Put run 0 before this line.");
        }
        return sums;
    }

    /** Whether the sums hold the present velocities. */
    public boolean hasKineticSums() {
        return inRun || (sums.length > 0 && !atoms().isStirred());
    }

    public Atoms atoms() {
        needs.add(Need.ATOMS);
        if (atoms == null) {
            throw error("there are no atoms yet. Put create_box or read_data before this line.");
        }
        return atoms;
    }

    /** The atoms, for their positions or on-site velocities. */
    public Atoms places() {
        needs.add(Need.PLACES);
        return atoms();
    }

    /** Those from which temperatures are right at a large step. */
    public Body.Vector velocities() {
        double[][] onsite = places().particles.velocity;
        boolean thermal = inRun && script.memory.get(Slots.IN_BATH);
        if (thermal) {
            needs.add(Need.MOTION);
        }
        return (thermal ? atoms().column(RequestedSamples.VELOCITY) : Optional.<Body.Vector>empty())
                .orElse((axis, slot) -> onsite[axis][slot]);
    }

    /** As the fixes leave them, without those of the bath. */
    public Body.Vector forces() {
        return IntegratorFixes.constrained(this, "");
    }

    /** The same before any fix has held an atom. */
    public Body.Vector freeForces() {
        needs.add(Need.MOTION);
        if (!inRun) {
            script.memory.set(Slots.FORCES_BETWEEN_RUNS, true);
        }
        return atoms().column(RequestedSamples.FORCE).orElseGet(() -> {
            double standIn = inRun
                            || script.folders.isDryRun()
                            || script.declared.get("run", "").isEmpty()
                    ? 0
                    : unknown("The force on an atom that has been changed since the last run");
            return (_, _) -> standIn;
        });
    }

    /** Without those of the bath. */
    public Body.Vector torques() {
        freeForces();
        return atoms().column(RequestedSamples.TORQUE).orElse((_, _) -> 0);
    }

    /** The velocities that dumps and formulas have: on-site, or under {@code fix brownian} the next step's move over its time. */
    public Body.Vector ownVelocities() {
        Atoms own = places();
        Body.Vector onsite = (axis, slot) -> own.particles.velocity[axis][slot];
        if (!inRun || !script.memory.get(Slots.OVERDAMPED)) {
            return onsite;
        }
        Body.Vector thermal = velocities();
        IntToDoubleFunction mass = masses();
        return own.model
                .filter(model -> model.thermostat().overdamped())
                .<Body.Vector>map(model -> (axis, slot) -> model.population()
                                .motions()
                                .get(own.particles.kind(slot))
                                .isFree(axis)
                        ? thermal.of(axis, slot)
                                * Math.sqrt(mass.applyAsDouble(slot)
                                        * script.units().kinetic
                                        / (2 * model.inertia(own.particles, slot)))
                        : onsite.of(axis, slot))
                .orElse(onsite);
    }

    public IntToDoubleFunction masses() {
        double[] masses = script.memory.get(Slots.MASSES);
        int[] types = atoms().particles.type;
        Particles particles = atoms().particles;
        return script.atomStyle().isOfSpheres()
                ? slot -> particles.get(Column.MASS, 0, slot)
                : slot -> masses[types[slot]];
    }

    public int[] members(String group) {
        return script.groups.slots(group, atoms(), place);
    }

    public Totals totals() {
        return inRun ? script.memory.get(Slots.TOTALS) : atoms == null ? Totals.NONE : atoms().totals(script);
    }

    /** The box's lowest corner for 0, and its highest for 1. */
    public double[] corner(int side) {
        needs.add(Need.BOX);
        if (box == null) {
            throw error("there is no box yet. Put create_box or read_data before this line.");
        }
        return ArrayMath.make(3, axis -> Boundaries.face(this, box, axis, side));
    }

    public double[] lengths() {
        return ArrayMath.zip(corner(1), corner(0), (high, low) -> high - low);
    }

    /** The area in two dimensions. */
    public double volume() {
        return Arrays.stream(lengths()).limit(script.dimension()).reduce(1, (a, b) -> a * b);
    }

    /** Those of {@code c_ID} or {@code f_ID}. */
    public Values values(String reference) {
        Values values = known.get(reference);
        if (values == null) {
            if (!underWay.add(reference) || underWay.size() > 40) {
                throw error(reference + " depends on itself, or on too long a chain of others. Break the circle.");
            }
            String id = reference.substring(2);
            values = reference.startsWith("c_") ? Computes.values(this, id) : Fixes.values(this, id);
            underWay.remove(reference);
            known.put(reference, values);
        }
        if (values.isUnknown()) {
            unknown(reference);
        }
        return values;
    }

    /** A fix may have new ones once it has acted. */
    public void forgetValues() {
        known.clear();
    }

    /** Warns that something has no value here, and gives NaN for it. */
    public double unknown(String what) {
        needs.add(Need.UNKNOWN);
        script.log.omit(
                place,
                what
                        + " cannot be computed here. A column of thermo output that needs it is left out, and other output has nan.");
        return Double.NaN;
    }

    public BadInputException error(String complaint) {
        return new BadInputException(place + ": " + complaint);
    }
}
