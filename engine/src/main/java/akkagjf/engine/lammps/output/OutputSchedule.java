package akkagjf.engine.lammps.output;

import akkagjf.engine.lammps.parse.Obstacles;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.measure.observable.Steps;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The steps at which each reporter of a run is due, and what the engine must bring there. */
public final class OutputSchedule {

    private static final Slot<Steps> DUE = new Slot<>("due", new double[0], Steps::of, Steps::toNumbers);

    private final List<Reporter> reporters;
    private final List<Steps> due;

    private OutputSchedule(List<Reporter> reporters, List<Steps> due) {
        this.reporters = reporters;
        this.due = due;
    }

    /** Asks the reporters of the coming run, and returns the keys of a {@code RequestedSamples} whose steps are so many behind the script's. */
    public static Map<String, Object> plan(Script script, RunSpan span, long offset, Obstacles obstacles) {
        script.memory.indices(DUE).forEach(index -> script.memory.remove(DUE.at(index)));
        List<Steps> sums = new ArrayList<>(List.of(new Steps(List.of(), List.of(span.first(), span.last()))));
        List<Steps> states = new ArrayList<>();
        List<Steps> visits = new ArrayList<>();
        Set<SystemView.Need> all = EnumSet.noneOf(SystemView.Need.class);
        List<Reporter> reporters = Reporter.all(script, span);
        IntStream.range(0, reporters.size())
                .forEach(nth -> obstacles.attempt(reporters.get(nth).line(), () -> {
                    Reporter reporter = reporters.get(nth);
                    Steps steps = reporter.steps().apply(span);
                    script.memory.set(DUE.at(nth), steps);
                    SystemView view = SystemView.ahead(script, reporter.line().place(), span.first(), true);
                    reporter.report().accept(view);
                    all.addAll(view.needs);
                    (view.needs.contains(SystemView.Need.ATOMS) ? states : visits).add(steps);
                    if (view.needs.contains(SystemView.Need.SUMS)) {
                        sums.add(steps);
                    }
                }));
        return Map.of(
                "sums",
                Steps.union(sums, -offset).toKeys(),
                "states",
                Steps.union(states, -offset).toKeys(),
                "visits",
                Steps.union(visits, -offset).toKeys(),
                "torques",
                !script.atomStyle().columns().isEmpty(),
                "motion",
                all.contains(SystemView.Need.MOTION)
                        || script.options.dryRunResult().forces());
    }

    /** That of the run under way. */
    public static OutputSchedule recall(Script script) {
        List<Reporter> reporters = Reporter.all(script, script.memory.get(RunSpan.PRESENT));
        return new OutputSchedule(
                reporters,
                IntStream.range(0, reporters.size())
                        .mapToObj(nth -> script.memory.get(DUE.at(nth)))
                        .toList());
    }

    public void show(SystemView view) {
        for (int nth = 0; nth < reporters.size(); nth++) {
            if (due.get(nth).has(view.step)) {
                view.place = reporters.get(nth).line().place();
                view.forgetValues();
                reporters.get(nth).report().accept(view);
            }
        }
    }
}
