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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * {@code zero yes}, {@code fix momentum} and {@code fix recenter}. Along an axis with no wall, tether or field, they
 * change just how the centre of mass moves. So the run goes on without them, and its output is shifted to where they
 * would have that centre.
 */
public final class CentreFrame {
    /** Where the {@link CentrePath} of the present run is remembered. */
    public static final Slot<double[]> KEPT = Slot.numbers("frame");

    private static final Keywords RECENTER = new Keywords("shift WORD, units box|lattice|fraction");

    private final StageBuilder builder;
    private final boolean[] anchored = new boolean[3];
    private final List<Runnable> requests = new ArrayList<>();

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
        args.refusing("angular|rescale", "Use linear alone.").keywords("linear", _ -> {
            double[] flags = args.triple();
            own.requests.add(() -> own.axes().filter(axis -> flags[axis] != 0).forEach(axis -> {
                own.require(args, axis, own.isOfAll(args.line.word(2), args.line) && builder.mobility.isUniform());
                own.steady(args.line, axis);
                own.stop[axis] = Math.min(
                        own.stop[axis], (double) (builder.span.first() + every - builder.span.first() % every));
            }));
        });
    }

    static void recenter(StageBuilder builder, Args args) {
        CentreFrame own = builder.frame;
        double[] scale = args.expect(RECENTER).scale();
        String shifted = args.has("shift") ? args.option("shift") : args.line.word(2);
        for (int axis : new int[] {0, 1, 2}) {
            if (args.take("NULL")) {
                continue;
            }
            double share = args.take("INIT")
                    ? own.share(args.line, axis)
                    : args.option("units").equals("fraction")
                            ? args.number()
                            : (scale[axis] * args.number() - builder.atoms.box.origin(axis))
                                    / builder.atoms.box.length(axis);
            if (axis < builder.script.dimension()) {
                own.requests.add(() -> {
                    own.require(args, axis, own.isOfAll(shifted, args.line));
                    own.held[axis] = share;
                    own.followed = Optional.of(args.line);
                });
            }
        }
    }

    /** Decides the frame, once all fixes are known. */
    public void finish() {
        Script script = builder.script;
        boolean dynamic = builder.span.isDynamic();
        if (!builder.mobility.idle().isEmpty()) {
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

    private void require(Args args, int axis, boolean ofAll) {
        if (!ofAll || !isFree(axis)) {
            throw args.unsupported(
                    "a part of the atoms, unlike frictions, or an axis that has walls, ends, fields or held atoms",
                    "It would then change the physics. Remove it, use zero yes, or tie the centre with fix spring tether.");
        }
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
