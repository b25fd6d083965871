package akkagjf.engine.lammps;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.lammps.commands.Commands;
import akkagjf.engine.lammps.fixes.CentreFrame;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.Options;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slots;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a run leaves behind in a script, whether it was made or tried in a dry run. */
final class AfterRun {
    /** What a run of no steps counts for in a script's work. */
    private static final int IDLE_RUN = 400_000;

    private AfterRun() {}

    static void note(Script script, RunSpan span, long made) {
        script.memory.set(Slots.STEP, span.first() + made);
        Boundaries.wrap(script);
        if (made > 0 || span.kind() == RunSpan.Kind.MINIMIZE) {
            script.memory.set(Slots.MOVED, true);
        }
        if (made > 0) {
            script.refresh();
        }
        if (span.kind() == RunSpan.Kind.MINIMIZE) {
            script.memory.set(Slots.STEP_MEASURED, true);
        } else if (script.declared.get("barostat", "").isPresent()) {
            script.memory.set(Slots.BOX_MEASURED, true);
        }
    }

    /** Goes on to the run after one that has ended. If the user has resumed that with other keys, it is what is left of
     * the same run.
     */
    static RunSpan next(Interpreter interpreter, Optional<Options.Resumed> resumed) {
        Script script = interpreter.script;
        Atoms last = requireNonNull(script.atoms);
        Atoms copy = new Atoms(Atoms.linked(last.particles), last.box, last.model);
        copy.untouched = last.untouched;
        Map<String, double[]> memory = script.memory.saved();
        List<Line> basics = Stream.of("units", "dimension", "boundary")
                .flatMap(kind -> script.declared.all(kind).stream())
                .toList();
        RunSpan ended = script.memory.get(RunSpan.PRESENT);
        RunSpan span = resumed.isPresent() && script.step() < ended.last()
                ? new RunSpan(ended.kind(), script.step(), ended.last(), ended.begin(), ended.end())
                : ended.kind() == RunSpan.Kind.MINIMIZE
                        ? RunSpan.still(RunSpan.Kind.MINIMUM, script.step())
                        : interpreter.advance();
        resumed.ifPresent(given ->
                given.dt().ifPresent(dt -> Commands.run(script, Line.builtIn(script, "timestep " + dt))));
        script.spend(script.options.name(), IDLE_RUN);
        if (script.atoms == null || script.atoms.count() == 0) {
            // The script has ended without atoms, so the run closes with the last that it had.
            script.declared.forget(kind -> kind.matches("units|dimension|boundary"));
            basics.forEach(script.declared::set);
            script.memory.restore(memory);
            script.memory.remove(CentreFrame.KEPT);
            script.atoms = copy;
        }
        return span;
    }
}
