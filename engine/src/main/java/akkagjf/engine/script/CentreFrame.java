package akkagjf.engine.script;

import akkagjf.engine.failure.Words;
import akkagjf.engine.observe.Readout;
import akkagjf.engine.space.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * {@code zero yes}, {@code fix momentum} and {@code fix recenter}. Along an axis on which nothing marks a place, they
 * change just how the centre of mass moves. So the run goes on without them, and its output is seen from that centre.
 */
final class CentreFrame {
    /** For each axis, where the centre is held as a share of the box, or NaN; and then 1 for each on which it is at rest. */
    static final String KEPT = "frame";

    private final Draft draft;
    private final boolean[] anchored = new boolean[3];
    private final List<Runnable> requests = new ArrayList<>();
    private final double[] frame = {Double.NaN, Double.NaN, Double.NaN, 0, 0, 0};
    private Optional<Line> followed = Optional.empty();

    CentreFrame(Draft draft) {
        this.draft = draft;
    }

    /** Notes that something acts from outside along an axis. */
    void anchor(int axis) {
        anchored[axis] = true;
    }

    void anchor() {
        Arrays.fill(anchored, true);
    }

    void zeroNoise(Line fix) {
        requests.add(() -> {
            if (isOfAll(fix.word(2), fix) && draft.mobility.isUniform() && axes().allMatch(this::isFree)) {
                axes().forEach(axis -> stop(fix, axis));
            } else {
                draft.group(fix, Draft.name(fix), draft.ids(fix), Map.of("zero-noise", true));
            }
        });
    }

    static void momentum(Draft draft, Args args) {
        CentreFrame own = draft.frame;
        args.whole(1);
        args.keywords(keyword -> {
            if (!keyword.equals("linear")) {
                throw args.unsupported(Words.quoted(keyword), "Use linear alone.");
            }
            double[] flags = args.triple();
            own.requests.add(() -> own.axes().filter(axis -> flags[axis] != 0).forEach(axis -> {
                own.require(args, axis, own.isOfAll(args.line.word(2), args.line) && draft.mobility.isUniform());
                own.stop(args.line, axis);
            }));
        });
    }

    static void recenter(Draft draft, Args args) {
        CentreFrame own = draft.frame;
        List<String> places = List.of(args.word(), args.word(), args.word());
        String shifted = args.option("shift").isEmpty() ? args.line.word(2) : args.option("shift");
        boolean shares = args.option("units").equals("fraction");
        double[] scale = args.scale();
        args.keywords(keyword -> args.word(keyword, "shift|units"));
        own.requests.add(() -> own.axes()
                .filter(axis -> !places.get(axis).equals("NULL"))
                .forEach(axis -> {
                    own.require(args, axis, own.isOfAll(shifted, args.line));
                    String place = places.get(axis);
                    own.frame[axis] = place.equals("INIT")
                            ? own.share(args.line, axis)
                            : shares
                                    ? args.number(place)
                                    : (scale[axis] * args.number(place) - draft.atoms.box.origin(axis))
                                            / draft.atoms.box.length(axis);
                    own.followed = Optional.of(args.line);
                }));
    }

    /** Decides the frame, once all fixes are known. */
    void finish() {
        Script script = draft.script;
        if (!draft.mobility.idle().isEmpty()) {
            anchor();
        }
        requests.stream().filter(_ -> draft.span.isDynamic()).forEach(Runnable::run);
        double[] before = script.numbers(KEPT);
        boolean goesOn = before.length > 0
                && draft.atoms.untouched != null
                && axes().allMatch(axis -> Double.isNaN(before[axis])
                        || (isFree(axis)
                                && (!draft.span.isDynamic()
                                        || (!Double.isNaN(frame[axis]) && before[3 + axis] <= frame[3 + axis]))));
        if (before.length > 0 && !goesOn) {
            // The engine must now take up the positions as they were reported.
            draft.atoms.change(draft.line);
            script.memory.remove(KEPT);
        }
        followed.ifPresent(fix -> {
            script.remarks.substitute(
                    fix,
                    "zero yes, fix momentum and fix recenter are carried out by writing the script's output in the frame of the centre of mass, which is equivalent here.");
            script.remember(KEPT, frame);
            script.declared.put(KEPT, "", fix);
        });
    }

    /** Moves the atoms of a view into the frame. */
    static void apply(View view) {
        double[] frame = view.script.numbers(KEPT);
        if (frame.length == 0) {
            return;
        }
        Atoms atoms = view.atoms();
        String group = view.script.declared.get(KEPT, "").orElseThrow().word(2);
        double[] centre = Body.of(view, view.script.groups.has(group) ? group : Groups.ALL)
                .centre();
        Body all = Body.of(view, Groups.ALL);
        int thermal = atoms.model.map(model -> model.column(Readout.VELOCITY)).orElse(-1);
        for (int axis = 0; axis < 3; axis++) {
            long shift = Double.isNaN(frame[axis])
                    ? 0
                    : Math.round((frame[axis] - (centre[axis] - atoms.box.origin(axis)) / atoms.box.length(axis))
                            * Box.TICKS);
            long[] ticks = atoms.particles.ticks[axis];
            Arrays.stream(all.slots()).forEach(slot -> ticks[slot] += shift);
            for (double[] velocity : frame[3 + axis] == 0
                    ? List.<double[]>of()
                    : thermal < 0
                            ? List.of(atoms.particles.velocity[axis])
                            : List.of(atoms.particles.velocity[axis], atoms.particles.memory[thermal + axis])) {
                double drift = all.mean((_, slot) -> velocity[slot])[0];
                Arrays.stream(all.slots()).forEach(slot -> velocity[slot] -= drift);
            }
        }
    }

    /** Takes the centre's motion out of the sums. */
    static void apply(Script script, double[] sums) {
        double[] frame = script.numbers(KEPT);
        double[] whole = Arrays.copyOfRange(sums, Readout.MOMENTUM, Readout.MOMENTUM + 3);
        double[] left = Lanes.make(3, axis -> frame.length > 0 && frame[3 + axis] > 0 ? 0 : whole[axis]);
        double[] removed = Lanes.zip(
                Body.square(whole),
                Body.square(left),
                (a, b) -> (a - b) / (script.numbers("totals")[1] * script.units().kinetic));
        IntStream.range(0, 6).forEach(nth -> sums[Readout.KINETIC + nth] -= removed[nth]);
        System.arraycopy(left, 0, sums, Readout.MOMENTUM, 3);
    }

    private void stop(Line fix, int axis) {
        frame[3 + axis] = 1;
        frame[axis] = Double.isNaN(frame[axis]) ? share(fix, axis) : frame[axis];
        followed = followed.or(() -> Optional.of(fix));
    }

    private double share(Line fix, int axis) {
        return (Body.of(View.between(draft.script, fix.place()), fix.word(2)).centre()[axis]
                        - draft.atoms.box.origin(axis))
                / draft.atoms.box.length(axis);
    }

    private void require(Args args, int axis, boolean ofAll) {
        if (!ofAll || !isFree(axis)) {
            throw args.unsupported(
                    "a part of the atoms, unlike frictions, or an axis that has walls, ends, fields or held atoms",
                    "It would then change the physics. Remove it, use zero yes, or tie the centre with fix spring tether.");
        }
    }

    private boolean isOfAll(String group, Line fix) {
        return draft.script.groups.slots(group, draft.atoms, fix.place()).length == draft.atoms.count();
    }

    private boolean isFree(int axis) {
        return !anchored[axis] && draft.atoms.box.isPeriodic(axis);
    }

    private IntStream axes() {
        return IntStream.range(0, draft.script.dimension());
    }
}
