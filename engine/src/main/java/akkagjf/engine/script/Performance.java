package akkagjf.engine.script;

import akkagjf.engine.dynamics.Fire;
import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.formats.Configuration;
import akkagjf.engine.model.Model;
import akkagjf.engine.output.Director;
import akkagjf.engine.output.ScriptFiles;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.start.Arrival;
import akkagjf.engine.start.Held;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** Directs a run by a script. */
final class Performance implements Director {
    private final Interpreter interpreter;
    private final Script script;
    private @Nullable Agenda agenda;

    Performance(Options options, ScriptFiles files) {
        script = new Script(options, Optional.of(files));
        interpreter = new Interpreter(script);
    }

    @Override
    public void begin() {
        guarded(() -> {
            interpreter.start();
            return Staging.of(script, interpreter.advance(), 0, interpreter.obstacles);
        });
    }

    @Override
    public void observe(Model now, long step, double[] sums, Optional<Particles> state) {
        long own = inScript(step);
        Optional<Atoms> atoms = state.map(particles -> reported(particles, now, own));
        double[] all = sums.length == 0 ? sums : ArrayUtils.addAll(sums, now.tailEnergy(), now.tailVirial());
        if (all.length > 0) {
            CentreFrame.apply(script, own, all);
            Bystanders.addTo(script, own, all);
            script.remember("sums", all);
        }

        guarded(() -> {
            Agenda due = agenda == null ? Agenda.recall(script) : agenda;
            agenda = due;
            due.show(View.during(script, own, now.box(), atoms, all));
            return due;
        });
    }

    @Override
    public Turn next(Model ended, long step, Arrival arrival) {
        Span span = Span.recall(script);
        Particles all = Particles.joined(arrival.in(ended.box()).toList());
        Atoms atoms = reported(Atoms.linked(all), ended, inScript(step));
        atoms.untouched = new Held(ended.inventory(), all, true, Configuration.Extras.NONE);
        script.atoms = atoms;
        long made = step - ended.schedule().firstStep();
        Aftermath.note(script, span, made);
        Optional<Options.Resumed> resumed = script.options
                .resumed()
                .filter(cut -> cut.stage() == ended.state().stage() && cut.step() == step);
        if (span.kind() == Span.Kind.MINIMIZE && (resumed.isEmpty() || made == span.steps())) {
            script.declared.set(Line.builtIn(script, "minimum " + made + " " + Fire.reason(ended)));
        } else if (span.kind() == Span.Kind.MINIMUM) {
            Args minimum = script.declared.setting("minimum").orElseThrow();
            new ThermoTable(script).close(minimum.whole(0));
            script.remarks.say("Minimization stats:\n  Stopping criterion = "
                    + minimum.word().replace('-', ' ').replace("steps", "max iterations") + "\n");
        } else {
            new ThermoTable(script).close(made);
        }
        Staging staging;
        try {
            staging = guarded(() -> Aftermath.next(interpreter, step, resumed).orElseThrow());
        } catch (BadInputException e) {
            script.folders.settleInputs(true);
            throw e;
        }
        script.folders.settleInputs(false);
        agenda = null;
        // The anchors of tethers go on with the atoms, unless those are others.
        Optional<Model> before = Optional.of(ended)
                .filter(_ -> script.atoms != null
                        && script.atoms.model.isPresent()
                        && staging.opening().isEmpty());
        return new Turn(staging.recipe().toText(), new Arrival(staging.box(), staging.start()::batches, before, true));
    }

    @Override
    public List<String> takeWarnings() {
        return script.remarks.take();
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
        return step + (long) script.number(Staging.OFFSET);
    }

    /** The atoms as the script is to see them. */
    private Atoms reported(Particles particles, Model model, long step) {
        Atoms atoms = new Atoms(particles, model.box(), Optional.of(model));
        CentreFrame.apply(View.of(script, step, atoms));
        Bystanders.restore(script, step, atoms);
        return atoms;
    }

    private static <T> T guarded(Supplier<T> action) {
        try {
            return action.get();
        } catch (Unsupported | Endless e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }
}
