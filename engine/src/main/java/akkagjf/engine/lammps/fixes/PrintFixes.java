package akkagjf.engine.lammps.fixes;

import akkagjf.engine.lammps.computes.Computes;
import akkagjf.engine.lammps.computes.Values;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.output.Every;
import akkagjf.engine.lammps.output.Reporter;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.SystemView;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.lang3.ArrayUtils;

/** {@code fix print} and {@code fix vector}, which take values down as they are. */
final class PrintFixes {
    private static final Slot<Long> ROWS = Slot.whole("rows");
    private static final Slot<double[]> BLOCKS = Slot.numbers("block");

    /** A vector is remembered in blocks of so many rows, as each is copied to be added to. */
    private static final int BLOCK = 512;

    private static final Keywords PRINT = new Keywords("file WORD, append WORD, screen FLAG, title WORD");
    private static final Keywords VECTOR = new Keywords("nmax WHOLE");

    private PrintFixes() {}

    static Reporter print(Script script, Line line) {
        Args args = new Args(line, 4);
        String owner = "fix " + line.word(1);
        Every every = Every.of(args);
        String text = args.word();
        args.expect(PRINT).end();
        Optional<String> target =
                args.last("file").or(() -> args.last("append")).map(file -> script.folders.target(file.word(), line));
        String title = args.has("title") ? args.option("title") : "# Fix print output for fix " + line.word(1);
        return new Reporter(
                line,
                span -> {
                    if (script.memory.once(Slots.OPENED.of(owner)) && target.isPresent()) {
                        script.folders.open(target.get(), !args.has("file"));
                        script.folders.append(target.get(), title + "\n");
                    }
                    return every.steps(script, span);
                },
                view -> {
                    String row = script.variables.substituted(text, view, false);
                    if (view.needs.contains(SystemView.Need.MOTION)
                            && !view.probing
                            && view.step == view.span().first()
                            && Fixes.pushAfter(script, line)) {
                        script.log.substitute(
                                line,
                                "At a run's first step fix print sees the forces of all fixes. In LAMMPS it misses those of the fixes that come after it.");
                    }
                    if (!view.probing) {
                        target.ifPresent(file -> script.folders.append(file, row + "\n"));
                        if (args.flag("screen", true)) {
                            script.log.say(row);
                        }
                    }
                });
    }

    static Reporter vector(Script script, Line line) {
        Args args = new Args(line, 4);
        String owner = "fix " + line.word(1);
        Every every = Every.of(args);
        List<String> inputs = inputs(line);
        return new Reporter(
                line,
                span -> {
                    script.memory.set(
                            Slots.EXTENSIVE.of(owner),
                            Computes.areExtensive(SystemView.ahead(script, line.place(), span.first(), true), inputs));
                    return every.steps(script, span);
                },
                view -> {
                    double[] row =
                            inputs.stream().mapToDouble(view.evaluator::scalar).toArray();
                    if (Reporter.isNew(view, owner)) {
                        Slot<double[]> block = BLOCKS.of(owner).at(script.memory.next(ROWS.of(owner)) / BLOCK);
                        script.memory.set(block, ArrayUtils.addAll(script.memory.get(block), row));
                    }
                });
    }

    static Values ofVector(SystemView view, Line fix) {
        view.needs.add(SystemView.Need.HISTORY);
        String owner = "fix " + fix.word(1);
        int width = inputs(fix).size();
        double[] all = LongStream.rangeClosed(0, view.script.memory.get(ROWS.of(owner)) / BLOCK)
                .mapToObj(block -> view.script.memory.get(BLOCKS.of(owner).at(block)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        int rows = (int) Math.min(
                all.length / width, (long) new Args(fix, 5).expect(VECTOR).number("nmax", all.length));
        return Values.ofColumns(IntStream.range(0, width)
                        .mapToObj(column ->
                                ArrayMath.make(rows, row -> all[all.length - (rows - row) * width + column]))
                        .toArray(double[][]::new))
                .withExtensive(view.script.memory.get(Slots.EXTENSIVE.of(owner)));
    }

    private static List<String> inputs(Line line) {
        Args args = new Args(line, 5).expect(VECTOR);
        List<String> inputs = args.some();
        args.end();
        return inputs;
    }
}
