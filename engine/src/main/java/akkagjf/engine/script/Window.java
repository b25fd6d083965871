package akkagjf.engine.script;

import akkagjf.engine.observe.Steps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the averaging fixes share: when they take samples, how they average those, and their file. */
final class Window {
    private static final String KEYWORDS =
            "mode|file|append|ave|start|off|overwrite|format|title[123]|norm|bias|adof|cdof";

    final List<String> inputs;
    final long repeats;

    private final Script script;
    private final Line line;
    private final String owner;
    private final Steps.Cadence cadence;
    private final Map<String, List<String>> options = new HashMap<>();

    Window(Script script, Line line) {
        this.script = script;
        this.line = line;
        owner = "fix " + line.word(1);
        Args args = new Args(line, 4);
        long every = args.whole(1);
        repeats = args.whole(1);
        long period = args.whole(1);
        if (period % every != 0 || repeats > period / every) {
            throw args.error("needs an Nfreq that is a multiple of Nevery, and at least Nevery times Nrepeat.");
        }
        cadence = new Steps.Cadence(period, 0, every, repeats);
        inputs = args.until(word -> word.matches(KEYWORDS));
        args.keywords(keyword -> {
            List<String> values = options.computeIfAbsent(keyword, _ -> new ArrayList<>());
            values.add(
                    keyword.equals("overwrite")
                            ? ""
                            : keyword.equals("ave")
                                    ? args.choice("one", "running", "window")
                                    : args.word(keyword, KEYWORDS));
            if (keyword.equals("ave") && values.getLast().equals("window")) {
                values.add(Long.toString(args.whole(args.word(), 1, 100_000)));
            }
        });
    }

    List<String> all(String keyword) {
        return options.getOrDefault(keyword, List.of());
    }

    String option(String keyword, String otherwise) {
        return all(keyword).isEmpty() ? otherwise : all(keyword).getLast();
    }

    double number(String keyword, double otherwise) {
        return all(keyword).isEmpty()
                ? otherwise
                : new Args(line, 4).number(all(keyword).getLast());
    }

    /** Begins the file with some titles, unless that has been done, and gives the steps of the samples. */
    Steps open(List<String> titles) {
        if (script.count(owner + " opened") == 0) {
            target().ifPresent(
                            target -> script.folders.open(target, !all("append").isEmpty()));
            target().ifPresent(target -> script.folders.append(target, heading(titles)));
        }
        return new Steps(List.of(cadence), List.of());
    }

    /** Whether a view's step is that of a window's first sample. */
    boolean begins(View view) {
        return Math.floorMod(-view.step, cadence.period()) == (repeats - 1) * cadence.every();
    }

    /** Adds a sample, and gives the sums over the window if it is the last. One that began too late gives nothing. */
    Optional<double[]> add(View view, double[] sample) {
        if (!Reporter.isNew(view, owner)) {
            return Optional.empty();
        }
        double[] before = begins(view) ? new double[0] : script.numbers(owner + " sums");
        double[] sums = Lanes.make(
                Math.max(before.length, sample.length),
                nth -> (nth < before.length ? before[nth] : 0) + (nth < sample.length ? sample[nth] : 0));
        script.remember(owner + " sums", sums);
        script.remember(owner + " samples", begins(view) ? 1 : script.number(owner + " samples") + 1);
        return Optional.of(sums)
                .filter(_ -> view.step % cadence.period() == 0
                        && script.number(owner + " samples") == repeats
                        && view.step >= number("start", 0));
    }

    /** The mean of a window's result and of those before it, as far back as {@code ave} says. */
    double[] smoothed(double[] result) {
        String mode = option("ave", "one");
        if (mode.equals("one")) {
            return result;
        }
        long done = script.count(owner + " results");
        long kept = mode.equals("running") ? done + 1 : Math.min(done + 1, Long.parseLong(mode));
        String slot = owner + " result " + (mode.equals("running") ? 0 : done % Long.parseLong(mode));
        double[] total = done == 0 ? new double[result.length] : script.numbers(owner + " total");
        if (total.length != result.length) {
            throw new Args(line, 4)
                    .error("cannot average over windows whose numbers of rows differ. Use ave one, or units reduced.");
        }
        double[] dropped = kept <= done ? script.numbers(slot) : new double[result.length];
        script.remember(slot, result);
        script.remember(owner + " total", Lanes.make(result.length, nth -> total[nth] + result[nth] - dropped[nth]));
        return Lanes.map(script.numbers(owner + " total"), sum -> sum / kept);
    }

    Printf format() {
        return Printf.of(new Args(line, 4), option("format", " %g"));
    }

    void write(List<String> titles, Supplier<String> text) {
        target().ifPresent(target -> {
            if (!all("overwrite").isEmpty()) {
                script.folders.open(target, false);
                script.folders.append(target, heading(titles));
            }
            script.folders.append(target, text.get());
        });
    }

    /** Keeps the rows of a result for whatever refers to the fix. */
    void publish(double[] rows, int width) {
        script.remember(owner + " values", rows);
        script.remember(owner + " width", width);
    }

    /** The columns of what a fix has published. */
    static double[][] published(View view, Line fix) {
        view.needs.add(View.Need.HISTORY);
        double[] rows = view.script.numbers("fix " + fix.word(1) + " values");
        int width = (int) view.script.number("fix " + fix.word(1) + " width");
        return IntStream.range(0, width)
                .mapToObj(column -> Lanes.make(rows.length / width, row -> rows[row * width + column]))
                .toArray(double[][]::new);
    }

    boolean hasPublished() {
        return script.number(owner + " width") > 0;
    }

    private String heading(List<String> titles) {
        return IntStream.range(0, titles.size())
                .mapToObj(nth -> option("title" + (nth + 1), titles.get(nth)) + "\n")
                .collect(Collectors.joining());
    }

    private Optional<String> target() {
        return Stream.of("file", "append")
                .flatMap(keyword -> all(keyword).stream())
                .findFirst()
                .map(name -> script.folders.target(name, line.place()));
    }
}
