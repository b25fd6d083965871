package akkagjf.engine.script;

import akkagjf.engine.formats.Configuration;
import akkagjf.engine.input.Boundaries;
import akkagjf.engine.input.Job;
import akkagjf.engine.input.Recipe;
import akkagjf.engine.input.Settings;
import akkagjf.engine.keys.Numbers;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.observe.Readout;
import akkagjf.engine.particles.Connectivity;
import akkagjf.engine.particles.Particles;
import akkagjf.engine.space.Boundary;
import akkagjf.engine.space.Box;
import akkagjf.engine.start.Arrival;
import akkagjf.engine.start.Completed;
import akkagjf.engine.start.Held;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * What a run becomes: a stage, and the particles that it begins with.
 *
 * @param stage its keys, as a run file would have them
 * @param recipe that of a run of just this stage
 * @param box that of the start's particles
 * @param opening what a run file would have to start from, if the stages before do not matter
 * @param objection why no run file can go on to this stage, or empty
 */
record Staging(
        Span span,
        Config stage,
        Recipe recipe,
        Configuration start,
        Box box,
        Optional<Opening> opening,
        String objection) {
    /** The runs of a script so far. */
    private static final String RUNS = Script.LASTING + "runs";
    /** How far the script's count of steps is ahead of the engine's. */
    static final String OFFSET = "offset";

    /**
     * A data file that gives the very same start.
     *
     * @param content empty if it is the user's own
     * @param history what its velocities add to a run file's seed
     */
    record Opening(Path file, String style, Optional<Folders.Content> content, long history) {}

    /** Empty if there is an obstacle. The engine has made so many steps. */
    static Optional<Staging> of(Script script, Span span, long made, Obstacles obstacles) {
        Line line = script.declared.get("run", "").orElse(Line.builtIn(script, "run 0"));
        Draft draft = new Draft(script, span, line);
        boolean closing = span.kind() == Span.Kind.CLOSING;
        span.rememberIn(script);
        script.remember(OFFSET, (double) (span.first() - made));
        script.remember("totals", draft.atoms.totals(script));
        script.declared.remove("barostat", "");
        if (draft.atoms.untouched == null || script.numbers("longest bonds").length == 0) {
            survey(script, draft.atoms);
        }
        if (!closing) {
            script.declared.all("fix").forEach(fix -> obstacles.attempt(fix, () -> Fixes.shape(draft, fix)));
            Integrators.noteConstraints(script);
        }
        obstacles.attempt(
                line,
                () -> (closing ? (Consumer<Draft>) PairKeys::none : (Consumer<Draft>) PairKeys::shape).accept(draft));
        obstacles.attempt(line, () -> BondedTerms.shape(draft, !closing));
        obstacles.attempt(line, () -> finish(draft));
        if (!closing) {
            script.declared
                    .all("compute")
                    .forEach(compute -> obstacles.attempt(compute, () -> Computes.setUp(script, span, compute)));
        }
        Map<String, Object> readout = Agenda.plan(script, span, span.first() - made, obstacles);
        return obstacles.isEmpty() ? Optional.of(handOver(draft, made, readout)) : Optional.empty();
    }

    /** Without what a director needs, and a run file cannot have. */
    Config settings() {
        return recipe.settings().withValue("stages", ConfigValueFactory.fromIterable(List.of(stage.root())));
    }

    /** The first stage, once it is known about how many steps there are in all. */
    Staging after(long allSteps) {
        Config own = recipe.settings().getConfigList("stages").getFirst();
        Config told = own.hasPath(Recipe.STEPS_AFTER)
                ? own.withValue(Recipe.STEPS_AFTER, ConfigValueFactory.fromAnyRef(allSteps - span.steps()))
                : own;
        return new Staging(
                span,
                stage,
                new Recipe(
                        recipe.settings().withValue("stages", ConfigValueFactory.fromIterable(List.of(told.root()))),
                        recipe.inventory(),
                        ""),
                start,
                box,
                opening,
                objection);
    }

    Job job(Recipe whole) {
        return Job.directed(whole, recipe, start);
    }

    /** Notes what the atoms' state means for the keys. A rehearsal knows it just when a command has made it. */
    private static void survey(Script script, Atoms atoms) {
        BondedTerms.survey(script, atoms);
        double temperature =
                Body.trace(Body.of(View.between(script, ""), Groups.ALL).kinetic())
                        / (script.dimension() * atoms.count() * script.units().boltzmann);
        script.remember(
                "warmth",
                Math.max(
                        script.number("warmth"),
                        Double.parseDouble(Printf.of("%.2g").format(Math.min(temperature, 1e20)))));
    }

    private static void finish(Draft draft) {
        Script script = draft.script;
        Span span = draft.span;
        double[] masses = script.numbers("masses");
        for (int type = 0; type < masses.length; type++) {
            if (masses[type] == 0 && span.kind() != Span.Kind.CLOSING) {
                throw new Args(draft.line, 1)
                        .error("needs a mass for the type " + (type + 1) + ". Put mass before it.");
            }
            draft.put(draft.line, "types." + (type + 1) + ".mass", masses[type] == 0 ? 1 : masses[type]);
        }
        draft.mobility.finish();
        script.declared
                .get("barostat", "")
                .filter(_ -> !draft.mobility.hasBath())
                .ifPresent(fix -> {
                    throw new Args(fix, 4)
                            .unsupported("no thermostat", "Volume moves need a temperature. Add fix langevin.");
                });
        draft.needsFixedBox
                .filter(_ -> draft.has("barostat") || draft.has("deform"))
                .ifPresent(fix -> {
                    throw new Args(fix, 4)
                            .unsupported("a variable that follows a changing box", "Let it depend on the step alone.");
                });
        ForceFixes.anyTether(script)
                .filter(_ -> draft.has("barostat") || draft.has("deform"))
                .ifPresent(
                        fix -> script.remarks.substitute(
                                fix,
                                "The anchors of fix spring/self are scaled with the box, where LAMMPS leaves them in their places."));
        if (span.isDynamic() && Walled.boundaries(script).contains(Boundary.GROWING)) {
            script.remarks.substitute(
                    script.declared.get("boundary", "").orElse(draft.line),
                    "A shrink-wrapped box is tight in every step, and in LAMMPS just when it makes new lists. So volumes and pressures differ a little.");
        }
        draft.frame.finish();
        long number = span.kind() == Span.Kind.MINIMUM ? (long) script.number(RUNS) : script.count(RUNS) + 1;
        draft.put(draft.line, "name", span.kind().name().toLowerCase(Locale.ROOT) + "-" + number);
        draft.put(draft.line, "steps", span.steps());
        if (span.kind() == Span.Kind.MINIMIZE) {
            Running.shapeMinimiser(draft);
        } else {
            draft.put(script.declared.get("timestep", "").orElse(draft.line), "dt", script.dt());
            draft.put(draft.line, "average", span.isDynamic() && !draft.has("max-move"));
        }
        long printed = (long) Numbers.parse(script.declared.setting("thermo", "0"));
        draft.put(
                draft.line,
                "output",
                Map.of(
                        "thermo-every",
                        Math.min(printed > 0 ? printed : Long.MAX_VALUE, 100 * Math.max(1, span.steps() / 100_000)),
                        "pressure-tensor",
                        true,
                        "final-data",
                        false));
    }

    private static Staging handOver(Draft draft, long made, Map<String, Object> readout) {
        Script script = draft.script;
        Atoms atoms = draft.atoms;
        Bystanders.remember(draft);
        // Until something has moved, a run file can start here. Along an open axis even a run of no steps rounds the
        // positions.
        boolean anew = script.number(Script.LASTING + "handed over") == 0
                || (atoms.untouched == null
                        && made == 0
                        && Walled.isPeriodic(script)
                        && ForceFixes.areAtAnchors(script));
        String objection = anew || atoms.untouched != null
                ? ""
                : (atoms.changedAt.isEmpty() ? draft.line.place() : atoms.changedAt)
                        + ": the atoms, their velocities or the box are changed between two runs in a way that no key has";
        Optional<Opening> opening = anew ? Optional.of(reread(draft)) : Optional.empty();
        Held kept = atoms.untouched;
        List<Map<String, Object>> velocities = new ArrayList<>(
                kept == null || kept.hasVelocities() ? List.of() : List.of(Map.of("set", List.of(0, 0, 0))));
        for (Atoms.NewVelocities each : kept == null ? List.<Atoms.NewVelocities>of() : atoms.newVelocities) {
            String name = "velocity-" + velocities.size();
            boolean ofAll = each.ids().cardinality() == atoms.count();
            if (!each.ids().isEmpty()) {
                draft.group(draft.line, name, ofAll ? new BitSet() : each.ids(), Map.of());
                velocities.add(new TreeMap<>(each.keys()));
                velocities.getLast().putAll(ofAll ? Map.of() : Map.of("group", name));
            }
        }
        if (!velocities.isEmpty()) {
            draft.put(draft.line, "velocities", velocities);
        }
        Particles particles = Atoms.linked(kept == null ? atoms.particles : kept.all());
        // Who is two or three bonds away is worked out anew.
        IntStream.range(0, particles.count)
                .forEach(slot -> particles.links[slot] = Connectivity.withoutNear(particles.links[slot]));
        Box box = anew && kept != null ? kept.inventory().box() : atoms.box;
        Inventory counted = atoms.inventory(script);
        Configuration start = Completed.of(
                new Held(counted.with(anew ? box : counted.box(), 0), particles, true, Configuration.Extras.NONE),
                Map.of(),
                draft.has("special") ? Special.of(script).depth() : 0);
        script.remember(Script.LASTING + "handed over", 1);
        script.folders.begun = true;
        Config overrides = script.options.overrides();
        Config stage = Settings.overridden(
                draft.keys(), overrides.withoutPath("seed").withoutPath(draft.span.isDynamic() ? "seed" : "measure"));
        Config directed = stage.withValue(Readout.KEY, ConfigValueFactory.fromMap(readout));
        long after = Math.max(0, script.options.rehearsed().steps() - made - draft.span.steps());
        Config whole = overrides
                .withOnlyPath("seed")
                .withFallback(ConfigValueFactory.fromMap(
                        Map.of(
                                "units", script.units().label(),
                                "dimension", script.dimension(),
                                "system",
                                        Map.of(
                                                "boundary",
                                                Walled.boundaries(script).stream()
                                                        .limit(script.dimension())
                                                        .map(boundary ->
                                                                boundary.name().toLowerCase(Locale.ROOT))
                                                        .toList()),
                                "stages",
                                        List.of((draft.span.kind() == Span.Kind.CLOSING
                                                        ? directed
                                                        : directed.withValue(
                                                                Recipe.STEPS_AFTER,
                                                                ConfigValueFactory.fromAnyRef(after)))
                                                .root())),
                        draft.line.place()));
        return new Staging(draft.span, stage, new Recipe(whole, start.inventory(), ""), start, box, opening, objection);
    }

    /** Makes the atoms those that a data file gives, to the bit. */
    private static Opening reread(Draft draft) {
        Script script = draft.script;
        Atoms atoms = draft.atoms;
        Held read = atoms.untouched;
        if (read != null
                && atoms.file.isPresent()
                && read.extras().coefficients().isEmpty()
                && read.inventory().types().equals(atoms.inventory(script).types())) {
            return new Opening(
                    atoms.file.get(),
                    script.atomStyle(),
                    Optional.empty(),
                    read.inventory().history());
        }
        Folders.Content content = WriteData.ofStart(script, atoms);
        Path file = script.folders.temporary(content);
        Held again = ReadData.read(script, file, "full", _ -> {});
        script.folders.close();
        atoms.untouched = again;
        atoms.newVelocities.clear();
        atoms.particles = Arrival.reframed(
                Atoms.linked(again.all()),
                again.inventory().box(),
                Boundaries.padded(again.inventory().box(), Walled.boundaries(script), 0));
        atoms.box = Boundaries.padded(again.inventory().box(), Walled.boundaries(script), 0);
        return new Opening(file, "full", Optional.of(content), again.inventory().history());
    }
}
