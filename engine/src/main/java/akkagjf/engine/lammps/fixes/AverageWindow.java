package akkagjf.engine.lammps.fixes;

import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.output.Printf;
import akkagjf.engine.lammps.output.Reporter;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.measure.observable.Steps;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the averaging fixes share: when they take samples, how they average those, and their file. */
public final class AverageWindow {
    /** The samples of the window that is open, and their sums. */
    public static final Slot<Long> SAMPLES = Slot.whole("samples");

    private static final Slot<double[]> SUMS = Slot.numbers("sums");
    private static final Slot<Boolean> SAMPLED = Slot.flag("calls");

    /** The windows that have ended, the results of the last few by their number, and the sum of those. */
    private static final Slot<Long> RESULTS = Slot.whole("results");

    private static final Slot<double[]> RESULT = Slot.numbers("result");
    private static final Slot<double[]> TOTAL = Slot.numbers("total");

    /** What the fix has published, row after row. */
    private static final Slot<double[]> VALUES = Slot.numbers("values");

    private static final Slot<Long> WIDTH = Slot.whole("width");

    /** Those of the fixes that write a file. */
    static final Keywords KEYWORDS = new Keywords(
            "file WORD, append WORD, overwrite, format WORD, title1 WORD, title2 WORD, title3 WORD, ave one|running, ave window WHOLE");

    final Args args;

    final List<String> inputs;
    final long repeats;

    private final Script script;
    private final Line line;
    private final String owner;
    private final Steps.Cadence cadence;
    private final long start;

    AverageWindow(Script script, Line line, Keywords keywords) {
        this.script = script;
        this.line = line;
        owner = "fix " + line.word(1);
        args = new Args(line, 4).expect(keywords);
        long every = args.whole(1);
        repeats = args.whole(1);
        long period = args.whole(1);
        if (period % every != 0 || repeats > period / every) {
            throw args.error("needs an Nfreq that is a multiple of Nevery, and at least Nevery times Nrepeat.");
        }
        cadence = new Steps.Cadence(period, 0, every, repeats);
        inputs = args.rest();
        args.end();
        start = keywords.has("start") ? (long) args.number("start", 0) : 0;
    }

    /** Those of the samples. */
    Steps steps() {
        return new Steps(List.of(cadence), List.of());
    }

    /** The step at which the window of a view's step ends. */
    long end(SystemView view) {
        return view.step + Math.floorMod(-view.step, cadence.period());
    }

    /** Whether results are averaged over more than one window. */
    boolean isSmoothed() {
        return !args.option("ave").matches("|one");
    }

    /** Begins the file with some titles, unless that has been done, and gives the steps of the samples. */
    Steps open(List<String> titles) {
        if (script.memory.once(Slots.OPENED.of(owner))) {
            target().ifPresent(target -> script.folders.open(target, !args.has("file")));
            target().ifPresent(target -> script.folders.append(target, heading(titles)));
        }
        return steps();
    }

    /** Whether a view's step is that of a window's first sample. */
    boolean begins(SystemView view) {
        return Math.floorMod(-view.step, cadence.period()) == (repeats - 1) * cadence.every();
    }

    /** Adds a sample, and gives the sums over the window if it is the last. One that began too late gives nothing. */
    Optional<double[]> add(SystemView view, double[] sample) {
        if (!Reporter.isNew(view, owner)) {
            return Optional.empty();
        }
        double[] before = begins(view) ? new double[0] : script.memory.get(SUMS.of(owner));
        double[] sums = ArrayMath.make(
                Math.max(before.length, sample.length),
                nth -> (nth < before.length ? before[nth] : 0) + (nth < sample.length ? sample[nth] : 0));
        script.memory.set(SUMS.of(owner), sums);
        script.memory.set(SAMPLES.of(owner), begins(view) ? 1 : script.memory.get(SAMPLES.of(owner)) + 1);
        // Despite start, LAMMPS gives a lone sample at once if the next one is not too early.
        boolean atOnce = script.memory.once(SAMPLED.of(owner))
                && repeats == 1
                && view.step == view.span().first()
                && view.step + cadence.period() >= start;
        return Optional.of(sums)
                .filter(_ -> view.step % cadence.period() == 0
                        && script.memory.get(SAMPLES.of(owner)) == repeats
                        && (view.step >= start || atOnce));
    }

    /** The mean of a window's result and of those before it, as far back as {@code ave} says. */
    double[] smoothed(double[] result) {
        if (!isSmoothed()) {
            return result;
        }
        long length = length();
        long done = script.memory.next(RESULTS.of(owner));
        long kept = Math.min(done + 1, length);
        Slot<double[]> slot = RESULT.of(owner).at(length == Long.MAX_VALUE ? 0 : done % length);
        double[] total = done == 0 ? new double[result.length] : script.memory.get(TOTAL.of(owner));
        if (total.length != result.length) {
            throw new Args(line, 4)
                    .error("cannot average over windows whose numbers of rows differ. Use ave one, or units reduced.");
        }
        double[] dropped = kept <= done ? script.memory.get(slot) : new double[result.length];
        script.memory.set(slot, result);
        script.memory.set(
                TOTAL.of(owner), ArrayMath.make(result.length, nth -> total[nth] + result[nth] - dropped[nth]));
        return ArrayMath.map(script.memory.get(TOTAL.of(owner)), sum -> sum / kept);
    }

    /** How many windows the last result is the mean of. */
    long windows() {
        return isSmoothed() ? Math.min(script.memory.get(RESULTS.of(owner)), length()) : 1;
    }

    private long length() {
        Args mode = args.last("ave").orElseThrow();
        return mode.word().equals("window") ? mode.whole(mode.word(), 1, 100_000) : Long.MAX_VALUE;
    }

    Printf format() {
        return Printf.of(args, args.has("format") ? args.option("format") : " %g");
    }

    void write(List<String> titles, Supplier<String> text) {
        target().ifPresent(target -> {
            if (args.has("overwrite") && args.has("file")) {
                script.folders.open(target, false);
                script.folders.append(target, heading(titles));
            }
            script.folders.append(target, text.get());
        });
    }

    /** Keeps the rows of a result for whatever refers to the fix. */
    void publish(double[] rows, int width) {
        script.memory.set(VALUES.of(owner), rows);
        script.memory.set(WIDTH.of(owner), (long) width);
    }

    /** The columns of what a fix has published. */
    static double[][] published(SystemView view, Line fix) {
        view.needs.add(SystemView.Need.HISTORY);
        double[] rows = view.script.memory.get(VALUES.of(fix));
        int width = view.script.memory.get(WIDTH.of(fix)).intValue();
        return IntStream.range(0, width)
                .mapToObj(column -> ArrayMath.make(rows.length / width, row -> rows[row * width + column]))
                .toArray(double[][]::new);
    }

    boolean hasPublished() {
        return script.memory.get(WIDTH.of(owner)) > 0;
    }

    private String heading(List<String> titles) {
        return IntStream.range(0, titles.size())
                .mapToObj(nth -> args.last("title" + (nth + 1)).map(Args::word).orElse(titles.get(nth)) + "\n")
                .collect(Collectors.joining());
    }

    private Optional<String> target() {
        return args.last("file").or(() -> args.last("append")).map(name -> script.folders.target(name.word(), line));
    }
}
