package akkagjf.engine.lammps.computes;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.fixes.BoxFixes;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Region;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * What {@code compute chunk/atom} sorts the atoms into.
 *
 * @param ofSlot each atom's chunk from 1, or 0 for none
 * @param ids what each chunk was called before the empty ones were dropped
 * @param coordinates for each axis of bins, those of their middles by the id less 1
 * @param volume by the same
 * @param compressed whether the empty ones were dropped
 */
public record Chunks(
        int[] ofSlot,
        int[] ids,
        List<IntToDoubleFunction> coordinates,
        IntToDoubleFunction volume,
        boolean compressed) {
    private static final Keywords KEYWORDS = new Keywords(
            "region WORD, nchunk once|every, limit 0, limit WHOLE max|exact, ids once|nfreq|every,"
                    + " compress FLAG, discard yes|no|mixed, bound x|y|z lower|NUMBER upper|NUMBER, pbc FLAG, units box|lattice|reduced");

    // What a compute remembers while its chunks stay as they are: the box of its bins, the chunks' ids and each atom's
    // chunk.
    private static final Slot<double[]> CORNERS = Slot.numbers("corners");
    private static final Slot<double[]> IDS = Slot.numbers("ids");
    private static final Slot<double[]> MEMBERS = Slot.numbers("chunks");

    /** The first and the last step of the window for which a fix has asked for that. */
    private static final Slot<double[]> LOCK = Slot.numbers("lock");

    /** Whether the chunks were counted at each step in the last run. */
    private static final Slot<Boolean> CHANGING = Slot.flag("changing");

    /** Those that a compute of means has first found in chunks that keep their atoms. */
    private static final Slot<double[]> MASSES = Slot.numbers("masses of chunks");

    /** Comes before each run. Bins that have followed a changing box are counted once more when it stays as it is. */
    static void setUp(Script script, Line compute) {
        Args args = new Args(compute, 4).expect(KEYWORDS);
        boolean changing = !isCountedOnce(script, args, args.word());
        if (!changing && script.memory.get(CHANGING.of(compute))) {
            Stream.of(CORNERS, IDS).forEach(slot -> script.memory.remove(slot.of(compute)));
        }
        script.memory.set(CHANGING.of(compute), changing);
    }

    public static Chunks of(SystemView view, String id) {
        Line line = Computes.line(view.script, id, view.place);
        if (!line.word(3).equals("chunk/atom")) {
            throw view.error("the compute " + Words.quoted(id) + " makes no chunks. Name one of the style chunk/atom.");
        }
        Script script = view.script;
        String owner = "compute " + id;
        Args args = new Args(line, 4).expect(KEYWORDS);
        String style = args.peek().matches("[cfv]_.+")
                ? args.word()
                : args.choice("bin/1d bin/2d bin/3d bin/sphere bin/cylinder type molecule");
        double[] lock = script.memory.get(LOCK.of(owner));
        boolean locked = lock.length > 0 && view.step >= lock[0] && view.step <= lock[1];
        Function<Slot<double[]>, Optional<double[]>> kept = slot -> script.memory.find(slot.of(owner));
        boolean steady = locked || isCountedOnce(script, args, style);
        double[] corners = kept.apply(CORNERS)
                .filter(_ -> steady)
                .orElseGet(() -> ArrayUtils.addAll(view.corner(0), view.corner(1)));
        int[] members = args.has("region")
                ? Region.named(args.option("region"), view).filter(view.members(line.word(2)), view)
                : view.members(line.word(2));
        Bins all = style.startsWith("bin/") ? Bins.of(view, args, style, corners) : numbered(view, style, members);
        args.end();
        int[] ids = kept.apply(IDS).filter(_ -> steady).map(Chunks::whole).orElseGet(() -> ids(args, all, members));
        int[] ofSlot = new int[view.atoms().count()];
        int stray = !style.startsWith("bin/") && args.option("discard").equals("no") ? ids.length : 0;
        Arrays.stream(members).forEach(slot -> {
            int place = Arrays.binarySearch(ids, all.ofSlot()[slot]);
            ofSlot[slot] = place < 0 ? stray : place + 1;
        });
        boolean settled = args.option("ids").equals("once")
                || (locked && args.option("ids").equals("nfreq"));
        kept.apply(MEMBERS)
                .filter(_ -> settled)
                .ifPresent(first -> Arrays.setAll(
                        ofSlot, slot -> slot < first.length && first[slot] <= ids.length ? (int) first[slot] : 0));
        if (steady && view.inRun) {
            script.memory.getOrSet(CORNERS.of(owner), () -> corners);
            script.memory.getOrSet(
                    IDS.of(owner), () -> Arrays.stream(ids).asDoubleStream().toArray());
        }
        if (settled) {
            script.memory.getOrSet(
                    MEMBERS.of(owner),
                    () -> Arrays.stream(ofSlot).asDoubleStream().toArray());
        }
        return new Chunks(ofSlot, ids, all.coordinates(), all.volume(), args.flag("compress", false));
    }

    /** Has the chunks stay as they are at a view's step, up to a later one. */
    public static void lock(SystemView view, String id, long last) {
        Script script = view.script;
        String owner = "compute " + id;
        double[] before = script.memory.get(LOCK.of(owner));
        if (before.length == 0 || view.step < before[0] || view.step > before[1]) {
            Args args = new Args(Computes.line(script, id, view.place), 4).expect(KEYWORDS);
            if (!isCountedOnce(script, args, args.word())) {
                Stream.of(CORNERS, IDS).forEach(slot -> script.memory.remove(slot.of(owner)));
            }
            if (!args.option("ids").equals("once")) {
                script.memory.remove(MEMBERS.of(owner));
            }
            script.memory.set(LOCK.of(owner), new double[] {(double) view.step, (double) last});
        }
    }

    /** Follows the deletion of the atoms in all but some slots. */
    public static void keep(Script script, IntPredicate slots) {
        script.declared
                .all("compute")
                .forEach(compute -> script.memory.update(
                        MEMBERS.of(compute),
                        old -> IntStream.range(0, old.length)
                                .filter(slots)
                                .mapToDouble(slot -> old[slot])
                                .toArray()));
    }

    /** Whether the number of chunks and the places of any bins stay as the first run finds them. */
    private static boolean isCountedOnce(Script script, Args args, String style) {
        if (args.has("nchunk") || args.flag("compress", false)) {
            return args.option("nchunk").equals("once");
        }
        return style.startsWith("bin/")
                ? args.option("units").equals("reduced") || !BoxFixes.changesSize(script)
                : style.equals("type") || (style.equals("molecule") && !args.has("region"));
    }

    /** What the chunks are called before the empty ones are dropped. */
    private static int[] ids(Args args, Bins all, int[] members) {
        boolean binned = !all.coordinates().isEmpty();
        Optional<Args> limit =
                args.last("limit").filter(given -> !binned && !given.peek().equals("0"));
        int most = limit.map(given -> Bins.checked(args, given.number())).orElse(Integer.MAX_VALUE);
        boolean exact = limit.filter(given -> given.word().equals("exact")).isPresent();
        if (!args.flag("compress", false)) {
            return IntStream.rangeClosed(1, Bins.checked(args, exact ? most : Math.min(most, all.count())))
                    .toArray();
        }
        int[] present = Arrays.stream(members)
                .map(slot -> all.ofSlot()[slot])
                .filter(chunk -> chunk > 0 || !binned)
                .distinct()
                .sorted()
                .limit(most)
                .toArray();
        return IntStream.range(0, exact ? most : Math.max(1, present.length))
                .map(nth -> nth < present.length ? present[nth] : Integer.MAX_VALUE)
                .toArray();
    }

    private static int[] whole(double[] numbers) {
        return Arrays.stream(numbers).mapToInt(number -> (int) number).toArray();
    }

    Values values() {
        return new Values(
                OptionalDouble.of(ids.length),
                new double[0],
                new double[0][],
                new double[][] {Arrays.stream(ofSlot).asDoubleStream().toArray()},
                false,
                ArrayMath.of(0));
    }

    /** For each chunk, its atoms in a group. */
    public List<AtomSet> bodies(SystemView view, String group) {
        List<IntStream.Builder> slots =
                Stream.generate(IntStream::builder).limit(ids.length).toList();
        Arrays.stream(view.members(group))
                .filter(slot -> ofSlot[slot] > 0)
                .forEach(slot -> slots.get(ofSlot[slot] - 1).add(slot));
        return slots.stream()
                .map(own -> new AtomSet(view, own.build().toArray()))
                .toList();
    }

    /** Those of a compute's group, in the chunks that its next word names. */
    private static List<AtomSet> bodiesOf(SystemView view, Args args) {
        return of(view, args.word()).bodies(view, args.line.word(2));
    }

    /** The values of a compute that has a row for each chunk. */
    static Values rows(SystemView view, Args args, int width, Function<AtomSet, double[]> row) {
        return Values.ofRows(bodiesOf(view, args).stream().map(row).toList(), width);
    }

    /** The same for a vector that is a mean by mass. */
    static Values means(SystemView view, Args args, Function<AtomSet, double[]> mean) {
        String id = args.peek();
        List<AtomSet> bodies = bodiesOf(view, args);
        Values rows = Values.ofRows(bodies.stream().map(mean).toList(), 3);
        if (view.inRun
                && !view.probing
                && new Args(Computes.line(view.script, id, view.place), 4)
                        .expect(KEYWORDS)
                        .option("ids")
                        .equals("once")) {
            double[] masses = bodies.stream().mapToDouble(AtomSet::mass).toArray();
            if (!Arrays.equals(masses, view.script.memory.getOrSet(MASSES.of(args.line), () -> masses))) {
                view.script.log.substitute(
                        args.line,
                        "The means of chunks go by their present masses. With ids once, LAMMPS divides by their first ones.");
            }
        }
        return rows;
    }

    static Values reduce(SystemView view, Args args) {
        List<AtomSet> bodies = bodiesOf(view, args);
        String mode = args.choice("sum min max");
        return Values.ofColumns(view.evaluator.expanded(args.some(), true).stream()
                .map(view.evaluator::ofAtoms)
                .map(values -> ArrayMath.make(bodies.size(), chunk -> {
                    DoubleStream own = Arrays.stream(bodies.get(chunk).slots()).mapToDouble(slot -> values[slot]);
                    return switch (mode) {
                        case "sum" -> own.sum();
                        case "min" -> own.min().orElse(Region.FAR);
                        default -> own.max().orElse(-Region.FAR);
                    };
                }))
                .toArray(double[][]::new));
    }

    static Values properties(SystemView view, Args args) {
        Chunks chunks = of(view, args.word());
        List<AtomSet> bodies = chunks.bodies(view, args.line.word(2));
        List<String> names = new ArrayList<>();
        do {
            names.add(args.choice("count id coord1 coord2 coord3"));
        } while (args.has());
        return Values.ofColumns(names.stream()
                .map(name -> {
                    int axis = name.matches("coord[123]") ? name.charAt(5) - '1' : -1;
                    if (axis >= chunks.coordinates.size()) {
                        throw args.unknown(name);
                    } else if (axis >= 0 && chunks.compressed) {
                        view.script.log.substitute(
                                args.line,
                                "Compressed chunks have the coordinates of their own bins, where LAMMPS gives those of the first bins.");
                    }
                    return ArrayMath.make(
                            bodies.size(),
                            nth -> name.equals("count")
                                    ? bodies.get(nth).slots().length
                                    : name.equals("id")
                                            ? chunks.ids[nth]
                                            : chunks.coordinates.get(axis).applyAsDouble(chunks.ids[nth] - 1));
                })
                .toArray(double[][]::new));
    }

    private static Bins numbered(SystemView view, String style, int[] members) {
        int[] numbers = whole(view.evaluator.ofAtoms(style.replaceFirst("^molecule$", "mol")));
        int count = style.equals("type")
                ? Types.count(view.script, "atom")
                : Arrays.stream(members).map(slot -> numbers[slot]).reduce(1, Math::max);
        double volume = view.volume();
        return new Bins(numbers, count, List.of(), _ -> volume);
    }
}
