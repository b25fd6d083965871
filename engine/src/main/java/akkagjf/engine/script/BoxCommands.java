package akkagjf.engine.script;

import akkagjf.engine.formats.Configuration;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.space.Box;
import akkagjf.engine.start.Arrival;
import akkagjf.engine.start.Held;
import akkagjf.engine.start.Replicated;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The commands that make the box, change it, or repeat it. */
final class BoxCommands {
    static final String NO_TILT = "Use a rectangular box.";

    private BoxCommands() {}

    static void create(Script script, Args args) {
        if (script.atoms != null) {
            throw args.error("comes after another box. Put clear before it.");
        }
        Types.allow(script, "atom", args.whole(1), args);
        double[][] corners =
                Zone.named(args.word(), View.between(script, args.line.place())).corners();
        args.keywords(keyword -> {
            if (!keyword.matches("(bond|angle|dihedral|improper)/types|extra/\\w+/per/atom")) {
                throw args.unknown(keyword);
            }
            long count = args.whole(0);
            if (keyword.endsWith("/types")) {
                Types.allow(script, keyword.replace("/types", ""), count, args);
            }
        });
        script.atoms =
                new Atoms(new Particles(0, true), Walled.box(script, args, corners[0], corners[1]), Optional.empty());
    }

    static void change(Script script, Args args) {
        Atoms atoms = script.atoms(args.line);
        View view = View.between(script, args.line.place());
        boolean ofAll = view.members(args.word()).length == atoms.count();
        double[] scale = args.scale();
        double[] low = view.corner(0);
        double[] high = view.corner(1);
        double volume = view.volume();
        boolean[] pending = {false};
        args.keywords(keyword -> {
            switch (keyword) {
                case "x", "y", "z" -> {
                    int axis = Args.AXES.indexOf(keyword);
                    String style = args.choice("final", "delta", "scale", "volume");
                    List<Integer> axes = new ArrayList<>(List.of(axis));
                    if (style.equals("volume")
                            && args.line.words().stream()
                                            .filter("volume"::equals)
                                            .count()
                                    > 1) {
                        axes.add(args.axis());
                        args.choice("volume");
                    }
                    double now = IntStream.range(0, script.dimension())
                            .mapToDouble(each -> high[each] - low[each])
                            .reduce(1, (a, b) -> a * b);
                    double factor = style.equals("volume") ? StrictMath.pow(volume / now, 1.0 / axes.size()) : 0;
                    axes.forEach(each -> resize(args, style, scale[each], factor, low, high, each));
                    pending[0] = true;
                }
                case "boundary" -> {
                    Walled.boundary(script, args);
                    pending[0] = true;
                }
                case "remap", "set" -> {
                    if (!ofAll && keyword.equals("remap")) {
                        throw args.unsupported("remap for a part of the atoms", "Remap the group all.");
                    }
                    Walled.move(script, args, low, high, keyword.equals("remap"));
                    pending[0] = false;
                }
                case "xy", "xz", "yz" -> {
                    if (!args.choice("final", "delta").isEmpty() && args.number() != 0) {
                        throw args.unsupported("a tilt", NO_TILT);
                    }
                }
                case "triclinic" ->
                    script.remarks.substitute(
                            args.line, "The box stays rectangular, and is written as such, since it has no tilt.");
                case "ortho" -> {}
                case "units" -> args.choice("box", "lattice");
                default -> throw args.unknown(keyword);
            }
        });
        if (pending[0]) {
            Walled.move(script, args, low, high, false);
        }
        script.steer(view);
    }

    /** Changes the two faces of an axis by the style final, delta or scale, whose numbers come next, or else by a factor. */
    static void resize(Args args, String style, double unit, double otherwise, double[] low, double[] high, int axis) {
        if (style.matches("final|delta")) {
            low[axis] = (style.equals("delta") ? low[axis] : 0) + unit * args.number();
            high[axis] = (style.equals("delta") ? high[axis] : 0) + unit * args.number();
        } else {
            double growth = ((style.equals("scale") ? args.positive() : otherwise) - 1) * (high[axis] - low[axis]) / 2;
            low[axis] -= growth;
            high[axis] += growth;
        }
    }

    static void replicate(Script script, Args args) {
        Atoms atoms = script.atoms(args.line);
        int[] times = IntStream.range(0, 3)
                .map(axis -> (int) args.whole(args.word(), 1, axis < script.dimension() ? 1 << 20 : 1))
                .toArray();
        ForceFixes.refuseTethers(script, args);
        Inventory one = atoms.inventory(script);
        Particles plain = new Particles(0, one.linked());
        plain.addAll(Arrival.reframed(atoms.change(args.line), atoms.box, one.box()));
        int stride = atoms.lastId();
        Held copies = Held.of(
                new Replicated(new Held(one, plain, true, Configuration.Extras.NONE), times, args.line.place()));
        script.spend(args.line.place(), copies.all().count);
        Box box = copies.inventory().box();
        double[] faces = script.numbers("faces");
        atoms.box = Walled.box(
                script,
                args,
                Lanes.make(3, axis -> axis < script.dimension() ? box.origin(axis) : faces[axis]),
                Lanes.make(3, axis -> axis < script.dimension() ? box.end(axis) : faces[3 + axis]));
        Particles all = new Particles(atoms.particles.memory.length, true);
        all.addAll(Atoms.linked(copies.all()));
        atoms.particles = Arrival.reframed(all, box, atoms.box);
        script.groups.renumber(
                id -> IntStream.range(0, times[0] * times[1] * times[2]).map(copy -> id + copy * stride));
    }
}
