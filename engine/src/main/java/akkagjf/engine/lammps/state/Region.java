package akkagjf.engine.lammps.state;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.geometry.Figure;
import akkagjf.engine.lammps.commands.BoxCommands;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.expr.Ramp;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A {@code region}. It holds the points on its surface, and does not reach across periodic boundaries. Each of its numbers
 * is an array, which has several values if it changes over a run.
 *
 * @param low for a block its lowest corner. Otherwise its centre, with the lower end along the axis of a cylinder or cone
 * @param high likewise; for a plane the normal, and for an ellipsoid the half axes
 * @param radii at the lower and at the upper end
 * @param open the faces, from 1, that are no walls
 */
public record Region(
        Line line,
        String style,
        double[][] low,
        double[][] high,
        double[][] radii,
        int axis,
        List<Region> parts,
        boolean inside,
        Set<Long> open) {
    public static final double FAR = Figure.FAR;

    private static final double[] NO_SLACK = new double[3];
    private static final int DEEPEST = 16;
    private static final Keywords KEYWORDS =
            Keywords.UNITS.and("side in|out, open WHOLE, move NULL|VARIABLE NULL|VARIABLE NULL|VARIABLE");

    public static void define(Script script, Args args) {
        String id = args.word();
        if (args.take("delete")) {
            script.declared.remove("region", id);
        } else if (script.declared.get("region", id).isPresent()) {
            throw args.error("defines " + Words.quoted(id) + " a second time. Delete it first.");
        } else {
            if (args.line.words().contains("EDGE")) {
                script.atoms(args.line);
            }
            of(script, args.whole(), _ -> ArrayMath.of(1), 0);
            script.declared.put("region", id, args.line);
        }
    }

    /** With its variables as they are in a view. */
    public static Region named(String id, SystemView view) {
        return named(view.script, id, view.place, variable -> ArrayMath.of(view.evaluator.scalar(variable)), 0);
    }

    public static Region named(
            Script script, String id, String place, Function<String, double[]> variables, int depth) {
        Line line = script.declared
                .get("region", id)
                .filter(_ -> depth < DEEPEST)
                .orElseThrow(() -> new BadInputException(place + ": there is no region " + Words.quoted(id)
                        + ", or it is built of too many others. Define it before this line."));
        script.spend(place, 1000);
        return of(script, line, variables, depth);
    }

    private static Region of(Script script, Line line, Function<String, double[]> variables, int depth) {
        Args args = new Args(line, 2);
        String style = args.choice("block sphere cylinder cone ellipsoid plane prism union intersect");
        double[] scale = args.expect(KEYWORDS)
                .refusing("rotate", "Use a region that keeps its orientation.")
                .scale();
        // A length along an axis, for the lower (0) or the upper (1) end.
        BiFunction<Integer, Integer, double[]> length = (axis, side) -> args.take("INF")
                ? ArrayMath.of((2 * side - 1) * FAR)
                : args.take("EDGE")
                        ? ArrayMath.of((side == 0
                                        ? line.context().low()
                                        : line.context().high())
                                [axis])
                        : ArrayMath.map(
                                args.hasVariable() ? variables.apply(args.word()) : ArrayMath.of(args.number()),
                                value -> scale[axis] * value);
        double[][] low = new double[3][1];
        double[][] high = new double[3][1];
        double[][] radii = new double[2][1];
        int axis = style.matches("cylinder|cone") ? args.axis() : -1;
        List<Region> parts = new ArrayList<>();
        for (int along = 0; along < 3 && !style.matches("union|intersect"); along++) {
            low[along] = along == axis ? low[along] : length.apply(along, 0);
            high[along] = style.matches("block|prism") ? length.apply(along, 1) : high[along];
        }
        switch (style) {
            case "prism" -> {
                if (Arrays.stream(args.triple()).anyMatch(tilt -> tilt != 0)) {
                    throw args.unsupported("a tilt", BoxCommands.NO_TILT);
                }
            }
            case "sphere" -> Arrays.fill(radii, length.apply(0, 1));
            case "cylinder", "cone" -> {
                radii[0] = length.apply(axis == 0 ? 1 : 0, 1);
                radii[1] = style.equals("cone") ? length.apply(axis == 0 ? 1 : 0, 1) : radii[0];
                low[axis] = length.apply(axis, 0);
                high[axis] = length.apply(axis, 1);
            }
            case "plane", "ellipsoid" -> Arrays.setAll(high, along -> length.apply(along, 1));
            case "union", "intersect" ->
                LongStream.range(0, args.whole(2))
                        .forEach(_ -> parts.add(named(script, args.word(), line.place(), variables, depth + 1)));
            default -> {}
        }
        boolean inside = !args.option("side").equals("out");
        args.end();
        Set<Long> open = args.all("open").stream().map(face -> face.whole(1)).collect(Collectors.toSet());
        args.last("move")
                .ifPresent(move -> IntStream.range(0, 3)
                        .filter(_ -> !move.take("NULL"))
                        .forEach(along -> {
                            if (!parts.isEmpty()) {
                                throw args.unsupported("move", "Move each of its parts.");
                            }
                            double[] shift = variables.apply(move.word());
                            low[along] = Ramp.zip(low[along], shift, Double::sum);
                            high[along] = along == axis || style.matches("block|prism")
                                    ? Ramp.zip(high[along], shift, Double::sum)
                                    : high[along];
                        }));
        return new Region(line, style.replace("prism", "block"), low, high, radii, axis, parts, inside, open);
    }

    public int[] filter(int[] slots, SystemView view) {
        Atoms atoms = view.places();
        Predicate<double[]> holds = membership();
        return Arrays.stream(slots)
                .filter(slot -> holds.test(atoms.asGiven(slot)))
                .toArray();
    }

    /** Whether it holds a point. */
    public Predicate<double[]> membership() {
        Figure figure = figure(true);
        return r -> figure.holds(r, NO_SLACK);
    }

    /** The lowest and the highest corner of a box around it. */
    public double[][] corners() {
        Figure figure = figure(false);
        return new double[][] {
            ArrayMath.make(3, along -> figure.end(along, -1)), ArrayMath.make(3, along -> figure.end(along, 1))
        };
    }

    /** As in LAMMPS, a region with an open face encloses nothing, and so leaves nothing out, but its corners stay. */
    private Figure figure(boolean heedsOpenFaces) {
        double[] from = ArrayMath.make(3, along -> low[along][0]);
        double[] to = ArrayMath.make(3, along -> high[along][0]);
        Figure own = switch (style) {
            case "union", "intersect" ->
                new Figure.Joined(
                        parts.stream().map(part -> part.figure(heedsOpenFaces)).toList(), style.equals("union"));
            case "block" -> new Figure.Block(from, to);
            case "plane" -> new Figure.HalfSpace(from, to);
            case "ellipsoid" -> new Figure.Ellipsoid(from, to);
            default ->
                new Figure.Round(
                        from, axis, axis < 0 ? new double[2] : new double[] {from[axis], to[axis]}, new double[] {
                            radii[0][0], radii[1][0]
                        });
        };
        return heedsOpenFaces && !open.isEmpty()
                ? Figure.Block.EVERYWHERE
                : inside ? own : new Figure.Outside(own, false);
    }
}
