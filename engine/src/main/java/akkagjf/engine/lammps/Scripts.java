package akkagjf.engine.lammps;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.input.keys.Section;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Resumption;
import akkagjf.engine.input.runfile.RunSpec;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.io.formats.InputFiles;
import akkagjf.engine.io.formats.TextFile;
import akkagjf.engine.io.output.GrowingFiles;
import akkagjf.engine.io.output.Replacement;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.io.output.ScriptFiles;
import akkagjf.engine.io.output.StageSource;
import akkagjf.engine.io.output.StateHash;
import akkagjf.engine.lammps.commands.Commands;
import akkagjf.engine.lammps.state.Folders;
import akkagjf.engine.lammps.state.Options;
import akkagjf.engine.lammps.state.RunSpan;
import akkagjf.engine.lammps.state.Script;
import akkagjf.engine.spi.model.RunState;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigValueFactory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a LAMMPS script comes in beside a run file. Its settings are a block {@code script} that names it. */
public final class Scripts {

    /** What the key of a variable starts with. */
    public static final String VARIABLES = RunSpec.SCRIPT + ".variables.";

    private static final int LINES_LOOKED_AT = 300;
    private static final Pattern COMMAND = Pattern.compile("\\s*+([a-z_]++)(?:\\s++[^=:{+].*|\\s*+)");
    private static final Pattern ASSIGNMENT = Pattern.compile("\\s*+[\\w.\"-]++\\s*+(?:[=:{]|\\+=).*");

    /**
     * What a check has found.
     *
     * @param stages for each its name, its steps, and where it is asked for
     * @param complete whether they are known to be all
     */
    public record Findings(
            List<List<String>> stages, boolean complete, List<String> warnings, List<String> obstacles) {}

    /**
     * The copies of a script that LAMMPS would run on partitions.
     *
     * @param variables the values of each {@code world} variable
     * @param tempered whether they swap their temperatures
     */
    public record Worlds(SequencedMap<String, List<String>> variables, boolean tempered) {}

    private Scripts() {}

    /** Those of a script, and none for a run file. */
    public static Worlds worlds(Settings settings) {
        if (areOfScript(settings)) {
            Options options = Options.given(settings);
            if (says(options, "variable\\s+\\w+\\s+world|temper|include|jump")) {
                DryRun dryRun = new DryRun(options, DryRun.Depth.BEFORE_RUN);
                return new Worlds(
                        dryRun.script.variables.worlds, dryRun.acts.stream().anyMatch(DryRun.Act::tempers));
            }
        }
        return new Worlds(new LinkedHashMap<>(), false);
    }

    /** Whether a script's own file has a {@code temper} that it comes to, so that it makes a sweep and no single run. */
    public static boolean tempers(Settings settings) {
        return areOfScript(settings)
                && says(Options.given(settings), "temper")
                && worlds(settings).tempered();
    }

    /** A run of just the stage that a script tempers last, or else averages last, as far as a dry run can tell. */
    public static Optional<RunSpec> chiefStage(Settings script) {
        List<DryRun.Act> acts = new DryRun(Options.given(script), DryRun.Depth.BEFORE_RUN)
                .passed()
                .acts
                .reversed();
        return acts.stream()
                .filter(DryRun.Act::tempers)
                .findFirst()
                .or(() -> acts.stream()
                        .filter(act -> new Section(act.stage()).flag("average", false))
                        .findFirst())
                .map(act -> new RunSpec(act.keys(), act.system(), ""));
    }

    /** Whether a line of a script's own file starts with one of some commands. */
    private static boolean says(Options options, String commands) {
        return Pattern.compile("(?m)^\\s*(" + commands + ")\\s")
                .matcher(new Script(options, Optional.empty()).program.text(options.name(), options.name()))
                .find();
    }

    /** The settings of a run file, or of a script. */
    public static Settings load(Path file) {
        return !isScript(file)
                ? Settings.load(file)
                : new Settings(
                        ConfigFactory.parseMap(
                                Map.of(
                                        RunSpec.SCRIPT + ".file",
                                        file.toAbsolutePath().toString()),
                                "--script"),
                        Path.of(""),
                        List.of());
    }

    public static boolean areOfScript(Settings settings) {
        return settings.config().root().containsKey(RunSpec.SCRIPT);
    }

    /** As {@link Job#prepare}, for either. */
    public static Job prepare(Settings settings, Consumer<String> warnings) {
        return areOfScript(settings)
                ? job(settings, DryRun.Depth.BEFORE_RUN, warnings)
                : Job.prepare(settings, warnings);
    }

    /** The same, where the job is to know every file that its input is in. */
    public static Job prepare(Supplier<Settings> settings, Consumer<String> warnings) {
        Set<Path> reads = new HashSet<>();
        Job job = InputFiles.watch(reads, () -> prepare(settings.get(), warnings));
        return job.withFiles(reads, job.writes());
    }

    /** The spec of a run that is resumed at a checkpoint with some overrides. */
    public static RunSpec resumed(RunSpec stored, List<String> overrides, RunState state, long step, Path folder) {
        Config given = Resumption.keysOf(overrides).withoutPath(RunSpec.SCRIPT);
        if (!stored.isScripted()) {
            return Resumption.of(stored, overrides, state, step, folder);
        } else if (given.isEmpty()) {
            return stored.relocatedBy(overrides);
        } else if (stored.timeline(_ -> {}).isLast(state)) {
            throw new BadInputException("The script in " + folder
                    + " has ended, so there is nothing to change. Write its last state with: gjf export " + folder
                    + " last.data, and start another script from that.");
        }
        String cure =
                "A resumed script can change run.dt, and the keys that --set can give it but for seed. For anything else, write its state with: gjf export "
                        + folder + " last.data, and start another script from that.";
        if (given.hasPath("seed")) {
            throw new BadInputException("seed cannot change when a run is resumed. " + cure);
        }
        Config open = given.withoutPath("run");
        Options.checkOpen(given.withoutPath("run.dt"), cure);
        new Settings(given, Path.of(""), List.of()).checked();
        Config keys = Resumption.cutAt(stored.settings(), state, step)
                .withValue(
                        RunSpec.SCRIPT + ".overrides",
                        Settings.overridden(Options.stored(stored.settings()).overrides(), open)
                                .root());
        Section run = new Section(given).section("run");
        return new RunSpec(
                run.has("dt")
                        ? keys.withValue(Resumption.KEY + ".dt", ConfigValueFactory.fromAnyRef(run.positive("dt")))
                        : keys,
                stored.system(),
                stored.startDigest());
    }

    /** The groups that a script has at a checkpoint, given its notes there. */
    public static Map<String, BitSet> groups(RunSpec spec, String notes) {
        Script script = new Script(Options.stored(spec.settings()), Optional.empty());
        script.restore(new StageSource.Memory(notes, Map.of()));
        return script.groups.all();
    }

    /** As {@link Job#prepareStatic}. A script is followed up to its first run. */
    public static Job prepareStatic(Settings settings, Consumer<String> warnings) {
        return areOfScript(settings)
                ? job(settings, DryRun.Depth.START, warnings)
                : Job.prepareStatic(settings, warnings);
    }

    public static Findings check(Settings script) {
        DryRun dryRun = new DryRun(Options.given(script), DryRun.Depth.FULL);
        return new Findings(
                dryRun.acts.stream()
                        .filter(act -> act.span().kind() == RunSpan.Kind.RUN
                                || act.span().kind() == RunSpan.Kind.MINIMIZE)
                        .map(act -> List.of(
                                act.stage().getString("name"),
                                Long.toString(act.span().steps()),
                                act.place()))
                        .toList(),
                dryRun.complete && !dryRun.script.isSteered(),
                dryRun.warnings,
                dryRun.obstacles());
    }

    /** The text of a run file that gives the same bits. Its start may need a data file. */
    public static String toRunFile(Settings script, Path dataFile, Consumer<String> notes) throws IOException {
        if (tempers(script)) {
            throw new BadInputException(
                    "A run file has no temper. Put run in its place, and give gjf sweep the run file with --vary thermostat.temperature=... and --exchange-every.");
        }
        return Import.of(Options.given(script), dataFile, notes);
    }

    /** Whether a script never makes atoms, so that there is nothing for cells to do. */
    public static boolean isIdle(Settings script) {
        Options options = Options.given(script);
        return !says(options, "create_atoms|read_data|read_restart")
                && new DryRun(options, DryRun.Depth.BEFORE_RUN).passed().acts.isEmpty();
    }

    /** Carries such a script out, in the place of any run in a folder whose lock is held. */
    public static void runIdle(Supplier<Settings> script, Path folder, Consumer<String> warnings) throws IOException {
        Set<Path> reads = new HashSet<>();
        DryRun dryRun = InputFiles.watch(
                reads, () -> new DryRun(Options.given(script.get()), DryRun.Depth.BEFORE_RUN).passed());
        RunFiles.protect(Files.createDirectories(folder), reads, dryRun.script.folders.targets);
        Replacement.begin(folder, RunFiles.results(folder));
        try (GrowingFiles files = new GrowingFiles(folder)) {
            Interpreter interpreter =
                    new Interpreter(new Script(dryRun.script.options, Optional.of(new ScriptFiles(files))));
            interpreter.start();
            interpreter.advance();
            interpreter.script.log.take().forEach(warnings);
            Replacement.commit(folder);
        } finally {
            Replacement.settle(folder);
        }
    }

    /** That of a run, if a script makes its stages. */
    public static Optional<StageSource> stageSource(RunSpec spec, ScriptFiles files) {
        return spec.isScripted()
                ? Optional.of(new ScriptDriver(Options.stored(spec.settings()), files))
                : Optional.empty();
    }

    /** Whether a run has a script that can have written a file of this name in a folder. */
    public static boolean mayWrite(RunSpec spec, Path folder, String name) {
        return spec.isScripted()
                && Folders.mayWrite(
                        folder, name, Options.stored(spec.settings()).overrides());
    }

    private static Job job(Settings settings, DryRun.Depth depth, Consumer<String> warnings) {
        Options options = Options.given(settings);
        DryRun dryRun = new DryRun(options, depth).passed();
        if (dryRun.found().forces()) {
            // The first stage must already keep them.
            dryRun = new DryRun(options.with(new Options.DryRunResult(0, List.of(), true, List.of())), depth).passed();
        }
        dryRun.warnings.forEach(warnings);
        ScriptStage first = dryRun.first.orElseThrow(() -> new BadInputException(
                options.name() + " makes no atoms, so there is nothing to compute. Add create_atoms or read_data."));
        StateHash start = new StateHash();
        first.start().batches().forEachRemaining(batch -> start.add(batch).addLinks(batch));
        String digest = UUID.nameUUIDFromBytes(
                        String.join("\0", dryRun.script.program.texts().values())
                                .getBytes(StandardCharsets.UTF_8))
                .toString();
        return first.after(dryRun.steps)
                .job(new RunSpec(
                        first.settings()
                                .withValue(
                                        RunSpec.SCRIPT,
                                        options.with(dryRun.found()).toKeys(digest)),
                        first.spec().system(),
                        start.finish()))
                .withFiles(Set.of(), dryRun.script.folders.targets);
    }

    /** It is one if more of its first lines are commands than set keys. */
    private static boolean isScript(Path file) {
        int lead = 0;
        try (TextFile text = TextFile.open(file)) {
            int seen = 0;
            for (String line = text.next(); line != null && seen < LINES_LOOKED_AT; line = text.next()) {
                Matcher command = COMMAND.matcher(line);
                lead += ASSIGNMENT.matcher(line).matches()
                        ? -1
                        : command.matches()
                                        && Commands.isKnown(command.group(1))
                                        && !line.matches("\\s*include\\s+(\"|\\w+\\().*")
                                ? 1
                                : 0;
                seen += line.isBlank() || line.stripLeading().startsWith("#") ? 0 : 1;
            }
        }
        return lead > 0;
    }
}
