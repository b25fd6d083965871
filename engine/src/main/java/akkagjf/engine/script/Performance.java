package akkagjf.engine.script;

import akkagjf.engine.dynamics.Fire;
import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.formats.Configuration;
import akkagjf.engine.model.Model;
import akkagjf.engine.output.Director;
import akkagjf.engine.output.GrowingFiles;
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

    Performance(Options options, GrowingFiles files) {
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
        Optional<Atoms> atoms = state.map(particles -> reported(particles, now));
        double[] all = sums.length == 0 ? sums : ArrayUtils.addAll(sums, now.tailEnergy(), now.tailVirial());
        if (all.length > 0) {
            CentreFrame.apply(script, all);
            Bystanders.addTo(script, all);
            script.remember("sums", all);
        }

        guarded(() -> {
            Agenda own = agenda == null ? Agenda.recall(script) : agenda;
            agenda = own;
            own.show(View.during(script, step + (long) script.number(Staging.OFFSET), now.box(), atoms, all));
            return own;
        });
    }

    @Override
    public Turn next(Model ended, long step, Arrival arrival) {
        Span span = Span.recall(script);
        Particles all = Particles.joined(arrival.in(ended.box()).toList());
        Atoms atoms = reported(Atoms.linked(all), ended);
        atoms.untouched = new Held(ended.inventory(), all, true, Configuration.Extras.NONE);
        script.atoms = atoms;
        long made = step - ended.schedule().firstStep();
        Aftermath.note(script, span, made);
        if (span.kind() == Span.Kind.MINIMIZE) {
            script.declared.set(Line.builtIn(script, "minimum " + made + " " + Fire.reason(ended)));
        } else if (span.kind() == Span.Kind.MINIMUM) {
            Args minimum = script.declared.setting("minimum").orElseThrow();
            new ThermoTable(script).close(minimum.whole(0));
            script.remarks.say("Minimization stats:\n  Stopping criterion = "
                    + minimum.word().replace('-', ' ').replace("steps", "max iterations") + "\n");
        } else {
            new ThermoTable(script).close(made);
        }
        Staging staging = guarded(() -> Aftermath.next(interpreter, step).orElseThrow());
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

    /** The atoms as the script is to see them. */
    private Atoms reported(Particles particles, Model model) {
        Atoms atoms = new Atoms(particles, model.box(), Optional.of(model));
        CentreFrame.apply(View.of(script, atoms));
        Bystanders.restore(script, atoms);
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
