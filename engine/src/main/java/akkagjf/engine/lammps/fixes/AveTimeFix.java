package akkagjf.engine.lammps.fixes;

import akkagjf.engine.lammps.computes.Computes;
import akkagjf.engine.lammps.computes.Values;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.output.Printf;
import akkagjf.engine.lammps.output.Reporter;
import akkagjf.engine.lammps.output.ScriptAverages;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.SystemView;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code fix ave/time}. */
final class AveTimeFix {
    private static final Keywords KEYWORDS = AverageWindow.KEYWORDS.and("mode scalar|vector, start COUNT, off WHOLE");

    private final Script script;
    private final Line line;
    private final AverageWindow window;
    private final boolean ofVectors;

    AveTimeFix(Script script, Line line) {
        this.script = script;
        this.line = line;
        window = new AverageWindow(script, line, KEYWORDS);
        ofVectors = window.args.option("mode").equals("vector");
        if (window.inputs.isEmpty() || !window.inputs.stream().allMatch(input -> input.matches("[cfv]_.+"))) {
            throw new Args(line, 4).error("needs some of c_ID, f_ID and v_NAME to average.");
        }
    }

    Reporter reporter() {
        return new Reporter(
                line,
                span -> {
                    SystemView start = SystemView.ahead(script, line.place(), span.first(), true);
                    List<String> inputs = start.evaluator.expanded(window.inputs, ofVectors);
                    if (!window.hasPublished()) {
                        window.publish(new double[sample(start, inputs).length], inputs.size());
                        script.memory.set(Slots.EXTENSIVE.of(line), Computes.areExtensive(start, inputs));
                    }
                    return window.open(titles(inputs));
                },
                this::report);
    }

    static Values values(SystemView view, Line fix) {
        AveTimeFix own = new AveTimeFix(view.script, fix);
        double[][] columns = AverageWindow.published(view, fix);

        double[] row = Stream.of(columns)
                .limit(own.ofVectors ? 0 : columns.length)
                .mapToDouble(column -> column[0])
                .toArray();
        Values values = own.ofVectors
                ? Values.ofColumns(columns)
                : row.length <= 1 ? Values.ofScalar(Arrays.stream(row).sum(), false) : Values.ofVector(row, false);
        return values.withExtensive(view.script.memory.get(Slots.EXTENSIVE.of(own.line)));
    }

    private void report(SystemView view) {
        List<String> inputs = view.evaluator.expanded(window.inputs, ofVectors);
        int width = inputs.size();
        double[] sample = sample(view, inputs);
        if (!ofVectors
                && Reporter.isNew(view, "series in fix " + line.word(1))
                && !view.needs.contains(SystemView.Need.CLOCK)) {
            inputs.stream()
                    .distinct()
                    .forEach(input ->
                            ScriptAverages.add(view, "fix_" + line.word(1), input, sample[inputs.indexOf(input)]));
        }
        Printf format = window.format();
        window.add(view, sample).ifPresent(sums -> {
            double[] means = window.smoothed(ArrayMath.map(sums, sum -> sum / window.repeats));
            List<Long> off = window.args.all("off").stream()
                    .map(column -> column.whole(1) - 1)
                    .toList();
            double[] result = ArrayMath.make(
                    means.length,
                    nth -> off.contains((long) nth % width) && nth < sample.length ? sample[nth] : means[nth]);
            window.publish(result, width);
            window.write(
                    titles(inputs),
                    () -> view.step + (ofVectors ? " " + result.length / width : "")
                            + IntStream.range(0, result.length)
                                    .mapToObj(nth -> (ofVectors && nth % width == 0 ? "\n" + (nth / width + 1) : "")
                                            + format.format(result[nth]))
                                    .collect(Collectors.joining())
                            + "\n");
        });
    }

    /** Row after row. */
    private double[] sample(SystemView view, List<String> inputs) {
        List<double[]> columns = inputs.stream()
                .map(input -> ofVectors ? view.evaluator.vector(input) : ArrayMath.of(view.evaluator.scalar(input)))
                .toList();
        int rows = columns.stream().mapToInt(column -> column.length).max().orElse(0);
        if (columns.isEmpty() || columns.stream().anyMatch(column -> column.length != rows && column.length != 1)) {
            throw view.error("fix ave/time needs some vectors, all of the same length. Check them, and the mode.");
        }
        return ArrayMath.make(
                rows * columns.size(), nth -> ArrayMath.at(columns.get(nth % columns.size()), nth / columns.size()));
    }

    private List<String> titles(List<String> inputs) {
        String first = "# Time-averaged data for fix " + line.word(1);
        return ofVectors
                ? List.of(first, "# TimeStep Number-of-rows", "# Row " + String.join(" ", inputs))
                : List.of(first, "# TimeStep " + String.join(" ", inputs));
    }
}
