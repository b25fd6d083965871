package akkagjf.engine.script;

import akkagjf.engine.keys.Numbers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The fixes that move atoms, or hold them. */
final class Integrators {
    /** The fixes that have changed the forces in the present run, or the last. */
    private static final String CONSTRAINTS = "constraint";

    private static final String NO_REGION = "Use a group, and define it anew between shorter runs.";

    private Integrators() {}

    static void plain(Draft draft, Args args) {
        args.end();
        draft.mobility.integrate(args);
    }

    static void limited(Draft draft, Args args) {
        double most = args.positive();
        plain(draft, args);
        if (draft.span.isDynamic()) {
            draft.script.remarks.substitute(
                    args.line, "fix nve/limit caps the move of every atom along each axis, in place of its length.");
            draft.put(
                    args.line,
                    "max-move",
                    draft.has("max-move") ? Math.min(most, draft.keys().getDouble("max-move")) : most);
        }
    }

    static void coasting(Draft draft, Args args) {
        plain(draft, args);
        IntStream.range(0, draft.span.isDynamic() ? 3 : 0)
                .forEach(axis -> draft.mobility.hold(args.line, axis, Mobility.KEEP));
    }

    static void move(Draft draft, Args args) {
        args.refusing("wiggle|rotate|transrot|variable", "Use move linear, in several runs if the velocity changes.")
                .choice("linear");
        double[] scale = args.expect(Keywords.UNITS).scale();
        for (int axis = 0; axis < 3; axis++) {
            double speed = args.take("NULL") ? Double.NaN : scale[axis] * args.number();
            if (draft.span.isDynamic() && !Double.isNaN(speed)) {
                draft.mobility.hold(args.line, axis, speed);
            }
        }

        plain(draft, args);
    }

    static void setForce(Draft draft, Args args) {
        for (int axis = 0; axis < 3; axis++) {
            if (args.take("NULL")) {
                continue;
            } else if (args.hasVariable() ? !Ramp.isZero(draft.value(args)) : args.number() != 0) {
                throw args.unsupported("a force that is not zero", "Use addforce, aveforce or move linear.");
            }
            draft.mobility.hold(args.line, axis, Mobility.KEEP);
        }
        args.refusing("region", NO_REGION).end();
    }

    /** {@code lineforce} and {@code planeforce}. */
    static void project(Draft draft, Args args) {
        double[] direction = args.triple();
        if (Arrays.stream(direction).filter(part -> part != 0).count() != 1) {
            throw args.unsupported("a direction that is no axis", "Turn the system so that it is x, y or z.");
        }
        IntStream.range(0, 3)
                .filter(axis -> (direction[axis] == 0) == args.line.word(3).equals("lineforce"))
                .forEach(axis -> draft.mobility.hold(args.line, axis, Mobility.KEEP));
        args.end();
    }

    static void averageForce(Draft draft, Args args) {
        Map<String, Object> extras = new TreeMap<>();
        for (int axis = 0; axis < 3; axis++) {
            double[] extra = args.take("NULL") ? new double[0] : draft.value(args);
            if (extra.length > 1 || (extra.length == 1 && draft.span.kind() == Span.Kind.MINIMIZE)) {
                throw args.unsupported(
                        "a force that changes, or in a minimisation", "Use a constant in each run, or fix addforce.");
            } else if (extra.length == 1
                    && axis < draft.script.dimension()
                    && (extra[0] != 0 || draft.mobility.holder(args.line, axis).isEmpty())) {
                draft.mobility.push(args, axis);
                draft.mobility.hold(args.line, axis, Mobility.KEEP);
                extras.put(Args.AXES.get(axis), extra[0]);
            }
        }
        args.refusing("region", NO_REGION).end();
        BitSet ids = draft.ids(args.line);
        boolean undone = draft.script.declared.all("fix").stream()
                .anyMatch(other -> draft.ids(other).intersects(ids)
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
        draft.group(args.line, Draft.name(args.line), ids, Map.of("average-force", extras));
    }

    /** The force on a fix's group before the fix changes it. */
    static Values forceBefore(View view, Line fix) {
        Body body = Body.of(view, fix.word(2));
        Body.Vector force = constrained(view, fix.word(1));
        return Values.ofVector(Lanes.make(3, axis -> body.sum(slot -> force.of(axis, slot))), true);
    }

    /** Notes the fixes that will change the forces of the coming run, which stay so after it. */
    static void noteConstraints(Script script) {
        script.declared.forget(CONSTRAINTS::equals);
        script.declared.all("fix").stream()
                .filter(fix -> fix.word(3).matches("setforce|aveforce|lineforce|planeforce"))
                .forEach(fix -> script.declared.put(CONSTRAINTS, fix.word(1), fix));
    }

    /** The forces as the fixes before the one of an id leave them. The engine has them from before all of those. */
    static Body.Vector constrained(View view, String until) {
        Body.Vector free = view.freeForces();
        List<Line> fixes = view.script.declared.all(CONSTRAINTS).stream()
                .takeWhile(fix -> !fix.word(1).equals(until))
                .filter(fix -> view.script.groups.has(fix.word(2)))
                .toList();
        if (fixes.isEmpty()) {
            return free;
        }
        double[][] forces = IntStream.range(0, 3)
                .mapToObj(axis -> Lanes.make(view.atoms().count(), slot -> free.of(axis, slot)))
                .toArray(double[][]::new);
        for (Line fix : fixes) {
            Body body = Body.of(view, fix.word(2));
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
