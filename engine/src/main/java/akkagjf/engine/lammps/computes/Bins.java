package akkagjf.engine.lammps.computes;

import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.SystemView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The bins of {@code compute chunk/atom}, as they lie in one box.
 *
 * @param ofSlot each atom's bin from 1, or 0 for none
 * @param coordinates for each axis of bins, those of their middles by the bin from 0
 * @param volume by the same
 */
record Bins(int[] ofSlot, int count, List<IntToDoubleFunction> coordinates, IntToDoubleFunction volume) {
    static final int MOST = 5_000_000;

    /** The bins along one axis. */
    private record Layers(int axis, double start, double width, int count) {}

    /** Reads those of a style, for a box between the given corners. */
    static Bins of(SystemView view, Args args, String style, double[] corners) {
        return style.matches("bin/[123]d")
                ? flat(view, args, style.charAt(4) - '0', corners)
                : round(view, args, style.endsWith("sphere"), corners);
    }

    static int checked(Args args, double count) {
        if (count > MOST) {
            throw args.error("makes over " + MOST + " chunks. Make fewer.");
        }
        return (int) count;
    }

    private static Bins flat(SystemView view, Args args, int dimensions, double[] corners) {
        boolean reduced = args.option("units").equals("reduced");
        List<Layers> all = Stream.generate(() -> layers(args, args.axis(), corners))
                .limit(dimensions)
                .toList();
        int count = checked(args, all.stream().mapToDouble(Layers::count).reduce(1, (a, b) -> a * b));
        int[] ofSlot = new int[view.atoms().count()];
        List<IntToDoubleFunction> coordinates = new ArrayList<>();
        Arrays.fill(ofSlot, 1);
        double[] lengths = reduced ? view.lengths() : ArrayMath.make(3, axis -> corners[3 + axis] - corners[axis]);
        double volume = Arrays.stream(lengths).limit(view.script.dimension()).reduce(1, (a, b) -> a * b);
        int stride = count;
        for (Layers layers : all) {
            int within = stride / layers.count;
            int[] own = layerOf(view, args, layers);
            Arrays.setAll(ofSlot, slot -> ofSlot[slot] == 0 || own[slot] < 0 ? 0 : ofSlot[slot] + within * own[slot]);
            coordinates.add(bin -> layers.start + (Math.floorDiv(bin, within) % layers.count + 0.5) * layers.width);
            volume *= layers.width / (reduced ? 1 : lengths[layers.axis]);
            stride = within;
        }
        double each = volume;
        return new Bins(ofSlot, count, coordinates, _ -> each);
    }

    /** Shells about a point, or about an axis along which there are layers too. */
    private static Bins round(SystemView view, Args args, boolean sphere, double[] corners) {
        boolean reduced = args.option("units").equals("reduced");
        Layers layers = sphere ? new Layers(-1, 0, 1, 1) : layers(args, args.axis(), corners);
        double[] scale = reduced ? view.lengths() : args.scale();
        double[] centre = ArrayMath.make(
                3, axis -> axis == layers.axis ? 0 : (reduced ? corners[axis] : 0) + scale[axis] * args.number());
        double unit = scale[layers.axis == 0 ? 1 : 0];
        double inner = unit * args.number();
        double outer = unit * args.positive();
        int shells = (int) args.whole(args.word(), 1, MOST);
        double width = (outer - inner) / shells;
        Atoms atoms = view.places();
        int[] along = sphere ? new int[atoms.count()] : layerOf(view, args, layers);
        boolean wraps = args.flag("pbc", false);
        boolean keeps = !args.option("discard").equals("yes");
        int[] ofSlot = IntStream.range(0, atoms.count())
                .map(slot -> {
                    double r = new Vector3D(ArrayMath.make(
                                    3,
                                    axis -> axis == layers.axis
                                            ? 0
                                            : wraps
                                                    ? atoms.box.nearestImage(
                                                            axis, atoms.wrapped(axis, slot) - centre[axis])
                                                    : atoms.wrapped(axis, slot) - centre[axis]))
                            .getNorm();
                    int shell = (int) Math.floor((r - inner) / width);
                    return along[slot] < 0 || (!keeps && (shell < 0 || shell >= shells))
                            ? 0
                            : 1 + Math.clamp(shell, 0, shells - 1) * layers.count + along[slot];
                })
                .toArray();
        double height = sphere ? 0 : layers.width * (reduced ? scale[layers.axis] : 1);
        IntToDoubleFunction ball = shell -> (sphere ? 4.0 / 3 * (inner + shell * width) : height)
                * Math.PI
                * (inner + shell * width)
                * (inner + shell * width);
        List<IntToDoubleFunction> coordinates = List.of(
                bin -> inner + (Math.floorDiv(bin, layers.count) + 0.5) * width,
                bin -> layers.start + (bin % layers.count + 0.5) * layers.width);
        return new Bins(
                ofSlot,
                checked(args, (double) shells * layers.count),
                coordinates.subList(0, sphere ? 1 : 2),
                bin -> ball.applyAsDouble(bin / layers.count + 1) - ball.applyAsDouble(bin / layers.count));
    }

    /** Reads an origin and a width. The bins reach from that origin over the box, or over any bounds. */
    private static Layers layers(Args args, int axis, double[] corners) {
        boolean reduced = args.option("units").equals("reduced");
        double unit = reduced ? 1 : args.scale()[axis];
        double[] bounds = bounds(args, axis);
        double[] ends = ArrayMath.make(
                2,
                side -> !Double.isNaN(bounds[side])
                        ? (reduced ? 1 : unitOfBounds(args, axis)) * bounds[side]
                        : reduced ? side : corners[3 * side + axis]);
        double origin = args.take("lower")
                ? ends[0]
                : args.take("upper") ? ends[1] : args.take("center") ? (ends[0] + ends[1]) / 2 : unit * args.number();
        double width = unit * args.positive();
        double first = Math.floor((ends[0] - origin) / width + 1e-12);
        return new Layers(axis, origin + first * width, width, (int) Math.max(
                1, Math.ceil((ends[1] - origin) / width - 1e-12) - first));
    }

    /** LAMMPS scales the bounds of the n-th axis of the box like the n-th axis of the bins, and leaves them as they are if there is none. */
    private static double unitOfBounds(Args args, int axis) {
        String style = args.line.word(4);
        int binned = style.matches("bin/[123]d") ? style.charAt(4) - '0' : 1;
        return axis < binned ? args.scale()[new Args(args.line, 5 + 3 * axis).axis()] : 1;
    }

    /** For each atom its layer from 0, or −1. */
    private static int[] layerOf(SystemView view, Args args, Layers layers) {
        double[] places = view.evaluator.ofAtoms(
                Args.AXES.get(layers.axis) + (args.option("units").equals("reduced") ? "s" : ""));
        double[] bounds = bounds(args, layers.axis);
        String discard = args.option("discard");
        // In its mixed mode LAMMPS drops the atoms above the last bin, whether there is an upper bound or not.
        IntPredicate drops =
                side -> discard.equals("yes") || (!discard.equals("no") && (side == 1 || !Double.isNaN(bounds[0])));
        return Arrays.stream(places)
                .mapToInt(place -> (int) Math.floor((place - layers.start) / layers.width))
                .map(layer -> (layer < 0 && drops.test(0)) || (layer >= layers.count && drops.test(1))
                        ? -1
                        : Math.clamp(layer, 0, layers.count - 1))
                .toArray();
    }

    /** The lower and the upper one along an axis, or NaN for the face of the box. */
    private static double[] bounds(Args args, int axis) {
        return args.all("bound").reversed().stream()
                .filter(bound -> bound.word().equals(Args.AXES.get(axis)))
                .findFirst()
                .map(bound -> ArrayMath.make(2, _ -> Numbers.parse(bound.word())))
                .orElse(new double[] {Double.NaN, Double.NaN});
    }
}
