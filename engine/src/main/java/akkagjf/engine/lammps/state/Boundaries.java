package akkagjf.engine.lammps.state;

import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.parse.Args;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The box and its boundaries. A shrink-wrapped axis is one that grows, and that is reported as LAMMPS would have it. */
public final class Boundaries {
    /** The gap between a shrink-wrapped face and the outermost atom, as a share of the box. */
    private static final double GAP = 1e-4;

    /** The corners that shrink-wrapping has last given the box, if it has since the box was made. */
    private static final Slot<double[]> WRAPPED = Slot.numbers("wrapped faces");

    /** Takes some atoms from their places in one box to the same places in another. */
    public record Remap(BitSet ids, double[] oldLow, double[] oldHigh, double[] low, double[] high) {
        double of(int axis, double x) {
            return low[axis] + (x - oldLow[axis]) / (oldHigh[axis] - oldLow[axis]) * (high[axis] - low[axis]);
        }
    }

    private Boundaries() {}

    /** The two letters of an axis. */
    public static String letters(Script script, int axis) {
        String word = script.declared
                .get("boundary", "")
                .map(line -> line.word(1 + axis))
                .orElse("p");
        return word.length() == 1 ? word + word : word;
    }

    public static List<Boundary> boundaries(Script script) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> axis >= script.dimension()
                        ? Boundary.FLAT
                        : switch (letters(script, axis)) {
                            case "pp" -> Boundary.PERIODIC;
                            case "ff" -> Boundary.OPEN;
                            default -> Boundary.GROWING;
                        })
                .toList();
    }

    public static boolean isPeriodic(Script script) {
        return boundaries(script).stream().limit(script.dimension()).allMatch(Boundary.PERIODIC::equals);
    }

    public static void boundary(Script script, Args args) {
        List<String> words = List.of("boundary", args.word(), args.word(), args.word());
        if (!words.stream().skip(1).allMatch(word -> word.matches("p|pp|[fsm]{1,2}"))) {
            throw args.error("needs p, or one or two of f, s and m, for each axis.");
        }
        script.declared.set(args.line.with(words));
    }

    /** Makes a box between two corners, which are remembered. */
    public static Box box(Script script, Args args, double[] low, double[] high) {
        double[] length = ArrayMath.zip(high, low, (a, b) -> a - b);
        if (Arrays.stream(length).anyMatch(side -> !(side > 1e-12 && side < 1e19))) {
            throw args.error("needs a box whose sides are positive and finite. Check its bounds.");
        }
        script.memory.set(
                Slots.FACES,
                DoubleStream.concat(Arrays.stream(low), Arrays.stream(high)).toArray());
        script.memory.remove(WRAPPED);
        return Boundary.padded(new Box(low, length), boundaries(script), 0);
    }

    /** Where LAMMPS has the lower (0) or the upper (1) face. */
    static double face(SystemView view, Box box, int axis, int side) {
        return face(view, box, axis, side, view.inRun);
    }

    /** Shrinks the box around its atoms. LAMMPS does so in a run and in some commands, and leaves it as it is otherwise. */
    public static void wrap(Script script) {
        SystemView view = SystemView.between(script, "");
        if (view.atoms().count() > 0 && boundaries(script).contains(Boundary.GROWING)) {
            script.memory.set(WRAPPED, ArrayMath.make(6, nth -> face(view, view.atoms().box, nth % 3, nth / 3, true)));
        }
    }

    /** Moves the shrink-wrapped faces between two corners out by their gap, as LAMMPS does whenever it sets a box. */
    public static void loosen(Script script, double[] low, double[] high) {
        for (int axis = 0; axis < script.dimension(); axis++) {
            double gap = GAP * (high[axis] - low[axis]);
            low[axis] -= letters(script, axis).charAt(0) == 's' ? gap : 0;
            high[axis] += letters(script, axis).charAt(1) == 's' ? gap : 0;
        }
    }

    private static double face(SystemView view, Box box, int axis, int side, boolean tightly) {
        if (box.isPeriodic(axis)) {
            return side == 0 ? box.origin(axis) : box.end(axis);
        }
        double[] faces = view.script.memory.get(Slots.FACES);
        double given = faces[3 * side + axis];
        char letter = axis < box.dimension() ? letters(view.script, axis).charAt(side) : 'f';
        double gap = (2 * side - 1) * GAP * (faces[3 + axis] - faces[axis]);
        double[] wrapped = view.script.memory.get(WRAPPED);
        if (letter == 'f' || !tightly) {
            return letter != 'f' && wrapped.length > 0 ? wrapped[3 * side + axis] : letter == 's' ? given + gap : given;
        }
        double tight = AtomSet.of(view, Groups.ALL).bound(axis, side) + gap;
        return letter == 's' ? tight : side == 0 ? Math.min(given, tight) : Math.max(given, tight);
    }

    /** Gives the atoms another box. They keep their coordinates, but for the remaps. */
    public static void move(Script script, Args args, double[] low, double[] high, List<Remap> remaps) {
        Atoms atoms = script.atoms(args.line);
        Particles particles = atoms.change(args.line);
        Box old = atoms.box;
        atoms.box = box(script, args, low, high);
        for (int axis = 0; axis < old.dimension(); axis++) {
            for (int slot = 0; slot < particles.count; slot++) {
                double x = particles.wrapped(old, axis, slot);
                long image = old.isPeriodic(axis) && atoms.box.isPeriodic(axis) ? particles.image(axis, slot) : 0;
                for (Remap remap : remaps) {
                    x = remap.ids.get(particles.id[slot]) ? remap.of(axis, x) : x;
                }
                particles.place(atoms.box, axis, slot, x, image);
            }
        }
        particles.columns().stream()
                .filter(Column::isAnchor)
                .forEach(column -> keepAnchors(particles, particles.first(column), old, atoms.box));
        checkInside(atoms, args);
    }

    /** The anchors of tethers stay at their coordinates. Along a periodic axis the engine counts them from the box's corner. */
    private static void keepAnchors(Particles particles, int first, Box old, Box now) {
        for (int axis = 0; axis < old.dimension(); axis++) {
            double[] anchors = particles.memory[first + axis];
            for (int slot = 0; slot < particles.count; slot++) {
                anchors[slot] =
                        (old.isPeriodic(axis) ? old.origin(axis) + anchors[slot] * old.stretch(axis) : anchors[slot])
                                - (now.isPeriodic(axis) ? now.origin(axis) : 0);
            }
        }
    }

    public static void checkInside(Atoms atoms, Args args) {
        for (int axis = 0; axis < 3; axis++) {
            for (int slot = 0; slot < atoms.count() && atoms.box.boundary(axis) == Boundary.OPEN; slot++) {
                if (Math.abs(atoms.unwrapped(axis, slot) - atoms.wrapped(axis, slot)) > 1e-9 * atoms.box.length(axis)) {
                    throw args.error("leaves the atom " + atoms.id(slot) + " outside the box along "
                            + Args.AXES.get(axis) + ", which is not periodic. Enlarge the box.");
                }
            }
        }
    }
}
