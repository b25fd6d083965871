package akkagjf.engine.script;

import akkagjf.engine.observe.Steps;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Something that looks at the system at some steps of a run, in the script's count.
 *
 * @param steps is asked once, before the run, and may prepare files
 * @param report must write and remember nothing if its view is probing
 */
record Reporter(Line line, Function<Span, Steps> steps, Consumer<View> report) {
    /** Those of the present run, in the order in which they act. Fixes sleep while a minimiser works. */
    static List<Reporter> all(Script script, Span span) {
        return span.kind() == Span.Kind.CLOSING
                ? List.of()
                : Stream.of(
                                script.declared.all("fix").stream()
                                        .filter(_ -> span.kind() == Span.Kind.RUN)
                                        .flatMap(line -> Fixes.reporter(script, line).stream()),
                                script.declared.all("dump").stream()
                                        .filter(line -> Dump.has(line.word(3)))
                                        .map(line -> new Dump(script, line).reporter()),
                                restarts(script, span),
                                Stream.of(new ThermoTable(script).reporter()))
                        .flatMap(some -> some)
                        .toList();
    }

    static Stream<Reporter> restarts(Script script, Span span) {
        return script.declared.all("restart").stream()
                .filter(line -> span.isDynamic() && !line.word(1).equals("0"))
                .map(line -> Restarts.periodic(script, line));
    }

    /** Whether something has not yet acted at a view's step, as it may have at the end of the run before. */
    static boolean isNew(View view, String owner) {
        String key = owner + " last";
        boolean fresh = view.script.numbers(key).length == 0 || view.script.number(key) != view.step;
        if (!view.probing) {
            view.script.remember(key, (double) view.step);
        }
        return fresh && !view.probing;
    }
}
