package akkagjf.engine.lammps;

import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.domain.start.CompletedConfiguration;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.domain.start.InitialState;
import akkagjf.engine.domain.start.SphereConfiguration;
import akkagjf.engine.domain.start.StoredConfiguration;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.RunSpec;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.lammps.commands.ReadData;
import akkagjf.engine.lammps.commands.RunCommands;
import akkagjf.engine.lammps.commands.Temper;
import akkagjf.engine.lammps.computes.Computes;
import akkagjf.engine.lammps.computes.TermComputes;
import akkagjf.engine.lammps.fixes.Fixes;
import akkagjf.engine.lammps.fixes.ForceFixes;
import akkagjf.engine.lammps.fixes.IntegratorFixes;
import akkagjf.engine.lammps.fixes.PluginStyles;
import akkagjf.engine.lammps.output.OutputSchedule;
import akkagjf.engine.lammps.output.Printf;
import akkagjf.engine.lammps.output.WriteData;
import akkagjf.engine.lammps.parse.Args;
import akkagjf.engine.lammps.parse.Line;
import akkagjf.engine.lammps.parse.Obstacles;
import akkagjf.engine.lammps.state.AtomSet;
import akkagjf.engine.lammps.state.Atoms;
import akkagjf.engine.lammps.state.Boundaries;
import akkagjf.engine.lammps.state.Folders;
import akkagjf.engine.lammps.state.Groups;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.lammps.state.Slot;
import akkagjf.engine.lammps.state.Slots;
import akkagjf.engine.lammps.state.StageBuilder;
import akkagjf.engine.lammps.state.SystemView;
import akkagjf.engine.lammps.state.UnintegratedAtoms;
import akkagjf.engine.lammps.styles.BondedCommands;
import akkagjf.engine.lammps.styles.PairKeys;
import akkagjf.engine.lammps.styles.SpecialBonds;
import akkagjf.engine.measure.observable.RequestedSamples;
import akkagjf.engine.spi.model.SystemSummary;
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
 * @param spec that of a run of just this stage
 * @param box that of the start's particles
 * @param opening what a run file would have to start from, if the stages before do not matter
 * @param objection why no run file can go on to this stage, or empty
 */
record ScriptStage(
        RunSpan span,
        Config stage,
        RunSpec spec,
        Configuration start,
        Box box,
        Optional<Opening> opening,
        String objection) {
    /** The runs of a script so far. */
    private static final Slot<Long> RUNS = Slot.whole("runs").lasting();

    /**
     * A data file that gives the very same start.
     *
     * @param content empty if it is the user's own
     * @param history what its velocities add to a run file's seed
     */
    record Opening(Path file, String style, Optional<Folders.Content> content, long history) {}

    /** Empty if there is an obstacle. The engine has made so many steps. */
    static Optional<ScriptStage> of(Script script, RunSpan span, long made, Obstacles obstacles) {
        Line line = script.declared.get("run", "").orElse(Line.builtIn(script, "run 0"));
        StageBuilder builder = new StageBuilder(script, span, line);
        boolean closing = span.kind() == RunSpan.Kind.CLOSING;
        script.memory.set(RunSpan.PRESENT, span);
        script.memory.set(Slots.OFFSET, span.first() - made);
        script.memory.set(Slots.TOTALS, builder.atoms.totals(script));
        script.declared.remove("barostat", "");
        if (builder.atoms.untouched == null || script.memory.get(Slots.LONGEST_BONDS).length == 0) {
            survey(script, builder.atoms);
        }
        if (!closing) {
            script.declared.all("fix").forEach(fix -> obstacles.attempt(fix, () -> Fixes.shape(builder, fix)));
            IntegratorFixes.noteConstraints(script);
            TermComputes.shape(builder);
            PluginStyles.shapeComputes(builder, obstacles);
        }
        obstacles.attempt(
                line,
                () -> (closing ? (Consumer<StageBuilder>) PairKeys::none : (Consumer<StageBuilder>) PairKeys::shape)
                        .accept(builder));
        obstacles.attempt(line, () -> BondedCommands.shape(builder, !closing));
        obstacles.attempt(line, () -> finish(builder));
        if (!closing) {
            script.declared
                    .all("compute")
                    .forEach(compute -> obstacles.attempt(compute, () -> Computes.setUp(script, span, compute)));
        }
        Map<String, Object> readout = OutputSchedule.plan(script, span, span.first() - made, obstacles);
        return obstacles.isEmpty() ? Optional.of(handOver(builder, made, readout)) : Optional.empty();
    }

    /** Without what a stage source needs, and a run file cannot have. */
    Config settings() {
        return spec.settings().withValue("stages", ConfigValueFactory.fromIterable(List.of(stage.root())));
    }

    /** The first stage, once it is known about how many steps there are in all. */
    ScriptStage after(long allSteps) {
        Config own = spec.settings().getConfigList("stages").getFirst();
        Config told = own.hasPath(RunSpec.STEPS_AFTER)
                ? own.withValue(RunSpec.STEPS_AFTER, ConfigValueFactory.fromAnyRef(allSteps - span.steps()))
                : own;
        return new ScriptStage(
                span,
                stage,
                new RunSpec(
                        spec.settings().withValue("stages", ConfigValueFactory.fromIterable(List.of(told.root()))),
                        spec.system(),
                        ""),
                start,
                box,
                opening,
                objection);
    }

    Job job(RunSpec whole) {
        return Job.scripted(whole, spec, start);
    }

    /** Notes what the atoms' state means for the keys. A dry run knows it just when a command has made it. */
    private static void survey(Script script, Atoms atoms) {
        BondedCommands.survey(script, atoms);
        double temperature = AtomSet.trace(
                        AtomSet.of(SystemView.between(script, ""), Groups.ALL).kinetic())
                / (script.dimension() * atoms.count() * script.units().boltzmann);
        script.memory.set(
                Slots.TEMPERATURE,
                Math.max(
                        script.memory.get(Slots.TEMPERATURE),
                        Double.parseDouble(Printf.of("%.2g").format(Math.min(temperature, 1e20)))));
    }

    private static void finish(StageBuilder builder) {
        Script script = builder.script;
        RunSpan span = builder.span;
        double[] masses = builder.atoms.typeMasses(script);
        for (int type = 0; type < masses.length; type++) {
            if (masses[type] == 0 && span.kind() != RunSpan.Kind.CLOSING) {
                throw new Args(builder.line, 1)
                        .error("needs a mass for the type " + (type + 1) + ". Put mass before it.");
            }
            builder.put(builder.line, "types." + (type + 1) + ".mass", masses[type] == 0 ? 1 : masses[type]);
        }
        builder.bodies.finish();
        builder.spheres.finish();
        builder.mobility.finish();
        script.declared
                .get("barostat", "")
                .filter(_ -> !builder.mobility.hasBath())
                .ifPresent(fix -> {
                    throw new Args(fix, 4)
                            .unsupported("no thermostat", "Volume moves need a temperature. Add fix langevin.");
                });
        builder.needsFixedBox
                .filter(_ -> builder.has("barostat") || builder.has("deform"))
                .ifPresent(fix -> {
                    throw new Args(fix, 4)
                            .unsupported("a variable that follows a changing box", "Let it depend on the step alone.");
                });
        ForceFixes.anyTether(script)
                .filter(_ -> builder.has("barostat") || builder.has("deform"))
                .ifPresent(
                        fix -> script.log.substitute(
                                fix,
                                "The anchors of fix spring/self are scaled with the box, where LAMMPS leaves them in their places."));
        if (span.isDynamic() && Boundaries.boundaries(script).contains(Boundary.GROWING)) {
            script.log.substitute(
                    script.declared.get("boundary", "").orElse(builder.line),
                    "A shrink-wrapped box is tight in every step, and in LAMMPS just when it makes new lists. So volumes and pressures differ a little.");
        }
        builder.frame.finish();
        Temper.shape(builder);
        long number = span.kind() == RunSpan.Kind.MINIMUM ? script.memory.get(RUNS) : script.memory.next(RUNS) + 1;
        builder.put(builder.line, "name", span.kind().name().toLowerCase(Locale.ROOT) + "-" + number);
        builder.put(builder.line, "steps", span.steps());
        if (span.kind() == RunSpan.Kind.MINIMIZE) {
            RunCommands.shapeMinimiser(builder);
        } else {
            builder.put(script.declared.get("timestep", "").orElse(builder.line), "dt", script.dt());
            builder.put(builder.line, "average", span.isDynamic() && !builder.has("max-move"));
        }
        long printed = (long) Numbers.parse(script.declared.setting("thermo", "0"));
        builder.put(
                builder.line,
                "output",
                Map.of(
                        "thermo-every",
                        Math.min(printed > 0 ? printed : Long.MAX_VALUE, 100 * Math.max(1, span.steps() / 100_000)),
                        "pressure-tensor",
                        true,
                        "final-data",
                        false));
    }

    private static ScriptStage handOver(StageBuilder builder, long made, Map<String, Object> readout) {
        Script script = builder.script;
        Atoms atoms = builder.atoms;
        UnintegratedAtoms.remember(builder);
        // Until something has moved, a run file can start here. Along an open axis even a run of no steps rounds the
        // positions.
        boolean anew = !script.memory.get(Slots.HANDED_OVER)
                || (atoms.untouched == null
                        && made == 0
                        && Boundaries.isPeriodic(script)
                        && ForceFixes.areAtAnchors(script));
        String objection = anew || atoms.untouched != null
                ? ""
                : (atoms.changedAt.isEmpty() ? builder.line.place() : atoms.changedAt)
                        + ": the atoms, their velocities or the box are changed between two runs in a way that no key has";
        Optional<Opening> opening = anew ? Optional.of(reread(builder)) : Optional.empty();
        StoredConfiguration kept = atoms.untouched;
        List<Map<String, Object>> velocities = new ArrayList<>(
                kept == null || kept.hasVelocities() ? List.of() : List.of(Map.of("set", List.of(0, 0, 0))));
        for (Atoms.NewVelocities each : kept == null ? List.<Atoms.NewVelocities>of() : atoms.newVelocities) {
            String name = "velocity-" + velocities.size();
            boolean ofAll = each.ids().cardinality() == atoms.count();
            if (!each.ids().isEmpty()) {
                builder.group(builder.line, name, ofAll ? new BitSet() : each.ids(), Map.of());
                velocities.add(new TreeMap<>(each.keys()));
                velocities.getLast().putAll(ofAll ? Map.of() : Map.of("group", name));
            }
        }
        if (!velocities.isEmpty()) {
            builder.put(builder.line, "velocities", velocities);
        }
        Particles particles = Atoms.linked(kept == null ? atoms.particles : kept.all());
        // Who is two or three bonds away is worked out anew.
        IntStream.range(0, particles.count)
                .forEach(slot -> particles.links[slot] = Connectivity.withoutNear(particles.links[slot]));
        Box box = anew && kept != null ? kept.system().box() : atoms.box;
        SystemSummary counted = atoms.system(script);
        particles.include(script.atomStyle().columns());
        Configuration start = SphereConfiguration.of(
                CompletedConfiguration.of(
                        new StoredConfiguration(
                                counted.with(anew ? box : counted.box(), 0),
                                particles,
                                true,
                                Configuration.Extras.NONE),
                        Map.of(),
                        builder.has("special") ? SpecialBonds.of(script).depth() : 0),
                Map.of(),
                0,
                script.dimension());
        script.memory.set(Slots.HANDED_OVER, true);
        script.folders.begun = true;
        Config overrides = script.options.overrides();
        Config stage = Settings.overridden(
                builder.keys(),
                overrides.withoutPath("seed").withoutPath(builder.span.isDynamic() ? "seed" : "measure"));
        Config scripted = stage.withValue(RequestedSamples.KEY, ConfigValueFactory.fromMap(readout))
                .withFallback(builder.forEngine);
        long after = Math.max(0, script.options.dryRunResult().steps() - made - builder.span.steps());
        Config whole = overrides
                .withOnlyPath("seed")
                .withFallback(ConfigValueFactory.fromMap(
                        Map.of(
                                "units", script.units().label(),
                                "dimension", script.dimension(),
                                "system",
                                        Map.of(
                                                "boundary",
                                                Boundaries.boundaries(script).stream()
                                                        .limit(script.dimension())
                                                        .map(boundary ->
                                                                boundary.name().toLowerCase(Locale.ROOT))
                                                        .toList()),
                                "stages",
                                        List.of((builder.span.kind() == RunSpan.Kind.CLOSING
                                                        ? scripted
                                                        : scripted.withValue(
                                                                RunSpec.STEPS_AFTER,
                                                                ConfigValueFactory.fromAnyRef(after)))
                                                .root())),
                        builder.line.place()));
        return new ScriptStage(
                builder.span, stage, new RunSpec(whole, start.system(), ""), start, box, opening, objection);
    }

    /** Makes the atoms those that a data file gives, to the bit. */
    private static Opening reread(StageBuilder builder) {
        Script script = builder.script;
        Atoms atoms = builder.atoms;
        StoredConfiguration read = atoms.untouched;
        if (read != null
                && atoms.file.isPresent()
                && read.extras().coefficients().isEmpty()
                && read.system().types().equals(atoms.system(script).types())) {
            return new Opening(
                    atoms.file.get(),
                    script.atomStyle().name(),
                    Optional.empty(),
                    read.system().history());
        }
        Folders.Content content = WriteData.ofStart(script, atoms);
        Path file = script.folders.temporary(content);
        StoredConfiguration again =
                ReadData.read(script, file, WriteData.styleOfStart(script).name(), _ -> {});
        script.folders.close();
        atoms.untouched = again;
        atoms.newVelocities.clear();
        atoms.particles = InitialState.reframed(
                Atoms.linked(again.all()),
                again.system().box(),
                Boundary.padded(again.system().box(), Boundaries.boundaries(script), 0));
        atoms.box = Boundary.padded(again.system().box(), Boundaries.boundaries(script), 0);
        return new Opening(
                file,
                WriteData.styleOfStart(script).name(),
                Optional.of(content),
                again.system().history());
    }
}
