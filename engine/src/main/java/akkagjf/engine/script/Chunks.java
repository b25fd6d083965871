package akkagjf.engine.script;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.failure.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * What {@code compute chunk/atom} sorts the atoms into.
 *
 * @param ofSlot each atom's chunk from 1, or 0 for none
 * @param ids what each chunk was called before the empty ones were dropped
 * @param coordinates for each axis of bins, those of their middles by the id less 1
 * @param volume by the same
 * @param compressed whether the empty ones were dropped
 */
record Chunks(
        int[] ofSlot,
        int[] ids,
        List<IntToDoubleFunction> coordinates,
        IntToDoubleFunction volume,
        boolean compressed) {
    private static final int MOST = 5_000_000;

    /** The bins along one axis. */
    private record Layers(int axis, double start, double width, int count) {}

    static Chunks of(View view, String id) {
        return of(view, id, corners(view));
    }

    static double[] corners(View view) {
        return DoubleStream.concat(Arrays.stream(view.corner(0)), Arrays.stream(view.corner(1)))
                .toArray();
    }

    /** With any bins as they lie in a box between the given corners. */
    static Chunks of(View view, String id, double[] corners) {
        Line line = Computes.line(view.script, id, view.place);
        if (!line.word(3).equals("chunk/atom")) {
            throw view.error("the compute " + Words.quoted(id) + " makes no chunks. Name one of the style chunk/atom.");
        }
        Args args = new Args(line, 4);
        String style = args.word();
        Atoms atoms = view.atoms();
        int[] members = args.option("region").isEmpty()
                ? view.members(line.word(2))
                : Zone.named(args.option("region"), view).filter(view.members(line.word(2)), view);
        Chunks all = style.matches("bin/[123]d")
                ? binned(view, args, style.charAt(4) - '0', corners)
                : style.matches("bin/(sphere|cylinder)")
                        ? round(view, args, style.endsWith("sphere"), corners)
                        : numbered(view, args, style, members);
        int[] ofSlot = new int[atoms.count()];
        Arrays.stream(members).forEach(slot -> ofSlot[slot] = all.ofSlot[slot]);
        boolean compressed = args.option("compress").matches(Args.YES);
        int[] present = compressed
                ? Arrays.stream(ofSlot)
                        .filter(chunk -> chunk > 0)
                        .distinct()
                        .sorted()
                        .toArray()
                : all.ids;
        int limit = args.option("limit").isEmpty() ? 0 : (int) args.whole(args.option("limit"), 0, MOST);
        int[] ids = limit == 0
                ? present
                : line.words().contains("exact") && !compressed
                        ? IntStream.rangeClosed(1, limit).toArray()
                        : Arrays.copyOf(present, Math.min(limit, present.length));
        Arrays.setAll(ofSlot, slot -> Math.max(0, Arrays.binarySearch(ids, ofSlot[slot]) + 1));
        if (!args.option("ids").equals("once")) {
            return new Chunks(ofSlot, ids, all.coordinates, all.volume, compressed);
        }
        double[] first = requireNonNull(view.script.memory.computeIfAbsent(
                "compute " + id + " chunks",
                _ -> Arrays.stream(ofSlot).asDoubleStream().toArray()));
        return new Chunks(
                IntStream.range(0, ofSlot.length)
                        .map(slot -> slot < first.length && first[slot] <= ids.length ? (int) first[slot] : 0)
                        .toArray(),
                ids,
                all.coordinates,
                all.volume,
                compressed);
    }

    Values values() {
        return new Values(
                OptionalDouble.of(ids.length),
                new double[0],
                new double[0][],
                new double[][] {Arrays.stream(ofSlot).asDoubleStream().toArray()},
                false,
                false);
    }

    /** For each chunk, its atoms in a group. */
    List<Body> bodies(View view, String group) {
        List<IntStream.Builder> slots =
                Stream.generate(IntStream::builder).limit(ids.length).toList();
        Arrays.stream(view.members(group))
                .filter(slot -> ofSlot[slot] > 0)
                .forEach(slot -> slots.get(ofSlot[slot] - 1).add(slot));
        return slots.stream().map(own -> new Body(view, own.build().toArray())).toList();
    }

    /** The values of a compute that has a row for each chunk. */
    static Values rows(View view, Args args, int width, Function<Body, double[]> row) {
        return Values.ofRows(
                of(view, args.word()).bodies(view, args.line.word(2)).stream()
                        .map(row)
                        .toList(),
                width);
    }

    static Values properties(View view, Args args) {
        Chunks chunks = of(view, args.word());
        List<Body> bodies = chunks.bodies(view, args.line.word(2));
        return Values.ofColumns(Stream.concat(Stream.of(args.word()), args.rest().stream())
                .map(name -> {
                    int axis = name.matches("coord[123]") ? name.charAt(5) - '1' : -1;
                    if (!name.matches("count|id") && (axis < 0 || axis >= chunks.coordinates.size())) {
                        throw args.unknown(name);
                    }
                    return Lanes.make(
                            bodies.size(),
                            nth -> name.equals("count")
                                    ? bodies.get(nth).slots().length
                                    : name.equals("id")
                                            ? chunks.ids[nth]
                                            : chunks.coordinates.get(axis).applyAsDouble(chunks.ids[nth] - 1));
                })
                .toArray(double[][]::new));
    }

    private static Chunks numbered(View view, Args args, String style, int[] members) {
        int[] numbers = Arrays.stream(view.evaluator.ofAtoms(style.replaceFirst("^molecule$", "mol")))
                .mapToInt(value -> Math.max(0, (int) value))
                .toArray();
        int count = style.equals("type")
                ? Types.count(view.script, "atom")
                : Arrays.stream(members).map(slot -> numbers[slot]).max().orElse(1);
        double volume = view.volume();
        return new Chunks(
                numbers,
                args.option("compress").matches(Args.YES) ? new int[0] : range(args, count),
                List.of(),
                _ -> volume,
                false);
    }

    private static Chunks binned(View view, Args args, int dimensions, double[] corners) {
        boolean reduced = args.option("units").equals("reduced");
        List<Layers> all = Stream.generate(() -> layers(args, args.axis(), corners))
                .limit(dimensions)
                .toList();
        int[] ids = range(args, all.stream().mapToDouble(Layers::count).reduce(1, (a, b) -> a * b));
        int[] ofSlot = new int[view.atoms().count()];
        List<IntToDoubleFunction> coordinates = new ArrayList<>();
        Arrays.fill(ofSlot, 1);
        double volume = view.volume();
        int stride = ids.length;
        for (Layers layers : all) {
            int within = stride / layers.count;
            int[] own = layerOf(view, args, layers);
            Arrays.setAll(ofSlot, slot -> ofSlot[slot] == 0 || own[slot] < 0 ? 0 : ofSlot[slot] + within * own[slot]);
            coordinates.add(chunk -> layers.start + (Math.floorDiv(chunk, within) % layers.count + 0.5) * layers.width);
            volume *= layers.width / (reduced ? 1 : view.lengths()[layers.axis]);
            stride = within;
        }
        double each = volume;
        return new Chunks(ofSlot, ids, coordinates, _ -> each, false);
    }

    /** Shells about a point, or about an axis along which there are layers too. */
    private static Chunks round(View view, Args args, boolean sphere, double[] corners) {
        boolean reduced = args.option("units").equals("reduced");
        Layers layers = sphere ? new Layers(-1, 0, 1, 1) : layers(args, args.axis(), corners);
        double[] scale = reduced ? view.lengths() : args.scale();
        double[] centre = Lanes.make(
                3, axis -> axis == layers.axis ? 0 : (reduced ? corners[axis] : 0) + scale[axis] * args.number());
        double unit = scale[layers.axis == 0 ? 1 : 0];
        double inner = unit * args.number();
        double outer = unit * args.positive();
        int shells = (int) args.whole(args.word(), 1, MOST);
        double width = (outer - inner) / shells;
        Atoms atoms = view.places();
        int[] along = sphere ? new int[atoms.count()] : layerOf(view, args, layers);
        boolean wraps = args.option("pbc").matches(Args.YES);
        boolean keeps = !args.option("discard").equals("yes");
        int[] ofSlot = IntStream.range(0, atoms.count())
                .map(slot -> {
                    double r = new Vector3D(Lanes.make(
                                    3,
                                    axis -> axis == layers.axis
                                            ? 0
                                            : wraps && atoms.box.isPeriodic(axis)
                                                    ? Math.IEEEremainder(
                                                            atoms.wrapped(axis, slot) - centre[axis],
                                                            atoms.box.length(axis))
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
                chunk -> inner + (Math.floorDiv(chunk, layers.count) + 0.5) * width,
                chunk -> layers.start + (chunk % layers.count + 0.5) * layers.width);
        return new Chunks(
                ofSlot,
                range(args, (double) shells * layers.count),
                coordinates.subList(0, sphere ? 1 : 2),
                chunk -> ball.applyAsDouble(chunk / layers.count + 1) - ball.applyAsDouble(chunk / layers.count),
                false);
    }

    /** Reads an origin and a width. The bins reach from that origin over the box, or over any bounds. */
    private static Layers layers(Args args, int axis, double[] corners) {
        boolean reduced = args.option("units").equals("reduced");
        double unit = reduced ? 1 : args.scale()[axis];
        double[] ends = reduced ? new double[] {0, 1} : new double[] {corners[axis], corners[3 + axis]};
        int bound = bound(args, axis);
        IntStream.range(0, bound < 0 ? 0 : 2)
                .filter(side -> !args.line.word(bound + 2 + side).matches("lower|upper"))
                .forEach(side -> ends[side] = unit * args.number(args.line.word(bound + 2 + side)));
        double origin = args.take("lower")
                ? ends[0]
                : args.take("upper") ? ends[1] : args.take("center") ? (ends[0] + ends[1]) / 2 : unit * args.number();
        double width = unit * args.positive();
        double first = Math.floor((ends[0] - origin) / width + 1e-12);
        return new Layers(axis, origin + first * width, width, (int) Math.max(
                1, Math.ceil((ends[1] - origin) / width - 1e-12) - first));
    }

    /** For each atom its layer from 0, or −1. */
    private static int[] layerOf(View view, Args args, Layers layers) {
        double[] places = view.evaluator.ofAtoms(
                Args.AXES.get(layers.axis) + (args.option("units").equals("reduced") ? "s" : ""));
        int bound = bound(args, layers.axis);
        String discard = args.option("discard");
        IntPredicate drops = side -> discard.equals("yes")
                || (!discard.equals("no")
                        && bound >= 0
                        && !args.line.word(bound + 2 + side).matches("lower|upper"));
        return Arrays.stream(places)
                .mapToInt(place -> (int) Math.floor((place - layers.start) / layers.width))
                .map(layer -> (layer < 0 && drops.test(0)) || (layer >= layers.count && drops.test(1))
                        ? -1
                        : Math.clamp(layer, 0, layers.count - 1))
                .toArray();
    }

    private static int bound(Args args, int axis) {
        return Collections.lastIndexOfSubList(args.line.words(), List.of("bound", Args.AXES.get(axis)));
    }

    private static int[] range(Args args, double count) {
        if (count > MOST) {
            throw args.error("makes over " + MOST + " chunks. Make fewer.");
        }
        return IntStream.rangeClosed(1, (int) count).toArray();
    }
}
