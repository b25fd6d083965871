package akkagjf.engine.script;

import akkagjf.engine.model.Units;
import akkagjf.engine.space.Box;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The fixes that pull on atoms. */
final class ForceFixes {
    private static final int MOST_CHARGES = 24;

    /** The energy is for output and for LAMMPS's minimisers. That of this program needs just the forces. */
    private static final Keywords ADDFORCE = new Keywords("region WORD, energy VARIABLE, every 1");

    private ForceFixes() {}

    static void addForce(Draft draft, Args args) {
        List<String> words = List.of(args.word(), args.word(), args.word());
        String region = args.expect(ADDFORCE)
                .refusing("every", "Apply the mean force in each step.")
                .option("region");
        int[] axes = IntStream.range(0, draft.script.dimension())
                .filter(axis -> words.get(axis).startsWith("v_") || args.number(words.get(axis)) != 0)
                .toArray();
        Arrays.stream(axes).forEach(axis -> pull(draft, args, axis));
        FieldFormula field = new FieldFormula(draft, args);
        if (region.isEmpty() && words.stream().noneMatch(field::isOfAtoms)) {
            Args numbers = new Args(args.line, 4);
            draft.group(
                    args.line,
                    Draft.name(args.line),
                    draft.ids(args.line),
                    Map.of("force", draft.keys(args.line, vector(draft, numbers))));
        } else if (axes.length > 0) {
            String mask = region.isEmpty() ? "" : field.mask(region) + " * ";
            Map<String, String> force = Arrays.stream(axes)
                    .boxed()
                    .collect(Collectors.toMap(Args.AXES::get, axis -> mask + field.of(words.get(axis))));
            // Whether it is the gradient of something is not known, so it drives.
            draft.frame.anchor();
            draft.putForGroup(
                    args.line,
                    "fields." + Draft.name(args.line),
                    Map.of("force", force, "parameters", field.parameters));
        }
    }

    static void gravity(Draft draft, Args args) {
        double[] size = draft.value(args);
        String style = args.choice("chute spherical vector");
        double[] direction;
        if (style.equals("vector")) {
            direction = args.triple();
        } else {
            double phi = style.equals("chute") ? 0 : Math.toRadians(args.number());
            double theta = Math.toRadians(style.equals("chute") ? 180 - args.number() : args.number());
            direction = draft.script.dimension() == 2
                    ? new double[] {StrictMath.sin(theta), StrictMath.cos(theta), 0}
                    : new double[] {
                        StrictMath.sin(theta) * StrictMath.cos(phi),
                        StrictMath.sin(theta) * StrictMath.sin(phi),
                        StrictMath.cos(theta)
                    };
        }
        args.end();
        double norm = Math.sqrt(Arrays.stream(direction)
                .limit(draft.script.dimension())
                .map(part -> part * part)
                .sum());
        if (norm == 0) {
            throw args.error("needs a direction that is not zero.");
        }
        double weight = Body.of(View.between(draft.script, args.line.place()), args.line.word(2))
                        .mass()
                / norm;
        double[][] force = Arrays.stream(direction)
                .mapToObj(part -> Ramp.times(size, Math.abs(part) < 1e-15 ? 0 : weight * part))
                .toArray(double[][]::new);
        IntStream.range(0, 3).filter(axis -> !Ramp.isZero(force[axis])).forEach(axis -> pull(draft, args, axis));
        draft.group(
                args.line,
                Draft.name(args.line),
                draft.ids(args.line),
                Map.of("total-force", draft.keys(args.line, force)));
    }

    static void electricField(Draft draft, Args args) {
        String cure = "Use fix addforce for each charged type.";
        if (args.line.words().stream()
                .anyMatch(new FieldFormula(draft, args.refusing("region|energy|potential", cure))::isOfAtoms)) {
            throw args.unsupported("a field that varies in space", cure);
        }
        double[][] field = vector(draft, args);
        args.end();
        IntStream.range(0, 3).filter(axis -> !Ramp.isZero(field[axis])).forEach(axis -> pull(draft, args, axis));
        BitSet ids = draft.ids(args.line);
        Atoms atoms = draft.atoms;
        double[] charges = ids.stream()
                .mapToDouble(id -> atoms.charge(atoms.slotOf(id)))
                .filter(charge -> charge != 0)
                .distinct()
                .toArray();
        if (charges.length > MOST_CHARGES) {
            throw args.unsupported("over " + MOST_CHARGES + " different charges", "Use fewer.");
        }
        // An electronvolt in kcal/mol.
        double unit = draft.script.units() == Units.REAL ? 23.060549 : 1;
        IntStream.range(0, charges.length)
                .forEach(nth -> draft.group(
                        args.line,
                        Draft.name(args.line) + "-" + nth,
                        draft.where(slot -> ids.get(atoms.id(slot)) && atoms.charge(slot) == charges[nth]),
                        Map.of(
                                "force",
                                draft.keys(
                                        args.line,
                                        Stream.of(field)
                                                .map(part -> Ramp.times(part, unit * charges[nth]))
                                                .toArray(double[][]::new)))));
    }

    static void spring(Draft draft, Args args) {
        Tie tie = Tie.read(args);
        String axes = IntStream.range(0, draft.script.dimension())
                .filter(axis -> !Double.isNaN(tie.point[axis]))
                .mapToObj(Args.AXES::get)
                .collect(Collectors.joining());
        axes.chars().forEach(axis -> pull(draft, args, Box.AXES.indexOf(axis)));
        Map<String, Object> spring = new TreeMap<>(Map.of(
                "k",
                tie.k,
                "length",
                tie.length,
                "axes",
                axes,
                "point",
                Arrays.stream(tie.point)
                        .limit(draft.script.dimension())
                        .map(x -> Double.isNaN(x) ? 0 : x)
                        .boxed()
                        .toList()));
        BitSet own = draft.ids(args.line);
        if (!tie.other.isEmpty()) {
            // The distance is that of the second group from the fix's own.
            draft.group(args.line, Draft.name(args.line) + "-base", own, Map.of());
            spring.put("group", Draft.name(args.line) + "-base");
        }
        draft.group(
                args.line,
                Draft.name(args.line),
                tie.other.isEmpty() ? own : draft.script.groups.ids(tie.other, draft.atoms, args.line.place()),
                Map.of("spring", spring));
    }

    /** The energy; and the force on the fix's group, with its signed size. */
    static Values ofSpring(View view, Line fix) {
        Tie tie = Tie.read(new Args(fix, 4));
        double[] own = Body.of(view, fix.word(2)).centre();
        double[] other =
                tie.other.isEmpty() ? new double[3] : Body.of(view, tie.other).centre();
        double[] gap = Lanes.make(
                3,
                axis -> Double.isNaN(tie.point[axis])
                        ? 0
                        : (tie.other.isEmpty() ? tie.point[axis] : other[axis] - tie.point[axis]) - own[axis]);
        double distance = Math.max(1e-10, new Vector3D(gap).getNorm());
        double tension = tie.k * (distance - tie.length);
        return Values.of(
                tension * (distance - tie.length) / 2,
                Lanes.make(4, nth -> nth < 3 ? tension * gap[nth] / distance : tension),
                true,
                true);
    }

    static void tether(Draft draft, Args args) {
        double k = args.positive();
        if (draft.script.count("fix " + args.line.word(1) + " runs") == 0 && !isAtAnchors(draft.script, args.line)) {
            throw args.unsupported(
                    "atoms that are moved between it and the next run",
                    "Put the fix after the commands that move them.");
        }
        if (args.has()) {
            args.refusing("[xyz]{1,2}", "Tie all axes, or hold those with setforce.")
                    .choice(draft.script.dimension() == 2 ? "xyz xy" : "xyz");
        }
        IntStream.range(0, 3).forEach(axis -> pull(draft, args, axis));
        draft.group(args.line, Draft.name(args.line), draft.ids(args.line), Map.of("tether", k));
    }

    /** Whether all atoms under {@code fix spring/self} are still where they were tied. */
    static boolean areAtAnchors(Script script) {
        return script.declared.all("fix").stream()
                .allMatch(fix -> !fix.word(3).equals("spring/self") || isAtAnchors(script, fix));
    }

    private static boolean isAtAnchors(Script script, Line fix) {
        return Arrays.equals(script.numbers("fix " + fix.word(1) + " centre"), whereabouts(script, fix));
    }

    /** Changes if any atom of a fix's group is moved. */
    static double[] whereabouts(Script script, Line fix) {
        Body body = Body.of(View.between(script, fix.place()), fix.word(2));
        Atoms atoms = script.atoms(fix);
        return Lanes.make(3, axis -> (float) body.sum(slot -> Math.abs(atoms.unwrapped(axis, slot))));
    }

    static Optional<Line> anyTether(Script script) {
        return script.declared.all("fix").stream()
                .filter(fix -> fix.word(3).equals("spring/self"))
                .findFirst();
    }

    /** For a command that adds atoms, which would have no anchors. */
    static void refuseTethers(Script script, Args args) {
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
                    Lanes.make(3, _ -> args.take("NULL") ? Double.NaN : args.number()),
                    args.number());
        }
    }

    private static double[][] vector(Draft draft, Args args) {
        return new double[][] {draft.value(args), draft.value(args), draft.value(args)};
    }

    private static void pull(Draft draft, Args args, int axis) {
        draft.mobility.push(args, axis);
        draft.frame.anchor(axis);
    }
}
