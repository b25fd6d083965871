package akkagjf.engine.lammps;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.InitialState;
import akkagjf.engine.domain.start.StoredConfiguration;
import akkagjf.engine.integrate.dynamics.Fire;
import akkagjf.engine.io.output.ScriptFiles;
import akkagjf.engine.io.output.StageSource;
import akkagjf.engine.lammps.fixes.CentreFrame;
import akkagjf.engine.lammps.fixes.PluginStyles;
import akkagjf.engine.lammps.output.OutputSchedule;
import akkagjf.engine.lammps.output.ScriptAverages;
import akkagjf.engine.lammps.output.ThermoTable;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.EndlessScriptException;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.UnsupportedException;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Options;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.UnintegratedAtoms;
import akkagjf.engine.measure.observable.Results;
import akkagjf.engine.spi.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** Gives a run its stages from a script, and writes the script's output. */
final class ScriptDriver implements StageSource {
    private final Interpreter interpreter;
    private final Script script;
    private @Nullable OutputSchedule schedule;

    ScriptDriver(Options options, ScriptFiles files) {
        script = new Script(options, Optional.of(files));
        interpreter = new Interpreter(script);
    }

    @Override
    public void begin() {
        guarded(() -> {
            interpreter.start();
            return ScriptStage.of(script, interpreter.advance(), 0, interpreter.obstacles);
        });
    }

    @Override
    public void observe(Model now, long step, double[] sums, Optional<Particles> state) {
        long own = inScript(step);
        Optional<Atoms> atoms = state.map(particles -> reported(particles, now, own));
        double[] all = sums.length == 0
                ? sums
                : ArrayUtils.addAll(
                        PluginStyles.takeRows(script, now, sums),
                        now.tailEnergy(),
                        now.tailVirial(),
                        sums[sums.length - 1]);
        if (all.length > 0) {
            CentreFrame.apply(script, own, all);
            UnintegratedAtoms.addTo(script, own, all);
            script.memory.set(Slots.SUMS, all);
        }

        guarded(() -> {
            OutputSchedule due = schedule == null ? OutputSchedule.recall(script) : schedule;
            schedule = due;
            due.show(SystemView.during(script, own, now.box(), atoms, all));
            return due;
        });
    }

    @Override
    public void finish(Results results) {
        ScriptAverages.finish(script, results);
    }

    @Override
    public Turn next(Model ended, long step, InitialState initialState) {
        RunSpan span = script.memory.get(RunSpan.PRESENT);
        Particles all = Particles.joined(initialState.in(ended.box()).toList());
        Atoms atoms = reported(Atoms.linked(all), ended, inScript(step));
        atoms.untouched = new StoredConfiguration(ended.system(), all, true, Configuration.Extras.NONE);
        script.atoms = atoms;
        long made = step - ended.schedule().firstStep();
        AfterRun.note(script, span, made);
        Optional<Options.Resumed> resumed = script.options
                .resumed()
                .filter(cut -> cut.stage() == ended.state().stage() && cut.step() == step);
        if (span.kind() == RunSpan.Kind.MINIMIZE && (resumed.isEmpty() || made == span.steps())) {
            script.declared.set(Line.builtIn(script, "minimum " + made + " " + Fire.reason(ended)));
        } else if (span.kind() == RunSpan.Kind.MINIMUM) {
            Args minimum = script.declared.setting("minimum").orElseThrow();
            new ThermoTable(script).close(minimum.whole(0));
            script.log.say("Minimization stats:\n  Stopping criterion = "
                    + minimum.word().replace('-', ' ').replace("steps", "max iterations") + "\n");
        } else {
            new ThermoTable(script).close(made);
        }
        ScriptStage scriptStage;
        try {
            scriptStage = guarded(
                    () -> ScriptStage.of(script, AfterRun.next(interpreter, resumed), step, interpreter.obstacles)
                            .orElseThrow());
        } catch (BadInputException e) {
            script.folders.settleInputs(true);
            throw e;
        }
        script.folders.settleInputs(false);
        schedule = null;
        // The anchors of tethers go on with the atoms, unless those are others.
        Optional<Model> before = Optional.of(ended)
                .filter(_ -> script.atoms != null
                        && script.atoms.model.isPresent()
                        && scriptStage.opening().isEmpty());
        return new Turn(
                scriptStage.spec().description(),
                new InitialState(scriptStage.box(), scriptStage.start()::batches, before, true));
    }

    @Override
    public List<String> takeWarnings() {
        return script.log.take();
    }

    @Override
    public Memory save() {
        return script.save();
    }

    @Override
    public void restore(Memory memory) {
        script.restore(memory);
    }

    /** The script's count for a step of the engine. */
    private long inScript(long step) {
        return step + script.memory.get(Slots.OFFSET);
    }

    /** The atoms as the script is to see them. */
    private Atoms reported(Particles particles, Model model, long step) {
        Atoms atoms = new Atoms(particles, model.box(), Optional.of(model));
        CentreFrame.apply(SystemView.of(script, step, atoms));
        UnintegratedAtoms.restore(script, step, atoms);
        return atoms;
    }

    private static <T> T guarded(Supplier<T> action) {
        try {
            return action.get();
        } catch (UnsupportedException | EndlessScriptException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }
}
