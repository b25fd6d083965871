package akkagjf.engine.lammps.fixes;

import akkagjf.engine.core.keys.Key;
import akkagjf.engine.lammps.computes.Chunks;
import akkagjf.engine.lammps.computes.ThermalComputes;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.output.Printf;
import akkagjf.engine.lammps.output.Reporter;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.SystemView;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code fix ave/chunk}. A sample has a row for each chunk: its count, and then the values. */
final class AveChunkFix {
    private static final Slot<Double> VOLUME = Slot.number("volume");

    private static final Keywords KEYWORDS =
            AverageWindow.KEYWORDS.and("norm all|sample|none, bias WORD, adof NUMBER, cdof NUMBER");

    private final Script script;
    private final Line line;
    private final AverageWindow window;
    private final String norm;

    AveChunkFix(Script script, Line line) {
        this.script = script;
        this.line = line;
        window = new AverageWindow(script, line, KEYWORDS);
        norm = window.args.has("norm") ? window.args.option("norm") : "all";
        if (window.inputs.isEmpty()) {
            throw window.args.error("needs a compute of chunks. Name one.");
        }
    }

    Reporter reporter() {
        return new Reporter(
                line,
                span -> {
                    SystemView start = SystemView.ahead(script, line.place(), span.first(), true);
                    Chunks chunks = Chunks.of(start, window.inputs.getFirst());
                    int width = labels(chunks).size() + 1 + inputs(start).size();
                    if (!window.hasPublished()) {
                        window.publish(new double[chunks.ids().length * width], width);
                    }
                    return window.open(titles(start, chunks));
                },
                this::report);
    }

    private void report(SystemView view) {
        if (!view.probing && window.begins(view)) {
            Chunks.lock(view, window.inputs.getFirst(), window.isSmoothed() ? Key.MAX_STEPS : window.end(view));
        }
        Chunks chunks = Chunks.of(view, window.inputs.getFirst());
        List<String> inputs = inputs(view);
        int width = 1 + inputs.size();
        List<AtomSet> bodies = chunks.bodies(view, line.word(2));
        List<double[]> columns =
                inputs.stream().map(input -> ofAtoms(view, input)).toList();
        double[] sample = ArrayMath.make(bodies.size() * width, nth -> {
            AtomSet body = bodies.get(nth / width);
            int count = body.slots().length;
            if (nth % width == 0) {
                return count;
            }
            String input = inputs.get(nth % width - 1);
            double sum = body.sum(slot -> columns.get(nth % width - 1)[slot]);
            return input.startsWith("density")
                    ? sum / chunks.volume().applyAsDouble(chunks.ids()[nth / width] - 1)
                    : norm.equals("all") ? sum : share(input, sum, count);
        });
        if (!view.probing
                && window.repeats > 1
                && norm.equals("all")
                && inputs.stream().anyMatch(input -> input.startsWith("density"))) {
            warnOfChangingVolume(view);
        }
        Printf format = window.format();

        window.add(view, sample).ifPresent(sums -> {
            double[] means = ArrayMath.map(Arrays.copyOf(sums, sample.length), sum -> sum / window.repeats);
            double[] result = window.smoothed(ArrayMath.make(
                    means.length,
                    nth -> nth % width == 0 || !norm.equals("all")
                            ? means[nth]
                            : share(inputs.get(nth % width - 1), means[nth], means[nth - nth % width])));
            List<IntToDoubleFunction> labels = labels(chunks);
            List<double[]> rows = IntStream.range(0, bodies.size())
                    .mapToObj(chunk -> DoubleStream.concat(
                                    labels.stream().mapToDouble(label -> label.applyAsDouble(chunks.ids()[chunk] - 1)),
                                    Arrays.stream(result, chunk * width, (chunk + 1) * width))
                            .toArray())
                    .toList();
            window.publish(rows.stream().flatMapToDouble(Arrays::stream).toArray(), labels.size() + width);
            window.write(
                    titles(view, chunks),
                    () -> view.step + " " + rows.size() + " "
                            + Printf.VARIABLE.format((double) window.windows()
                                    * rows.stream()
                                            .mapToDouble(row -> row[labels.size()])
                                            .sum())
                            + "\n"
                            + IntStream.range(0, rows.size())
                                    .mapToObj(chunk -> "  " + (chunk + 1)
                                            + IntStream.range(0, labels.size() + width)
                                                    .mapToObj(nth -> nth > labels.size()
                                                            ? format.format(rows.get(chunk)[nth])
                                                            : " "
                                                                    + (nth == 0 && chunks.compressed()
                                                                                    ? Printf.WHOLE
                                                                                    : Printf.G)
                                                                            .format(rows.get(chunk)[nth]))
                                                    .collect(Collectors.joining())
                                            + "\n")
                                    .collect(Collectors.joining()));
        });
    }

    private void warnOfChangingVolume(SystemView view) {
        Slot<Double> key = VOLUME.of(line);
        if (window.begins(view)) {
            script.memory.set(key, view.volume());
        } else if (script.memory.get(key) > 0 && script.memory.get(key) != view.volume()) {
            script.log.substitute(
                    line,
                    "fix ave/chunk takes each sample's density in that sample's box, where LAMMPS uses one volume for a whole window.");
        }
    }

    /** What a chunk's sum comes to for so many atoms. */
    private double share(String input, double sum, double count) {
        double divisor = input.equals("temp")
                ? (window.args.number("cdof", 0) + window.args.number("adof", script.dimension()) * count)
                        * script.units().boltzmann
                : input.startsWith("density") || norm.equals("none") ? 1 : count;
        return divisor == 0 ? 0 : sum / divisor;
    }

    private double[] ofAtoms(SystemView view, String input) {
        return switch (input) {
            case "density/number" -> view.evaluator.ofAtoms("1");
            case "density/mass" ->
                ArrayMath.times(view.evaluator.ofAtoms("mass"), script.units().density(1));
            case "temp" ->
                ArrayMath.times(
                        ThermalComputes.twiceKinetic(view),
                        !window.args.has("bias") ? 1 : view.unknown("A temperature of chunks with a bias"));
            default -> view.evaluator.ofAtoms(input);
        };
    }

    private List<String> inputs(SystemView view) {
        return view.evaluator.expanded(window.inputs.subList(1, window.inputs.size()), true);
    }

    private static List<IntToDoubleFunction> labels(Chunks chunks) {
        return Stream.concat(
                        Stream.<IntToDoubleFunction>of(index -> index + 1).filter(_ -> chunks.compressed()),
                        chunks.coordinates().stream())
                .toList();
    }

    private List<String> titles(SystemView view, Chunks chunks) {
        return List.of(
                "# Chunk-averaged data for fix " + line.word(1) + " and group " + line.word(2),
                "# Timestep Number-of-chunks Total-count",
                Stream.of(
                                Stream.of(chunks.compressed() ? "# Chunk OrigID" : "# Chunk"),
                                IntStream.rangeClosed(1, chunks.coordinates().size())
                                        .mapToObj(nth -> "Coord" + nth),
                                Stream.of("Ncount"),
                                inputs(view).stream())
                        .flatMap(some -> some)
                        .collect(Collectors.joining(" ")));
    }
}
