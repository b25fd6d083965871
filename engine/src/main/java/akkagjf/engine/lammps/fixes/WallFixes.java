package akkagjf.engine.lammps.fixes;

import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.forces.external.WallPotential;
import akkagjf.engine.lammps.computes.Values;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.expr.Ramp;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.SystemView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The fixes of walls and indenters. */
final class WallFixes {
    private static final List<String> FACES = List.of("xlo", "xhi", "ylo", "yhi", "zlo", "zhi");

    /** A wall acts where it stands, whether the axis is periodic or not, and whenever LAMMPS would add its force. */
    private static final Keywords FLAT = Keywords.UNITS.and("pbc FLAG, fld FLAG");

    private static final Keywords INDENT = Keywords.UNITS.and("side in|out");

    private WallFixes() {}

    /** {@code wall/reflect}, {@code wall/lj93}, {@code wall/lj126} and {@code wall/harmonic}. */
    static void flat(StageBuilder builder, Args args) {
        String style = args.line.word(3).replace("wall/", "");
        faces(
                args,
                builder::value,
                (face, numbers) -> plane(
                        builder,
                        args.line,
                        face,
                        numbers[0],
                        style.equals("reflect")
                                ? Map.of("style", style)
                                : potential(builder, args.line, style, numbers[1], numbers[2], numbers[3])));
    }

    /** The energy, and the force on each face. */
    static Values ofFlat(SystemView view, Line fix) {
        AtomSet body = AtomSet.of(view, fix.word(2));
        Atoms atoms = view.places();
        List<Double> forces = new ArrayList<>();
        double[] energy = {0};
        faces(
                new Args(fix, 4),
                args -> ArrayMath.of(args.hasVariable() ? view.evaluator.scalar(args.word()) : args.number()),
                (face, numbers) -> {
                    WallPotential wall = WallPotential.of(
                            fix.word(3).replace("wall/", ""), numbers[1][0], numbers[2][0], numbers[3][0]);
                    int sign = face % 2 == 0 ? 1 : -1;
                    double[] near = Arrays.stream(body.slots())
                            .mapToDouble(slot -> sign * (atoms.wrapped(face / 2, slot) - numbers[0][0]))
                            .filter(d -> d < wall.cutoff() && (d > 0 || wall.isFinite()))
                            .toArray();
                    energy[0] += Arrays.stream(near)
                            .map(d -> wall.energy(d) - wall.energy(wall.cutoff()))
                            .sum();
                    forces.add(-sign * Arrays.stream(near).map(wall::force).sum());
                });
        return Values.of(energy[0], ArrayMath.make(forces.size(), forces::get), true, true);
    }

    /** Gives the position of each face, and then any ε, σ and cutoff. */
    private static void faces(Args args, Function<Args, double[]> value, BiConsumer<Integer, double[][]> taker) {
        double[] scale = args.find(args.line.word(3).equals("wall/reflect") ? Keywords.UNITS : FLAT)
                .scale();
        Line.Context context = args.line.context();
        args.keywords(String.join(" ", FACES), keyword -> {
            int face = FACES.indexOf(keyword);
            double[] position = args.take("EDGE")
                    ? ArrayMath.of((face % 2 == 0 ? context.low() : context.high())[face / 2])
                    : Ramp.times(value.apply(args), scale[face / 2]);
            taker.accept(
                    face,
                    args.line.word(3).equals("wall/reflect")
                            ? new double[][] {position}
                            : new double[][] {
                                position, value.apply(args), value.apply(args), ArrayMath.of(args.positive())
                            });
        });
    }

    static void region(StageBuilder builder, Args args) {
        Region zone = Region.named(
                builder.script, args.word(), args.line.place(), variable -> builder.variable(args.line, variable), 0);
        String style = args.refusing("lj1043|colloid|morse", "Use lj93, lj126 or harmonic.")
                .choice("lj93 lj126 harmonic");
        double[] numbers = args.triple();
        args.end();
        surfaces(
                builder,
                args,
                zone,
                true,
                potential(
                        builder,
                        args.line,
                        style,
                        ArrayMath.of(numbers[0]),
                        ArrayMath.of(numbers[1]),
                        ArrayMath.of(numbers[2])),
                numbers[2]);
    }

    private static void surfaces(
            StageBuilder builder,
            Args args,
            Region zone,
            boolean asGiven,
            Map<String, Object> potential,
            double cutoff) {
        boolean inside = zone.inside() == asGiven;
        Box box = builder.atoms.box;
        // The flat faces that can come within reach of an atom.
        int[] faces = IntStream.range(0, 2 * box.dimension())
                .filter(face -> zone.style().equals("block")
                        ? !zone.open().contains(face + 1L)
                        : face / 2 == zone.axis() && !zone.open().contains(face % 2 + 1L))
                .filter(face -> Arrays.stream((face % 2 == 0 ? zone.low() : zone.high())[face / 2])
                        .anyMatch(at -> box.boundary(face / 2) == Boundary.GROWING
                                ? Math.abs(at) < Region.FAR / 2
                                : at > box.origin(face / 2) - cutoff && at < box.end(face / 2) + cutoff))
                .toArray();
        int[] normal = IntStream.range(0, 3)
                .filter(axis -> !Ramp.isZero(zone.high()[axis]))
                .toArray();
        if (!zone.open().isEmpty()) {
            builder.script.log.substitute(
                    args.line,
                    "The faces of a region that has an open one reach on beyond it, and act from one side. In LAMMPS they end there, and act from both.");
        }
        if (zone.style().equals(inside ? "intersect" : "union")) {
            builder.script.log.substitute(
                    args.line,
                    "Each part of a union or an intersection acts as a whole wall, so that the force does not jump. LAMMPS drops a part's force where the nearest point on it is hidden by another.");
            zone.parts().forEach(part -> surfaces(builder, args, part, inside, potential, cutoff));
        } else if (zone.style().equals("plane") && normal.length == 1) {
            plane(
                    builder,
                    args.line,
                    2 * normal[0] + ((zone.high()[normal[0]][0] > 0) == inside ? 0 : 1),
                    zone.low()[normal[0]],
                    potential);
        } else if (!zone.style().matches("block|sphere|cylinder")
                || (!inside && faces.length > (zone.style().equals("block") ? 1 : 0))) {
            throw args.unsupported(
                    "this region",
                    "A wall can be a plane across an axis, a sphere, a cylinder, or the inside of a block. Seen from outside, a cylinder must be endless.");
        } else {
            Arrays.stream(faces)
                    .forEach(face -> plane(
                            builder,
                            args.line,
                            inside ? face : face ^ 1,
                            (face % 2 == 0 ? zone.low() : zone.high())[face / 2],
                            potential));
            if (!zone.style().equals("block") && !zone.open().contains(zone.axis() < 0 ? 1L : 3L)) {
                round(builder, args.line, zone.axis(), zone.low(), zone.radii()[0], inside, potential);
            }
        }
    }

    static void indent(StageBuilder builder, Args args) {
        Map<String, Object> potential = Map.of("style", "cubic", "epsilon", args.positive());
        double[] scale = args.expect(INDENT)
                .refusing("cone", "Use a sphere, a cylinder or a plane.")
                .scale();
        IntFunction<double[]> length =
                axis -> args.hasVariable() ? builder.value(args) : ArrayMath.of(scale[axis] * args.number());
        boolean inside = args.option("side").equals("in");
        args.keywords("plane sphere cylinder", keyword -> {
            if (keyword.equals("plane")) {
                int axis = args.axis();
                double[] position = length.apply(axis);
                plane(builder, args.line, 2 * axis + (args.choice("lo hi").equals("lo") ? 0 : 1), position, potential);
            } else {
                int along = keyword.equals("sphere") ? -1 : args.axis();
                double[][] centre = IntStream.range(0, 3)
                        .mapToObj(axis -> axis == along ? ArrayMath.of(0) : length.apply(axis))
                        .toArray(double[][]::new);
                round(builder, args.line, along, centre, length.apply(0), inside, potential);
            }
        });
    }

    private static Map<String, Object> potential(
            StageBuilder builder, Line fix, String style, double[] epsilon, double[] sigma, double[] cutoff) {
        Map<String, Object> keys =
                new TreeMap<>(Map.of("style", style, "epsilon", builder.key(fix, epsilon), "cutoff", cutoff[0]));
        keys.putAll(style.equals("harmonic") ? Map.of() : Map.of("sigma", builder.key(fix, sigma)));
        return keys;
    }

    private static void plane(
            StageBuilder builder, Line fix, int face, double[] position, Map<String, Object> potential) {
        if (builder.atoms.box.isPeriodic(face / 2) && face / 2 < builder.script.dimension()) {
            field(builder, fix, face, position, potential);
            return;
        }
        add(
                builder,
                fix,
                IntStream.of(face / 2),
                Map.of(
                        "axis",
                        Args.AXES.get(face / 2),
                        "side",
                        face % 2 == 0 ? "above" : "below",
                        "position",
                        builder.key(fix, position)),
                potential);
    }

    /** The engine's walls need an axis with ends. On a periodic one, a plane is a field of the position in the box. */
    private static void field(
            StageBuilder builder, Line fix, int face, double[] position, Map<String, Object> potential) {
        String style = String.valueOf(potential.get("style"));
        int sign = face % 2 == 0 ? 1 : -1;
        if (style.equals("reflect")) {
            throw new Args(fix, 4).error("needs an axis that is not periodic. Change the boundary.");
        } else if (style.startsWith("lj")
                && !builder.script.memory.get(Slots.MOVED)
                && builder.ids(fix).stream()
                        .anyMatch(id -> sign * (builder.atoms.wrapped(face / 2, builder.atoms.slotOf(id)) - position[0])
                                <= 0)) {
            throw new Args(fix, 4)
                    .error("has atoms on or behind its face " + FACES.get(face)
                            + ". Move the wall, or leave them out of its group.");
        }
        String energy = switch (style) {
            case "lj126" -> "4 * epsilon * ((sigma/D)^12 - (sigma/D)^6)";
            case "lj93" -> "epsilon * (2/15 * (sigma/D)^9 - (sigma/D)^3)";
            case "harmonic" -> "epsilon * (cutoff - D)^2";
            default -> "epsilon / 3 * (cutoff - D)^3";
        };
        String distance = "(" + sign + " * (" + Args.AXES.get(face / 2) + " - position))";
        Map<String, Object> parameters = new TreeMap<>(Map.of("cutoff", 0, "position", builder.key(fix, position)));
        parameters.putAll(potential);
        parameters.remove("style");
        builder.frame.anchor(face / 2);
        builder.script.memory.set(Fixes.ADDS_TO.of(fix).at("external"), true);
        builder.putForGroup(
                fix,
                "fields." + StageBuilder.name(fix) + "-"
                        + (builder.has("fields")
                                ? builder.keys().getObject("fields").size() + 1
                                : 1),
                Map.of(
                        "formula",
                        "step(cutoff - " + distance + ") * ("
                                + energy.replace("D", style.startsWith("lj") ? "abs" + distance : distance) + " - "
                                + energy.replace("D", "cutoff") + ")",
                        "parameters",
                        parameters));
    }

    /** A sphere, if the axis is negative. */
    private static void round(
            StageBuilder builder,
            Line fix,
            int along,
            double[][] centre,
            double[] radius,
            boolean inside,
            Map<String, Object> potential) {
        Map<String, Object> keys = new TreeMap<>(
                along < 0 || along == builder.script.dimension()
                        ? Map.of("shape", "sphere")
                        : Map.of("shape", "cylinder", "axis", Args.AXES.get(along)));
        keys.putAll(Map.of(
                "center",
                builder.keys(
                        fix,
                        IntStream.range(0, 3)
                                .mapToObj(axis -> axis == along ? ArrayMath.of(0) : centre[axis])
                                .toArray(double[][]::new)),
                "radius",
                builder.key(fix, radius),
                "side",
                inside ? "inside" : "outside"));
        // An indenter is felt across a periodic boundary, and the surface of a region is not.
        Box box = builder.atoms.box;
        double extent = Arrays.stream(radius).max().orElseThrow()
                + (inside ? 0 : ((Number) potential.getOrDefault("cutoff", 0)).doubleValue());
        if (!fix.word(3).equals("indent")
                && IntStream.range(0, 3)
                        .anyMatch(axis -> axis != along
                                && box.isPeriodic(axis)
                                && Arrays.stream(centre[axis])
                                        .anyMatch(
                                                at -> at - extent < box.origin(axis) || at + extent > box.end(axis)))) {
            keys.put("images", false);
        }
        add(builder, fix, IntStream.range(0, 3).filter(axis -> axis != along), keys, potential);
    }

    private static void add(
            StageBuilder builder,
            Line fix,
            IntStream across,
            Map<String, Object> surface,
            Map<String, Object> potential) {
        across.forEach(axis -> {
            builder.frame.anchor(axis);
            builder.mobility
                    .holder(fix, axis)
                    .ifPresent(earlier -> builder.script.log.substitute(
                            fix,
                            "A wall does not push the atoms that " + earlier.place()
                                    + " holds, although it comes after that fix."));
        });
        Map<String, Object> keys = new TreeMap<>(surface);
        keys.putAll(potential);
        builder.script.memory.set(Fixes.ADDS_TO.of(fix).at("wall"), !potential.containsValue("reflect"));
        builder.putForGroup(
                fix,
                "walls." + StageBuilder.name(fix) + "-"
                        + (builder.has("walls")
                                ? builder.keys().getObject("walls").size() + 1
                                : 1),
                keys);
    }
}
