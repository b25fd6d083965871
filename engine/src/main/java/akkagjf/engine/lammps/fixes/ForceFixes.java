package akkagjf.engine.lammps.fixes;

import akkagjf.engine.core.space.Box;
import akkagjf.engine.io.formats.AtomStyle;
import akkagjf.engine.lammps.computes.Values;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.expr.FieldFormula;
import akkagjf.engine.lammps.expr.Ramp;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.SystemView;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The fixes that pull on atoms. */
public final class ForceFixes {
    /** The {@link #whereabouts} of a group when {@code fix spring/self} tied it. */
    static final Slot<double[]> TIED_AT = Slot.numbers("centre");

    /** The energy is for output and for LAMMPS's minimisers. That of this program needs just the forces. */
    private static final Keywords ADDFORCE = new Keywords("region WORD, energy VARIABLE, every 1");

    private ForceFixes() {}

    static void addForce(StageBuilder builder, Args args) {
        List<String> words = List.of(args.word(), args.word(), args.word());
        String region = args.expect(ADDFORCE)
                .refusing("every", "Apply the mean force in each step.")
                .option("region");
        int[] axes = IntStream.range(0, builder.script.dimension())
                .filter(axis -> words.get(axis).startsWith("v_") || args.number(words.get(axis)) != 0)
                .toArray();
        Arrays.stream(axes).forEach(axis -> pull(builder, args, axis));
        FieldFormula field = new FieldFormula(builder, args);
        if (region.isEmpty() && words.stream().noneMatch(field::isOfAtoms)) {
            Args numbers = new Args(args.line, 4);
            builder.group(
                    args.line,
                    StageBuilder.name(args.line),
                    builder.ids(args.line),
                    Map.of("force", builder.keys(args.line, vector(builder, numbers))));
        } else if (axes.length > 0) {
            String mask = region.isEmpty() ? "" : field.mask(region) + " * ";
            Map<String, String> force = Arrays.stream(axes)
                    .boxed()
                    .collect(Collectors.toMap(Args.AXES::get, axis -> mask + field.of(words.get(axis))));
            // Whether it is the gradient of something is not known, so it drives.
            builder.frame.anchor();
            builder.putForGroup(
                    args.line,
                    "fields." + StageBuilder.name(args.line),
                    Map.of("force", force, "parameters", field.parameters));
        }
    }

    static void gravity(StageBuilder builder, Args args) {
        double[] size = builder.value(args);
        String style = args.choice("chute spherical vector");
        double[] direction;
        if (style.equals("vector")) {
            direction = args.triple();
        } else {
            double phi = style.equals("chute") ? 0 : Math.toRadians(args.number());
            double theta = Math.toRadians(style.equals("chute") ? 180 - args.number() : args.number());
            direction = builder.script.dimension() == 2
                    ? new double[] {StrictMath.sin(theta), StrictMath.cos(theta), 0}
                    : new double[] {
                        StrictMath.sin(theta) * StrictMath.cos(phi),
                        StrictMath.sin(theta) * StrictMath.sin(phi),
                        StrictMath.cos(theta)
                    };
        }
        args.end();
        double norm = Math.sqrt(Arrays.stream(direction)
                .limit(builder.script.dimension())
                .map(part -> part * part)
                .sum());
        if (norm == 0) {
            throw args.error("needs a direction that is not zero.");
        }
        double weight = AtomSet.of(SystemView.between(builder.script, args.line.place()), args.line.word(2))
                        .mass()
                / norm;
        double[][] force = Arrays.stream(direction)
                .mapToObj(part -> Ramp.times(size, Math.abs(part) < 1e-15 ? 0 : weight * part))
                .toArray(double[][]::new);
        IntStream.range(0, 3).filter(axis -> !Ramp.isZero(force[axis])).forEach(axis -> pull(builder, args, axis));
        builder.group(
                args.line,
                StageBuilder.name(args.line),
                builder.ids(args.line),
                Map.of("total-force", builder.keys(args.line, force)));
    }

    static void electricField(StageBuilder builder, Args args) {
        String cure = "Use fix addforce for each charged type.";
        if (args.line.words().stream()
                .anyMatch(new FieldFormula(builder, args.refusing("region|energy|potential", cure))::isOfAtoms)) {
            throw args.unsupported("a field that varies in space", cure);
        }
        double[][] field = vector(builder, args);
        args.end();
        IntStream.range(0, 3).filter(axis -> !Ramp.isZero(field[axis])).forEach(axis -> pull(builder, args, axis));
        BitSet ids = builder.ids(args.line);
        Atoms atoms = builder.atoms;
        boolean polar = builder.script.atomStyle().has(AtomStyle.Field.DIPOLE);
        builder.script.memory.set(Fixes.ADDS_TO.of(args.line).at("external"), polar);
        if (polar || ids.stream().anyMatch(id -> atoms.charge(atoms.slotOf(id)) != 0)) {
            builder.group(
                    args.line,
                    StageBuilder.name(args.line),
                    ids,
                    Map.of("electric-field", builder.keys(args.line, field)));
        }
    }

    static void spring(StageBuilder builder, Args args) {
        Tie tie = Tie.read(args);
        String axes = IntStream.range(0, builder.script.dimension())
                .filter(axis -> !Double.isNaN(tie.point[axis]))
                .mapToObj(Args.AXES::get)
                .collect(Collectors.joining());
        axes.chars().forEach(axis -> pull(builder, args, Box.AXES.indexOf(axis)));
        Map<String, Object> spring = new TreeMap<>(Map.of(
                "k",
                tie.k,
                "length",
                tie.length,
                "axes",
                axes,
                "point",
                Arrays.stream(tie.point)
                        .limit(builder.script.dimension())
                        .map(x -> Double.isNaN(x) ? 0 : x)
                        .boxed()
                        .toList()));
        BitSet own = builder.ids(args.line);
        if (!tie.other.isEmpty()) {
            // The distance is that of the second group from the fix's own.
            builder.group(args.line, StageBuilder.name(args.line) + "-base", own, Map.of());
            spring.put("group", StageBuilder.name(args.line) + "-base");
        }
        builder.group(
                args.line,
                StageBuilder.name(args.line),
                tie.other.isEmpty() ? own : builder.script.groups.ids(tie.other, builder.atoms, args.line.place()),
                Map.of("spring", spring));
    }

    /** LAMMPS's energy is K·(Rg − Rg₀)², without the half. */
    static void gyrationSpring(StageBuilder builder, Args args) {
        double k = 2 * args.number();
        if (args.take("NULL")) {
            throw args.unsupported("NULL", "Give the radius, as with $(gyration(" + args.line.word(2) + ")).");
        }
        double radius = args.number();
        args.end();
        IntStream.range(0, builder.script.dimension()).forEach(axis -> builder.mobility.push(args, axis));
        builder.group(
                args.line,
                StageBuilder.name(args.line),
                builder.ids(args.line),
                Map.of("spring", Map.of("k", k, "length", radius, "coordinate", "gyration")));
    }

    /** The energy; and the force on the fix's group, with its signed size. */
    static Values ofSpring(SystemView view, Line fix) {
        Tie tie = Tie.read(new Args(fix, 4));
        double[] own = AtomSet.of(view, fix.word(2)).centre();
        double[] other = tie.other.isEmpty()
                ? new double[3]
                : AtomSet.of(view, tie.other).centre();
        double[] gap = ArrayMath.make(
                3,
                axis -> Double.isNaN(tie.point[axis])
                        ? 0
                        : (tie.other.isEmpty() ? tie.point[axis] : other[axis] - tie.point[axis]) - own[axis]);
        double distance = Math.max(1e-10, new Vector3D(gap).getNorm());
        double tension = tie.k * (distance - tie.length);
        return Values.of(
                tension * (distance - tie.length) / 2,
                ArrayMath.make(4, nth -> nth < 3 ? tension * gap[nth] / distance : tension),
                true,
                true);
    }

    static void tether(StageBuilder builder, Args args) {
        double k = args.positive();
        if (builder.script.memory.once(Slots.HAS_RUN.of(args.line)) && !isAtAnchors(builder.script, args.line)) {
            throw args.unsupported(
                    "atoms that are moved between it and the next run",
                    "Put the fix after the commands that move them.");
        }
        if (args.has()) {
            args.refusing("[xyz]{1,2}", "Tie all axes, or hold those with setforce.")
                    .choice(builder.script.dimension() == 2 ? "xyz xy" : "xyz");
        }
        IntStream.range(0, 3).forEach(axis -> pull(builder, args, axis));
        builder.group(args.line, StageBuilder.name(args.line), builder.ids(args.line), Map.of("tether", k));
    }

    /** Whether all atoms under {@code fix spring/self} are still where they were tied. */
    public static boolean areAtAnchors(Script script) {
        return script.declared.all("fix").stream()
                .allMatch(fix -> !fix.word(3).equals("spring/self") || isAtAnchors(script, fix));
    }

    private static boolean isAtAnchors(Script script, Line fix) {
        return Arrays.equals(script.memory.get(TIED_AT.of(fix)), whereabouts(script, fix));
    }

    /** Changes if any atom of a fix's group is moved. */
    static double[] whereabouts(Script script, Line fix) {
        AtomSet body = AtomSet.of(SystemView.between(script, fix.place()), fix.word(2));
        Atoms atoms = script.atoms(fix);
        return ArrayMath.make(3, axis -> (float) body.sum(slot -> Math.abs(atoms.unwrapped(axis, slot))));
    }

    public static Optional<Line> anyTether(Script script) {
        return script.declared.all("fix").stream()
                .filter(fix -> fix.word(3).equals("spring/self"))
                .findFirst();
    }

    /** For a command that adds atoms, which would have no anchors. */
    public static void refuseTethers(Script script, Args args) {
        if (anyTether(script).isPresent() && script.declared.get("run", "").isPresent()) {
            throw args.unsupported("fix spring/self at work", "Unfix that first.");
        }
    }

    /** @param point NaN along an axis that does not count */
    private record Tie(String other, double k, double[] point, double length) {
        static Tie read(Args args) {
            return new Tie(
                    args.choice("tether couple").equals("couple") ? args.word() : "",
                    args.number(),
                    ArrayMath.make(3, _ -> args.take("NULL") ? Double.NaN : args.number()),
                    args.number());
        }
    }

    private static double[][] vector(StageBuilder builder, Args args) {
        return new double[][] {builder.value(args), builder.value(args), builder.value(args)};
    }

    private static void pull(StageBuilder builder, Args args, int axis) {
        builder.mobility.push(args, axis);
        builder.frame.anchor(axis);
    }
}
