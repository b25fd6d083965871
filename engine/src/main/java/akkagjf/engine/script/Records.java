package akkagjf.engine.script;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** {@code fix print} and {@code fix vector}, which take values down as they are. */
final class Records {
    /** A vector is remembered in blocks of so many rows, as each is copied to be added to. */
    private static final int BLOCK = 512;

    private Records() {}

    static Reporter print(Script script, Line line) {
        Args args = new Args(line, 4);
        String owner = "fix " + line.word(1);
        Every every = Every.of(args, owner);
        String text = args.word();
        Map<String, String> options =
                new HashMap<>(Map.of("screen", "yes", "title", "# Fix print output for fix " + line.word(1)));
        args.keywords(keyword -> options.put(keyword, args.word(keyword, "file|append|screen|title")));
        Optional<String> name = Optional.ofNullable(options.getOrDefault("file", options.get("append")));
        Optional<String> target = name.map(file -> script.folders.target(file, line.place()));
        return new Reporter(
                line,
                span -> {
                    if (script.count(owner + " opened") == 0 && target.isPresent()) {
                        script.folders.open(target.get(), !options.containsKey("file"));
                        script.folders.append(target.get(), options.get("title") + "\n");
                    }
                    return every.steps(script, span);
                },
                view -> {
                    String row = script.variables.substituted(text, view, false);
                    if (!view.probing) {
                        target.ifPresent(file -> script.folders.append(file, row + "\n"));
                        Optional.of(row)
                                .filter(_ -> options.getOrDefault("screen", "").matches(Args.YES))
                                .ifPresent(script.remarks::say);
                    }
                });
    }

    static Reporter vector(Script script, Line line) {
        Args args = new Args(line, 4);
        String owner = "fix " + line.word(1);
        Every every = Every.of(args, owner);
        List<String> inputs = inputs(line);
        return new Reporter(line, span -> every.steps(script, span), view -> {
            double[] row = inputs.stream().mapToDouble(view.evaluator::scalar).toArray();
            if (Reporter.isNew(view, owner)) {
                String block = owner + " block " + script.count(owner + " rows") / BLOCK;
                script.remember(block, ArrayUtils.addAll(script.numbers(block), row));
            }
        });
    }

    static Values ofVector(View view, Line fix) {
        view.needs.add(View.Need.HISTORY);
        String owner = "fix " + fix.word(1);
        int width = inputs(fix).size();
        double[] all = LongStream.rangeClosed(0, (long) view.script.number(owner + " rows") / BLOCK)
                .mapToObj(block -> view.script.numbers(owner + " block " + block))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Args args = new Args(fix, 5);
        int rows = (int) Math.min(
                all.length / width,
                args.option("nmax").isEmpty() ? all.length : args.whole(args.option("nmax"), 1, Integer.MAX_VALUE));
        return Values.ofColumns(IntStream.range(0, width)
                .mapToObj(column -> Lanes.make(rows, row -> all[all.length - (rows - row) * width + column]))
                .toArray(double[][]::new));
    }

    private static List<String> inputs(Line line) {
        Args args = new Args(line, 5);
        return Stream.concat(Stream.of(args.word()), args.until("nmax"::equals).stream())
                .toList();
    }
}
