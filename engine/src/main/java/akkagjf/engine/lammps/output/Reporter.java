package akkagjf.engine.lammps.output;

import akkagjf.engine.lammps.fixes.Fixes;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.measure.observable.Steps;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Something that looks at the system at some steps of a run, in the script's count.
 *
 * @param steps is asked once, before the run, and may prepare files
 * @param report must write and remember nothing if its view is probing
 */
public record Reporter(Line line, Function<RunSpan, Steps> steps, Consumer<SystemView> report) {
    /** The step that a reporter has last seen. */
    public static final Slot<Long> LAST = Slot.whole("last");

    /** Those of the present run, in the order in which they act. Fixes sleep while a minimiser works. */
    static List<Reporter> all(Script script, RunSpan span) {
        return span.kind() == RunSpan.Kind.CLOSING
                ? List.of()
                : Stream.of(
                                script.declared.all("fix").stream()
                                        .filter(_ -> span.kind() == RunSpan.Kind.RUN)
                                        .flatMap(line -> Fixes.reporter(script, line).stream()),
                                script.declared.all("dump").stream()
                                        .filter(line -> Dump.has(line.word(3)))
                                        .map(line -> new Dump(script, line).reporter()),
                                restarts(script, span),
                                Stream.of(new ThermoTable(script).reporter()))
                        .flatMap(some -> some)
                        .toList();
    }

    static Stream<Reporter> restarts(Script script, RunSpan span) {
        return script.declared.all("restart").stream()
                .filter(line -> span.isDynamic() && !line.word(1).equals("0"))
                .map(line -> Restarts.periodic(script, line));
    }

    /** Whether something has not yet acted at a view's step, as it may have at the end of the run before. */
    public static boolean isNew(SystemView view, String owner) {
        Slot<Long> key = LAST.of(owner);
        boolean fresh = !view.script.memory.find(key).equals(Optional.of(view.step));
        if (!view.probing) {
            view.script.memory.set(key, view.step);
        }
        return fresh && !view.probing;
    }
}
