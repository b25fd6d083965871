package akkagjf.engine.script;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.formats.Configuration;
import akkagjf.engine.keys.Numbers;
import akkagjf.engine.keys.Section;
import akkagjf.engine.observe.Readout;
import akkagjf.engine.start.Held;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Goes through a script without making its steps, to find its stages and every obstacle. Atoms stay where they are, and
 * energies are zero. Where that leaves it unsure of the way, it also looks through the text.
 */
final class Rehearsal {
    private static final int MOST_STAGES = 400;
    private static final int MOST_GUESSED = 30;
    /** The particles of all stages together. */
    private static final long MOST_PARTICLES = 20_000_000;

    /** What is kept of a stage. */
    record Act(String place, Span span, Config keys, Optional<Staging.Opening> opening, String objection) {}

    final Script script;
    final List<Act> acts = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    /** Empty if there is an obstacle, or no system. */
    Optional<Staging> first = Optional.empty();
    /** Whether it has come to the script's end. */
    boolean complete;

    long steps;

    private final Interpreter interpreter;
    private Config checked = ConfigFactory.empty();

    /** One that is for the start alone goes up to the first run, and makes that one of no steps. */
    Rehearsal(Options options, boolean startAlone) {
        script = new Script(options, Optional.empty());
        interpreter = new Interpreter(script);
        try (Folders _ = script.folders) {
            interpreter.start();
            Span span = interpreter.advance();
            complete = span.kind() == Span.Kind.CLOSING && (script.atoms == null || script.atoms.count() == 0);
            if (!complete) {
                rehearse(startAlone ? Span.still(Span.Kind.RUN, span.first()) : span, startAlone);
            }
        } catch (Endless e) {
            if (interpreter.obstacles.isEmpty() && !script.isSteered()) {
                interpreter.obstacles.add(String.valueOf(e.getMessage()));
            }
        } catch (BadInputException e) {
            interpreter.obstacles.add(String.valueOf(e.getMessage()));
        }
        if (!startAlone && (!complete || script.isSteered() || !interpreter.obstacles.isEmpty())) {
            interpreter.obstacles.scan();
        }
        warnings.addAll(script.remarks.take());
    }

    Options.Rehearsed found() {
        return new Options.Rehearsed(
                steps,
                script.remarks.said(),
                script.number(Agenda.FORCES_BETWEEN_RUNS) > 0,
                List.copyOf(script.folders.laterInputs));
    }

    List<String> obstacles() {
        return interpreter.obstacles.all();
    }

    /** Throws unless the script can run. */
    Rehearsal passed() {
        List<String> all = obstacles();
        if (!all.isEmpty()) {
            throw new BadInputException(
                    all.size() == 1
                            ? all.getFirst()
                            : "The script has " + all.size() + " obstacles.\n" + String.join("\n", all));
        }
        return this;
    }

    private void rehearse(Span opening, boolean startAlone) {
        Optional<Staging> staging = Staging.of(script, opening, 0, interpreter.obstacles);
        first = staging;
        long particles = 0;
        for (int count = 1, guessed = 0;
                ;
                count++, guessed += script.isSteered() || !interpreter.obstacles.isEmpty() ? 1 : 0) {
            Span span = Span.recall(script);
            staging.ifPresent(this::check);
            particles += requireNonNull(script.atoms).count();
            steps = Math.min(steps + span.steps(), Section.MAX_STEPS);
            complete = span.kind() == Span.Kind.CLOSING;
            if (complete
                    || startAlone
                    || count >= MOST_STAGES
                    || guessed >= MOST_GUESSED
                    || (count > 10 && particles > MOST_PARTICLES)) {
                return;
            }
            pretend(span, staging);
            staging = Aftermath.next(interpreter, steps, Optional.empty());
        }
    }

    /** Has the engine read a stage, unless it is like the one before. */
    private void check(Staging staging) {
        Line line = script.declared.get("run", "").orElse(Line.builtIn(script, "run"));
        acts.add(new Act(line.place(), staging.span(), staging.settings(), staging.opening(), staging.objection()));
        Config keys = staging.stage().withoutPath("name");
        if (!keys.equals(checked)) {
            checked = keys;
            interpreter.obstacles.attempt(script.isSteered() ? line.with(List.of("run", "$")) : line, () -> {
                staging.recipe().timeline(warning -> script.remarks.warn(warning));
                staging.job(staging.recipe()).close();
            });
        }
    }

    private void pretend(Span span, Optional<Staging> staging) {
        Atoms atoms = requireNonNull(script.atoms);
        for (int axis = 0; axis < 3 && staging.isPresent(); axis++) {
            Section deform = new Section(staging.get().stage()).section("deform");
            String name = Args.AXES.get(axis);
            atoms.box = deform.has(name)
                    ? atoms.box.withLength(
                            axis, Numbers.parse(deform.oneOrMore(name).getLast()))
                    : atoms.box;
        }
        double[] sums = new double[View.TAIL_VIRIAL + 1];
        System.arraycopy(Body.of(View.between(script, ""), Groups.ALL).kinetic(), 0, sums, Readout.KINETIC, 6);
        script.remember("sums", sums);
        Restarts.pretend(script, span);
        Aftermath.note(script, span, span.steps());
        atoms.untouched =
                new Held(atoms.inventory(script), Atoms.linked(atoms.particles), true, Configuration.Extras.NONE);
        atoms.newVelocities.clear();
        atoms.changedAt = "";
        atoms.file = Optional.empty();
    }
}
