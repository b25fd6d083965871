package akkagjf.engine.lammps.fixes;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.measure.observable.RequestedSamples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * {@code zero yes}, {@code fix momentum} and {@code fix recenter}. Along an axis with no wall, tether or field, they
 * change just how the centre of mass moves. So the run goes on without them, and its output is shifted to where they
 * would have that centre. Anywhere else they change the physics, and are carried out in the steps.
 */
public final class CentreFrame {
    /** Where the {@link CentrePath} of the present run is remembered. */
    public static final Slot<double[]> KEPT = Slot.numbers("frame");

    private static final Keywords RECENTER = new Keywords("shift WORD, units box|lattice|fraction");

    private final StageBuilder builder;
    private final boolean[] anchored = new boolean[3];
    private final List<Runnable> requests = new ArrayList<>();

    /** For each fix momentum and fix recenter, whether a shift of the output can stand for it. */
    private final List<BooleanSupplier> shiftable = new ArrayList<>();

    /** For each axis: whether the bath's noise leaves the centre alone, the step that stops it, and where it is held. */
    private final boolean[] steadied = new boolean[3];

    private final double[] stop = ArrayMath.make(3, _ -> Double.POSITIVE_INFINITY);
    private final double[] held = ArrayMath.make(3, _ -> Double.NaN);
    private Optional<Line> followed = Optional.empty();

    public CentreFrame(StageBuilder builder) {
        this.builder = builder;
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
            if (isOfAll(fix.word(2), fix) && builder.mobility.isUniform() && axes().allMatch(this::isFree)) {
                axes().forEach(axis -> steady(fix, axis));
            } else {
                builder.group(fix, StageBuilder.name(fix), builder.ids(fix), Map.of("zero-noise", true));
            }
        });
    }

    static void momentum(StageBuilder builder, Args args) {
        CentreFrame own = builder.frame;
        long every = args.whole(1);
        double[] flags = new double[3];
        Set<String> given = new HashSet<>();
        args.keywords("linear angular rescale", keyword -> {
            given.add(keyword);
            System.arraycopy(keyword.equals("linear") ? args.triple() : flags, 0, flags, 0, 3);
        });
        int[] axes = own.axes().filter(axis -> flags[axis] != 0).toArray();
        BooleanSupplier shifts = () -> Set.of("linear").containsAll(given)
                && own.isOfAll(args.line.word(2), args.line)
                && builder.mobility.isUniform()
                && Arrays.stream(axes).allMatch(own::isFree);
        // Without inertia there is no momentum to take.
        own.shiftable.add(() -> shifts.getAsBoolean() || builder.mobility.isOverdamped());
        own.requests.add(() -> {
            if (shifts.getAsBoolean()) {
                for (int axis : axes) {
                    own.steady(args.line, axis);
                    own.stop[axis] = Math.min(
                            own.stop[axis], (double) (builder.span.first() + every - builder.span.first() % every));
                }
            } else if (!builder.mobility.isOverdamped()) {
                own.noteBodies(args.line, builder.ids(args.line));
                builder.group(
                        args.line,
                        StageBuilder.name(args.line),
                        builder.ids(args.line),
                        Map.of(
                                "momentum",
                                Map.of(
                                        "every",
                                        every,
                                        "phase",
                                        Math.floorMod(-builder.script.memory.get(Slots.OFFSET), every),
                                        "linear",
                                        axes.length == 0
                                                ? "none"
                                                : Arrays.stream(axes)
                                                        .mapToObj(Args.AXES::get)
                                                        .collect(Collectors.joining()),
                                        "angular",
                                        given.contains("angular"),
                                        "rescale",
                                        given.contains("rescale"))));
            }
        });
    }

    static void recenter(StageBuilder builder, Args args) {
        CentreFrame own = builder.frame;
        double[] scale = args.expect(RECENTER).scale();
        String shifted = args.has("shift") ? args.option("shift") : args.line.word(2);
        Box box = builder.atoms.box;
        boolean fraction = args.option("units").equals("fraction");
        double[] shares = ArrayMath.make(
                3,
                axis -> args.take("NULL")
                        ? Double.NaN
                        : args.take("INIT")
                                ? own.share(args.line, axis)
                                : fraction
                                        ? args.number()
                                        : (scale[axis] * args.number() - box.origin(axis)) / box.length(axis));
        int[] axes = own.axes().filter(axis -> !Double.isNaN(shares[axis])).toArray();
        BooleanSupplier shifts =
                () -> own.isOfAll(shifted, args.line) && Arrays.stream(axes).allMatch(own::isFree);
        own.shiftable.add(() -> axes.length == 0 || shifts.getAsBoolean());
        own.requests.add(() -> {
            if (axes.length > 0 && shifts.getAsBoolean()) {
                Arrays.stream(axes).forEach(axis -> own.held[axis] = shares[axis]);
                own.followed = Optional.of(args.line);
            } else if (axes.length > 0) {
                String name = StageBuilder.name(args.line);
                BitSet moved = builder.script.groups.ids(shifted, builder.atoms, args.line.place());
                Map<String, Object> keys = new TreeMap<>(Map.of("fraction", fraction, "shift", name + "-shifted"));
                Arrays.stream(axes)
                        .forEach(axis -> keys.put(
                                Args.AXES.get(axis),
                                fraction ? shares[axis] : box.origin(axis) + shares[axis] * box.length(axis)));
                own.noteBodies(args.line, moved);
                builder.group(args.line, name + "-shifted", moved, Map.of());
                builder.group(
                        args.line, name, moved.isEmpty() ? moved : builder.ids(args.line), Map.of("recenter", keys));
            }
        });
    }

    private void noteBodies(Line fix, BitSet ids) {
        if (builder.bodies.hasRigid(ids)) {
            builder.script.log.substitute(
                    fix,
                    "fix " + fix.word(3) + " acts on rigid bodies here. In LAMMPS they undo it in their next step.");
        }
    }

    /** Decides the frame, once all fixes are known. */
    public void finish() {
        Script script = builder.script;
        boolean dynamic = builder.span.isDynamic();
        if (!builder.mobility.idle().isEmpty()
                || (dynamic && !shiftable.stream().allMatch(BooleanSupplier::getAsBoolean))) {
            anchor();
        }
        requests.stream().filter(_ -> dynamic).forEach(Runnable::run);
        Optional<CentrePath> before = CentrePath.recall(script);
        boolean goesOn = before.isPresent()
                && builder.atoms.untouched != null
                && builder.atoms.newVelocities.stream()
                        .allMatch(each -> each.ids().cardinality() == builder.atoms.count())
                && axes().allMatch(axis -> !before.get().shifts(axis)
                        || (isFree(axis)
                                && (!dynamic
                                        || steadied[axis]
                                        || (!Double.isNaN(held[axis])
                                                && !before.get().steadied()[axis]))));
        if (before.isPresent() && !goesOn) {
            // The engine must now take up the positions as they were reported.
            builder.atoms.change(builder.line);
            script.memory.remove(KEPT);
        } else if (before.isPresent() && !dynamic) {
            Line fix = script.declared.get(KEPT.name(), "").orElseThrow();
            remember(fix, before.get().steadied(), axis -> before.get().shifts(axis));
        }
        followed.ifPresent(fix -> {
            script.log.substitute(
                    fix,
                    "zero yes, fix momentum and fix recenter are carried out by moving the script's output with the centre of mass. That leaves out the noise that the centre would get between two stops.");
            remember(fix, steadied, axis -> steadied[axis] || !Double.isNaN(held[axis]));
        });
    }

    /** Moves the atoms of a view into the frame. */
    public static void apply(SystemView view) {
        CentrePath.recall(view.script).ifPresent(path -> apply(view, path));
    }

    /** Gives the sums of a step the centre's motion. */
    public static void apply(Script script, long step, double[] sums) {
        double mass = script.memory.get(Slots.TOTALS).mass() * script.units().kinetic;
        double[] whole = Arrays.copyOfRange(sums, RequestedSamples.MOMENTUM, RequestedSamples.MOMENTUM + 3);
        Optional<CentrePath> path = CentrePath.recall(script);
        double[] left = ArrayMath.make(
                3,
                axis -> path.filter(own -> own.steadied()[axis])
                        .map(own -> mass * own.velocity(axis, step))
                        .orElse(whole[axis]));
        double[] removed = ArrayMath.zip(AtomSet.square(whole), AtomSet.square(left), (a, b) -> (a - b) / mass);
        IntStream.range(0, 6).forEach(nth -> sums[RequestedSamples.KINETIC + nth] -= removed[nth]);
        System.arraycopy(left, 0, sums, RequestedSamples.MOMENTUM, 3);
    }

    private static void apply(SystemView view, CentrePath path) {
        Atoms atoms = view.atoms();
        double[] centre = followed(
                        view, view.script.declared.get(KEPT.name(), "").orElseThrow())
                .centre();
        AtomSet all = AtomSet.of(view, Groups.ALL);
        int thermal = atoms.particles.first(RequestedSamples.VELOCITY);
        for (int axis = 0; axis < 3; axis++) {
            double length = atoms.box.length(axis);
            long shift = path.shifts(axis)
                    ? Math.round(
                            (path.share(axis, view.step, length) - (centre[axis] - atoms.box.origin(axis)) / length)
                                    * Box.TICKS)
                    : 0;
            long[] ticks = atoms.particles.ticks[axis];
            Arrays.stream(all.slots()).forEach(slot -> ticks[slot] += shift);
            for (double[] velocity : !path.steadied()[axis]
                    ? List.<double[]>of()
                    : thermal < 0
                            ? List.of(atoms.particles.velocity[axis])
                            : List.of(atoms.particles.velocity[axis], atoms.particles.memory[thermal + axis])) {
                double drift = all.mean((_, slot) -> velocity[slot])[0] - path.velocity(axis, view.step);
                Arrays.stream(all.slots()).forEach(slot -> velocity[slot] -= drift);
            }
        }
    }

    private static AtomSet followed(SystemView view, Line fix) {
        return AtomSet.of(view, view.script.groups.has(fix.word(2)) ? fix.word(2) : Groups.ALL);
    }

    private void remember(Line fix, boolean[] steady, IntPredicate shifted) {
        Script script = builder.script;
        // What is left of a drift that has been taken out is rounding.
        AtomSet all = AtomSet.of(SystemView.between(script, fix.place()), Groups.ALL);
        double speed = Math.sqrt(AtomSet.trace(all.kinetic()) / (all.mass() * script.units().kinetic));
        new CentrePath(
                        ArrayMath.make(3, axis -> shifted.test(axis) ? share(fix, axis) : Double.NaN),
                        steady,
                        ArrayMath.map(all.velocity(), part -> Math.abs(part) < 1e-12 * speed ? 0 : part),
                        stop,
                        held,
                        builder.span.first(),
                        script.dt(),
                        builder.mobility.frictionRate())
                .rememberIn(script);
        script.declared.put(KEPT.name(), "", fix);
    }

    private void steady(Line fix, int axis) {
        steadied[axis] = true;
        followed = followed.or(() -> Optional.of(fix));
    }

    private double share(Line fix, int axis) {
        return (followed(SystemView.between(builder.script, fix.place()), fix).centre()[axis]
                        - builder.atoms.box.origin(axis))
                / builder.atoms.box.length(axis);
    }

    private boolean isOfAll(String group, Line fix) {
        return builder.script.groups.slots(group, builder.atoms, fix.place()).length == builder.atoms.count();
    }

    private boolean isFree(int axis) {
        return !anchored[axis] && builder.atoms.box.isPeriodic(axis);
    }

    private IntStream axes() {
        return IntStream.range(0, builder.script.dimension());
    }
}
