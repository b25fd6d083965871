package akkagjf.engine.lammps;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.keys.Key;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.StoredConfiguration;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.runfile.SweepKeys;
import akkagjf.engine.lammps.output.Restarts;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.EndlessScriptException;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Folders;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.Options;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.measure.observable.RequestedSamples;
import akkagjf.engine.spi.model.SystemSummary;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Goes through a script without making its steps, to find its stages and every obstacle. Atoms stay where they are, and
 * energies are zero. Where that leaves it unsure of the way, it also looks through the text.
 */
final class DryRun {
    private static final int MOST_STAGES = 400;
    private static final int MOST_GUESSED = 30;

    /** Before a run, a line in a loop has its stage made so many times, and then just when their count has doubled. */
    private static final int ALWAYS_MADE = 16;
    /** The particles of all stages together. */
    private static final long MOST_PARTICLES = 20_000_000;

    /** What is kept of a stage. */
    record Act(
            String place,
            RunSpan span,
            Config keys,
            SystemSummary system,
            Optional<ScriptStage.Opening> opening,
            String objection) {
        Config stage() {
            return keys.getConfigList("stages").getFirst();
        }

        boolean tempers() {
            return stage().hasPath(SweepKeys.BLOCK + "." + SweepKeys.TEMPER);
        }
    }

    final Script script;
    final List<Act> acts = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    /** Empty if there is an obstacle, or no system. */
    Optional<ScriptStage> first = Optional.empty();
    /** Whether it has come to the script's end. */
    boolean complete;

    long steps;

    private final Interpreter interpreter;
    private Config checked = ConfigFactory.empty();

    /** How far it looks. */
    enum Depth {
        /** Up to the first run, which is made one of no steps. */
        START,
        /** It goes through every command, but leaves out most stages of a long loop. */
        BEFORE_RUN,
        FULL
    }

    DryRun(Options options, Depth depth) {
        boolean startAlone = depth == Depth.START;
        script = new Script(options, Optional.empty());
        interpreter = new Interpreter(script);
        try (Folders _ = script.folders) {
            interpreter.start();
            RunSpan span = interpreter.advance();
            complete = span.kind() == RunSpan.Kind.CLOSING && (script.atoms == null || script.atoms.count() == 0);
            if (!complete) {
                tryOut(startAlone ? RunSpan.still(RunSpan.Kind.RUN, span.first()) : span, depth);
            }
        } catch (EndlessScriptException e) {
            if (interpreter.obstacles.isEmpty() && !script.isSteered()) {
                interpreter.obstacles.add(String.valueOf(e.getMessage()));
            }
        } catch (BadInputException e) {
            interpreter.obstacles.add(String.valueOf(e.getMessage()));
        }
        if (!startAlone && (!complete || script.isSteered() || !interpreter.obstacles.isEmpty())) {
            interpreter.obstacles.scan();
        }
        warnings.addAll(script.log.take());
    }

    Options.DryRunResult found() {
        return new Options.DryRunResult(
                steps,
                script.log.said(),
                script.memory.get(Slots.FORCES_BETWEEN_RUNS),
                List.copyOf(script.folders.laterInputs));
    }

    List<String> obstacles() {
        return interpreter.obstacles.all();
    }

    /** Throws unless the script can run. */
    DryRun passed() {
        List<String> all = obstacles();
        if (!all.isEmpty()) {
            throw new BadInputException(
                    all.size() == 1
                            ? all.getFirst()
                            : "The script has " + all.size() + " obstacles.\n" + String.join("\n", all));
        }
        return this;
    }

    private void tryOut(RunSpan opening, Depth depth) {
        Map<String, Integer> visits = new HashMap<>();
        Optional<ScriptStage> scriptStage = ScriptStage.of(script, opening, 0, interpreter.obstacles);
        first = scriptStage;
        long particles = 0;
        for (int count = 1, guessed = 0;
                ;
                count++, guessed += script.isSteered() || !interpreter.obstacles.isEmpty() ? 1 : 0) {
            RunSpan span = script.memory.get(RunSpan.PRESENT);
            scriptStage.ifPresent(this::check);
            particles += requireNonNull(script.atoms).count();
            steps = Math.min(steps + span.steps(), Key.MAX_STEPS);
            complete = span.kind() == RunSpan.Kind.CLOSING;
            if (complete
                    || depth == Depth.START
                    || count >= MOST_STAGES
                    || guessed >= MOST_GUESSED
                    || (count > 10 && particles > MOST_PARTICLES)) {
                return;
            }
            pretend(span, scriptStage);
            RunSpan next = AfterRun.next(interpreter, Optional.empty());
            int times = visits.merge(runLine().place(), 1, Integer::sum);
            if (depth == Depth.BEFORE_RUN
                    && times > ALWAYS_MADE
                    && Integer.bitCount(times) > 1
                    && leavesNoTrace(next)) {
                script.memory.set(RunSpan.PRESENT, next);
                scriptStage = Optional.empty();
            } else {
                scriptStage = ScriptStage.of(script, next, steps, interpreter.obstacles);
            }
        }
    }

    /** Whether later commands can do without what a run's stage would have said of the box and the coefficients. */
    private boolean leavesNoTrace(RunSpan span) {
        return span.kind() == RunSpan.Kind.RUN
                && script.declared.all("fix").stream()
                        .noneMatch(fix -> fix.word(3).matches("deform|adapt"));
    }

    private Line runLine() {
        return script.declared.get("run", "").orElseGet(() -> Line.builtIn(script, "run"));
    }

    /** Has the engine read a stage, unless it is like the one before. */
    private void check(ScriptStage scriptStage) {
        Line line = runLine();
        acts.add(new Act(
                line.place(),
                scriptStage.span(),
                scriptStage.settings(),
                scriptStage.spec().system(),
                scriptStage.opening(),
                scriptStage.objection()));
        Config keys = scriptStage.stage().withoutPath("name");
        if (!keys.equals(checked)) {
            checked = keys;
            interpreter.obstacles.attempt(script.isSteered() ? line.with(List.of("run", "$")) : line, () -> {
                scriptStage.spec().timeline(warning -> script.log.warn(warning));
                scriptStage.job(scriptStage.spec()).close();
            });
        }
    }

    private void pretend(RunSpan span, Optional<ScriptStage> scriptStage) {
        Atoms atoms = requireNonNull(script.atoms);
        for (int axis = 0; axis < 3 && scriptStage.isPresent(); axis++) {
            Section deform = new Section(scriptStage.get().stage()).section("deform");
            String name = Args.AXES.get(axis);
            atoms.box = deform.has(name)
                    ? atoms.box.withLength(
                            axis, Numbers.parse(deform.oneOrMore(name).getLast()))
                    : atoms.box;
        }
        double[] sums = new double[SystemView.TAIL_VIRIAL + 1];
        System.arraycopy(
                AtomSet.of(SystemView.between(script, ""), Groups.ALL).kinetic(), 0, sums, RequestedSamples.KINETIC, 6);
        script.memory.set(Slots.SUMS, sums);
        Restarts.pretend(script, span);
        AfterRun.note(script, span, span.steps());
        atoms.untouched = new StoredConfiguration(
                atoms.system(script), Atoms.linked(atoms.particles), true, Configuration.Extras.NONE);
        atoms.newVelocities.clear();
        atoms.changedAt = "";
        atoms.file = Optional.empty();
    }
}
