package akkagjf.engine.script;

import java.util.List;

/** {@code fix ave/atom}. */
final class AtomAverage {
    private AtomAverage() {}

    static Reporter reporter(Script script, Line line) {
        Window window = new Window(script, line, Keywords.NONE);
        return new Reporter(line, _ -> window.steps(), view -> {
            List<double[]> columns = view.evaluator.expanded(window.inputs, true).stream()
                    .map(view.evaluator::ofAtoms)
                    .toList();
            window.add(
                            view,
                            Lanes.make(
                                    columns.size() * view.atoms().count(),
                                    nth -> columns.get(nth % columns.size())[nth / columns.size()]))
                    .ifPresent(sums -> window.publish(Lanes.map(sums, sum -> sum / window.repeats), columns.size()));
        });
    }

    /** Zeros until a window has ended since the number of atoms last changed. */
    static Values values(View view, Line fix) {
        double[][] columns = Window.published(view, fix);
        int count = view.atoms().count();
        return Computes.ofGroup(
                view,
                new Args(fix, 4),
                columns.length > 0 && columns[0].length == count
                        ? columns
                        : new double
                                [view.evaluator
                                        .expanded(new Window(view.script, fix, Keywords.NONE).inputs, true)
                                        .size()]
                                [count]);
    }
}
