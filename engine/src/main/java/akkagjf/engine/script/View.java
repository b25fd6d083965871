package akkagjf.engine.script;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.observe.Readout;
import akkagjf.engine.space.Box;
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
final class View {
    /** What a value can depend on. */
    enum Need {
        STEP,
        /** The steps since the run began. */
        ELAPSED,
        /** Numbers that differ at each call. */
        SEQUENCE,
        BOX,
        /** The energies and tensors of the {@code Readout}. */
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
    static final int TAIL_ENERGY = Readout.MOMENTUM + 3;
    static final int TAIL_VIRIAL = TAIL_ENERGY + 1;

    final Script script;
    final long step;
    final boolean inRun;
    /** Whether it is asked just to learn the needs, so that nothing may be remembered or written. */
    final boolean probing;

    final Set<Need> needs = EnumSet.noneOf(Need.class);
    final Evaluator evaluator = new Evaluator(this);
    /** The line on whose behalf it is asked. */
    String place;

    private final @Nullable Box box;
    private final @Nullable Atoms atoms;
    private final double[] sums;
    private final Map<String, Values> known = new HashMap<>();
    private final Set<String> underWay = new HashSet<>();

    private View(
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

    static View between(Script script, String place) {
        return new View(
                script,
                place,
                script.step(),
                false,
                false,
                script.atoms == null ? null : script.atoms.box,
                script.atoms,
                script.numbers("sums"));
    }

    /** A step of the coming run, with the atoms as they now are. */
    static View ahead(Script script, String place, long step, boolean probing) {
        return new View(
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
    static View of(Script script, long step, Atoms atoms) {
        return new View(script, "", step, false, false, atoms.box, atoms, new double[0]);
    }

    static View during(Script script, long step, Box box, Optional<Atoms> atoms, double[] sums) {
        return new View(script, "", step, true, false, box, atoms.orElse(null), sums);
    }

    /** Whether its values are stand-ins. */
    boolean isPretending() {
        return (probing && dependsOnState()) || (script.folders.isRehearsal() && isMeasured());
    }

    /** Whether the vectors that it has given may be longer once the steps have been made. */
    boolean hasGuessedLengths() {
        return (probing || script.folders.isRehearsal()) && needs.contains(Need.HISTORY);
    }

    boolean dependsOnState() {
        return Stream.of(Need.SUMS, Need.PLACES, Need.MOTION, Need.HISTORY, Need.UNKNOWN)
                .anyMatch(needs::contains);
    }

    /** Whether what it was asked for is known just by running. */
    boolean isMeasured() {
        return needs.contains(Need.SUMS)
                || needs.contains(Need.HISTORY)
                || needs.contains(Need.MOTION)
                || (needs.contains(Need.PLACES) && script.number("moved") > 0)
                || (needs.contains(Need.BOX) && script.number("box measured") > 0)
                || (needs.contains(Need.STEP) && script.number("step measured") > 0);
    }

    long step() {
        needs.add(Need.STEP);
        return step;
    }

    /** The present run, or the last. */
    Span span() {
        needs.add(Need.ELAPSED);
        return Span.recall(script);
    }

    double share() {
        return span().share(step);
    }

    double runTime() {
        return (step - span().begin()) * script.dt();
    }

    double[] sums() {
        needs.add(Need.SUMS);
        if (sums.length == 0 && !script.folders.isRehearsal() && inRun) {
            throw new IllegalStateException("The sums were not asked for at step " + step);
        } else if (sums.length == 0) {
            throw error("energies and pressures have no value before the first run. Put run 0 before this line.");
        }
        return sums;
    }

    /** Whether the sums hold the present velocities. */
    boolean hasKineticSums() {
        return inRun || (sums.length > 0 && !atoms().isStirred());
    }

    Atoms atoms() {
        needs.add(Need.ATOMS);
        if (atoms == null) {
            throw error("there are no atoms yet. Put create_box or read_data before this line.");
        }
        return atoms;
    }

    /** The atoms, for their positions or on-site velocities. */
    Atoms places() {
        needs.add(Need.PLACES);
        return atoms();
    }

    /** Those from which temperatures are right at a large step. */
    Body.Vector velocities() {
        double[][] onsite = places().particles.velocity;
        boolean thermal = inRun && script.number("in a bath") > 0;
        if (thermal) {
            needs.add(Need.MOTION);
        }
        return (thermal ? atoms().column(Readout.VELOCITY) : Optional.<Body.Vector>empty())
                .orElse((axis, slot) -> onsite[axis][slot]);
    }

    /** As the fixes leave them, without those of the bath. */
    Body.Vector forces() {
        return Integrators.constrained(this, "");
    }

    /** The same before any fix has held an atom. */
    Body.Vector freeForces() {
        needs.add(Need.MOTION);
        if (!inRun) {
            script.remember(Agenda.FORCES_BETWEEN_RUNS, 1);
        }
        return atoms().column(Readout.FORCE).orElseGet(() -> {
            double standIn = inRun
                            || script.folders.isRehearsal()
                            || script.declared.get("run", "").isEmpty()
                    ? 0
                    : unknown("The force on an atom that has been changed since the last run");
            return (_, _) -> standIn;
        });
    }

    IntToDoubleFunction masses() {
        double[] masses = script.numbers("masses");
        int[] types = atoms().particles.type;
        return slot -> masses[types[slot]];
    }

    int[] members(String group) {
        return script.groups.slots(group, atoms(), place);
    }

    /** The atoms, their mass, and the numbers of bonds, angles, dihedrals and impropers. */
    double[] totals() {
        return inRun ? script.numbers("totals") : atoms == null ? new double[6] : atoms().totals(script);
    }

    /** The box's lowest corner for 0, and its highest for 1. */
    double[] corner(int side) {
        needs.add(Need.BOX);
        if (box == null) {
            throw error("there is no box yet. Put create_box or read_data before this line.");
        }
        return Lanes.make(3, axis -> Walled.face(this, box, axis, side));
    }

    double[] lengths() {
        return Lanes.zip(corner(1), corner(0), (high, low) -> high - low);
    }

    /** The area in two dimensions. */
    double volume() {
        return Arrays.stream(lengths()).limit(script.dimension()).reduce(1, (a, b) -> a * b);
    }

    /** Those of {@code c_ID} or {@code f_ID}. */
    Values values(String reference) {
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
    void forgetValues() {
        known.clear();
    }

    /** Warns that something has no value here, and gives NaN for it. */
    double unknown(String what) {
        needs.add(Need.UNKNOWN);
        script.remarks.omit(
                place,
                what
                        + " cannot be computed here. A column of thermo output that needs it is left out, and other output has nan.");
        return Double.NaN;
    }

    BadInputException error(String complaint) {
        return new BadInputException(place + ": " + complaint);
    }
}
