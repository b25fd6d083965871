package akkagjf.engine.lammps.commands;

import akkagjf.engine.core.random.Draws;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Substitutions;
import akkagjf.engine.lammps.state.SystemView;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** {@code displace_atoms}. */
final class DisplaceAtoms {
    private DisplaceAtoms() {}

    static void run(Script script, Args args) {
        Atoms atoms = script.atoms(args.line);
        SystemView view = SystemView.between(script, args.line.place());
        int[] slots = view.members(args.word());
        double[] scale = args.expect(Keywords.UNITS).scale();
        IntFunction<double[]> shift = switch (args.choice("move ramp random rotate")) {
            case "move" -> {
                // As in LAMMPS, each axis's variable sees the moves along the axes before it.
                for (int axis = 0; axis < 3; axis++) {
                    move(script, args, slots, axis, scale[axis]);
                }
                yield _ -> new double[3];
            }
            case "ramp" -> {
                int along = args.axis();
                IntToDoubleFunction ramp = ramp(args, view, scale, along);
                yield slot -> ArrayMath.make(3, axis -> axis == along ? ramp.applyAsDouble(slot) : 0);
            }
            case "random" -> {
                double[] most = args.triple();
                Draws draws = new Draws(args.whole(1), Purpose.BUILDER, 0);
                script.log.substitute(args.line, Substitutions.RANDOM);
                yield _ -> ArrayMath.make(3, axis -> scale[axis] * most[axis] * (2 * draws.uniform() - 1));
            }
            default -> {
                Vector3D pivot = new Vector3D(ArrayMath.zip(args.triple(), scale, (x, unit) -> x * unit));
                double[] about = args.triple();
                Rotation turn = rotation(args, args.number(), about);
                yield slot -> {
                    Vector3D arm = new Vector3D(ArrayMath.make(3, axis -> atoms.unwrapped(axis, slot))).subtract(pivot);
                    return turn.applyTo(arm).subtract(arm).toArray();
                };
            }
        };

        args.end();
        atoms.change(args.line);
        for (int slot : slots) {
            double[] by = shift.apply(slot);
            IntStream.range(0, 3)
                    .filter(axis -> by[axis] != 0)
                    .forEach(axis -> atoms.place(axis, slot, atoms.unwrapped(axis, slot) + by[axis]));
        }
        Boundaries.checkInside(atoms, args);
        Boundaries.wrap(script);
        script.steer(view);
    }

    private static void move(Script script, Args args, int[] slots, int axis, double scale) {
        Atoms atoms = script.atoms(args.line);
        SystemView view = SystemView.between(script, args.line.place());
        String word = args.word();
        double[] by = word.startsWith("v_") ? view.evaluator.ofAtoms(word) : ArrayMath.of(args.number(word));
        script.steer(view);
        atoms.change(args.line);
        for (int slot : slots) {
            if (ArrayMath.at(by, slot) != 0) {
                atoms.place(axis, slot, atoms.unwrapped(axis, slot) + scale * ArrayMath.at(by, slot));
            }
        }
    }

    /** Reads two values for an axis, and then another axis with the two coordinates between which the value changes. */
    static IntToDoubleFunction ramp(Args args, SystemView view, double[] scale, int axis) {
        double first = scale[axis] * args.number();
        double last = scale[axis] * args.number();
        int across = args.axis();
        double from = scale[across] * args.number();
        double to = scale[across] * args.number();
        Atoms atoms = view.places();
        if (from == to) {
            throw args.error("needs two different coordinates for its ramp.");
        }
        return slot -> first + (last - first) * Math.clamp((atoms.wrapped(across, slot) - from) / (to - from), 0, 1);
    }

    static Rotation rotation(Args args, double degrees, double[] axis) {
        if (new Vector3D(axis).getNorm() == 0) {
            throw args.error("needs an axis of rotation that is not zero.");
        }
        return new Rotation(new Vector3D(axis), Math.toRadians(degrees), RotationConvention.VECTOR_OPERATOR);
    }
}
