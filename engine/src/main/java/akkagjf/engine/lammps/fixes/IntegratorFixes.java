package akkagjf.engine.lammps.fixes;

import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.lammps.computes.Values;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.expr.Ramp;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.measure.analysis.Body;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The fixes that move atoms, or hold them. */
public final class IntegratorFixes {
    /** The fixes that have changed the forces in the present run, or the last. */
    private static final String CONSTRAINTS = "constraint";

    private static final String NO_REGION = "Use a group, and define it anew between shorter runs.";

    private IntegratorFixes() {}

    static void plain(StageBuilder builder, Args args) {
        args.end();
        builder.mobility.integrate(args);
    }

    static void limited(StageBuilder builder, Args args) {
        double most = args.positive();
        plain(builder, args);
        if (builder.span.isDynamic()) {
            builder.script.log.substitute(
                    args.line, "fix nve/limit caps the move of every atom along each axis, in place of its length.");
            builder.put(
                    args.line,
                    "max-move",
                    builder.has("max-move") ? Math.min(most, builder.keys().getDouble("max-move")) : most);
        }
    }

    static void coasting(StageBuilder builder, Args args) {
        plain(builder, args);
        IntStream.range(0, builder.span.isDynamic() ? 3 : 0)
                .forEach(axis -> builder.mobility.hold(args.line, axis, MotionGroups.KEEP));
    }

    static void move(StageBuilder builder, Args args) {
        args.refusing("wiggle|rotate|transrot|variable", "Use move linear, in several runs if the velocity changes.")
                .choice("linear");
        double[] scale = args.expect(Keywords.UNITS).scale();
        for (int axis = 0; axis < 3; axis++) {
            double speed = args.take("NULL") ? Double.NaN : scale[axis] * args.number();
            if (builder.span.isDynamic() && !Double.isNaN(speed)) {
                builder.mobility.hold(args.line, axis, speed);
            }
        }

        plain(builder, args);
    }

    static void setForce(StageBuilder builder, Args args) {
        for (int axis = 0; axis < 3; axis++) {
            if (args.take("NULL")) {
                continue;
            } else if (args.hasVariable() ? !Ramp.isZero(builder.value(args)) : args.number() != 0) {
                throw args.unsupported("a force that is not zero", "Use addforce, aveforce or move linear.");
            }
            builder.mobility.hold(args.line, axis, MotionGroups.KEEP);
        }
        args.refusing("region", NO_REGION).end();
    }

    /** {@code lineforce} and {@code planeforce}. */
    static void project(StageBuilder builder, Args args) {
        double[] direction = args.triple();
        if (Arrays.stream(direction).filter(part -> part != 0).count() != 1) {
            throw args.unsupported("a direction that is no axis", "Turn the system so that it is x, y or z.");
        }
        IntStream.range(0, 3)
                .filter(axis -> (direction[axis] == 0) == args.line.word(3).equals("lineforce"))
                .forEach(axis -> builder.mobility.hold(args.line, axis, MotionGroups.KEEP));
        args.end();
    }

    static void averageForce(StageBuilder builder, Args args) {
        Map<String, Object> extras = new TreeMap<>();
        for (int axis = 0; axis < 3; axis++) {
            double[] extra = args.take("NULL") ? new double[0] : builder.value(args);
            if (extra.length > 1 || (extra.length == 1 && builder.span.kind() == RunSpan.Kind.MINIMIZE)) {
                throw args.unsupported(
                        "a force that changes, or in a minimisation", "Use a constant in each run, or fix addforce.");
            } else if (extra.length == 1
                    && axis < builder.script.dimension()
                    && (extra[0] != 0
                            || builder.mobility.holder(args.line, axis).isEmpty())) {
                builder.mobility.push(args, axis);
                builder.mobility.hold(args.line, axis, MotionGroups.KEEP);
                extras.put(Args.AXES.get(axis), extra[0]);
            }
        }
        args.refusing("region", NO_REGION).end();
        BitSet ids = builder.ids(args.line);
        boolean undone = builder.script.declared.all("fix").stream()
                .anyMatch(other -> builder.ids(other).intersects(ids)
                        && (other.word(3).matches("langevin|gjf|viscous")
                                || (other.word(3).equals("setforce")
                                        && other.context().serial()
                                                > args.line.context().serial()
                                        && extras.keySet().stream()
                                                .anyMatch(axis -> !other.word(4 + Args.AXES.indexOf(axis))
                                                        .equals("NULL")))));
        if (undone) {
            throw args.unsupported(
                    "atoms that are in a bath, or whose force a later fix sets", "Leave them out of that fix's group.");
        }
        builder.group(args.line, StageBuilder.name(args.line), ids, Map.of("average-force", extras));
    }

    /** The force on a fix's group before the fix changes it. */
    static Values forceBefore(SystemView view, Line fix) {
        AtomSet body = AtomSet.of(view, fix.word(2));
        Body.Vector force = constrained(view, fix.word(1));
        return Values.ofVector(ArrayMath.make(3, axis -> body.sum(slot -> force.of(axis, slot))), true);
    }

    /** Notes the fixes that will change the forces of the coming run, which stay so after it. */
    public static void noteConstraints(Script script) {
        script.declared.forget(CONSTRAINTS::equals);
        script.declared.all("fix").stream()
                .filter(fix -> fix.word(3).matches("setforce|aveforce|lineforce|planeforce"))
                .forEach(fix -> script.declared.put(CONSTRAINTS, fix.word(1), fix));
    }

    /** The forces as the fixes before the one of an id leave them. The engine has them from before all of those. */
    public static Body.Vector constrained(SystemView view, String until) {
        Body.Vector free = view.freeForces();
        List<Line> fixes = view.script.declared.all(CONSTRAINTS).stream()
                .takeWhile(fix -> !fix.word(1).equals(until))
                .filter(fix -> view.script.groups.has(fix.word(2)))
                .toList();
        if (fixes.isEmpty()) {
            return free;
        }
        double[][] forces = IntStream.range(0, 3)
                .mapToObj(axis -> ArrayMath.make(view.atoms().count(), slot -> free.of(axis, slot)))
                .toArray(double[][]::new);
        for (Line fix : fixes) {
            AtomSet body = AtomSet.of(view, fix.word(2));
            for (int axis = 0; axis < view.script.dimension(); axis++) {
                double[] along = forces[axis];
                String word = fix.word(4 + axis);
                boolean changed = fix.word(3).matches("setforce|aveforce")
                        ? !word.equals("NULL")
                        : (Numbers.parse(word) == 0) == fix.word(3).equals("lineforce");
                double force = changed && fix.word(3).equals("aveforce")
                        ? body.sum(slot -> along[slot]) / body.slots().length + view.evaluator.scalar(word)
                        : 0;
                Arrays.stream(body.slots()).filter(_ -> changed).forEach(slot -> along[slot] = force);
            }
        }
        return (axis, slot) -> forces[axis][slot];
    }
}
