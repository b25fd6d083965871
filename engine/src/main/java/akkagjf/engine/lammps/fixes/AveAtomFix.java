package akkagjf.engine.lammps.fixes;

import akkagjf.engine.lammps.computes.Computes;
import akkagjf.engine.lammps.computes.Values;
import akkagjf.engine.lammps.expr.ArrayMath;
import akkagjf.engine.lammps.output.Reporter;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Keywords;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.SystemView;
import java.util.List;

/** {@code fix ave/atom}. */
final class AveAtomFix {
    private AveAtomFix() {}

    static Reporter reporter(Script script, Line line) {
        AverageWindow window = new AverageWindow(script, line, Keywords.NONE);
        return new Reporter(line, _ -> window.steps(), view -> {
            List<double[]> columns = view.evaluator.expanded(window.inputs, true).stream()
                    .map(view.evaluator::ofAtoms)
                    .toList();
            window.add(
                            view,
                            ArrayMath.make(
                                    columns.size() * view.atoms().count(),
                                    nth -> columns.get(nth % columns.size())[nth / columns.size()]))
                    .ifPresent(
                            sums -> window.publish(ArrayMath.map(sums, sum -> sum / window.repeats), columns.size()));
        });
    }

    /** Zeros until a window has ended since the number of atoms last changed. */
    static Values values(SystemView view, Line fix) {
        double[][] columns = AverageWindow.published(view, fix);
        int count = view.atoms().count();
        return Computes.ofGroup(
                view,
                new Args(fix, 4),
                columns.length > 0 && columns[0].length == count
                        ? columns
                        : new double
                                [view.evaluator
                                        .expanded(new AverageWindow(view.script, fix, Keywords.NONE).inputs, true)
                                        .size()]
                                [count]);
    }
}
