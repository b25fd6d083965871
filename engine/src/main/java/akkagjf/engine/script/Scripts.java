package akkagjf.engine.script;

import akkagjf.engine.failure.BadInputException;
import akkagjf.engine.formats.TextFile;
import akkagjf.engine.input.Job;
import akkagjf.engine.input.Recipe;
import akkagjf.engine.input.Settings;
import akkagjf.engine.output.Director;
import akkagjf.engine.output.GrowingFiles;
import akkagjf.engine.output.StateHash;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a LAMMPS script comes in beside a run file. Its settings are a block {@code script} that names it. */
public final class Scripts {
    /** What LAMMPS would print on the screen. */
    public static final String SCREEN = "screen.log";

    /** What the key of a variable starts with. */
    public static final String VARIABLES = Recipe.DIRECTED + ".variables.";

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

    private Scripts() {}

    /** The settings of a run file, or of a script. */
    public static Settings load(Path file) {
        return !isScript(file)
                ? Settings.load(file)
                : new Settings(
                        ConfigFactory.parseMap(
                                Map.of(
                                        Recipe.DIRECTED + ".file",
                                        file.toAbsolutePath().toString()),
                                "--script"),
                        Path.of(""),
                        List.of());
    }

    public static boolean areOfScript(Settings settings) {
        return settings.config().root().containsKey(Recipe.DIRECTED);
    }

    /** As {@link Job#prepare}, for either. */
    public static Job prepare(Settings settings, Consumer<String> warnings) {
        return areOfScript(settings) ? job(settings, false, warnings) : Job.prepare(settings, warnings);
    }

    /** As {@link Job#prepareStatic}. A script is followed up to its first run. */
    public static Job prepareStatic(Settings settings, Consumer<String> warnings) {
        return areOfScript(settings) ? job(settings, true, warnings) : Job.prepareStatic(settings, warnings);
    }

    public static Findings check(Settings script) {
        Rehearsal rehearsal = new Rehearsal(Options.given(script), false);
        return new Findings(
                rehearsal.acts.stream()
                        .filter(act ->
                                act.span().kind() == Span.Kind.RUN || act.span().kind() == Span.Kind.MINIMIZE)
                        .map(act -> List.of(
                                act.keys().getConfigList("stages").getFirst().getString("name"),
                                Long.toString(act.span().steps()),
                                act.place()))
                        .toList(),
                rehearsal.complete && !rehearsal.script.isSteered(),
                rehearsal.warnings,
                rehearsal.obstacles());
    }

    /** The text of a run file that gives the same bits. Its start may need a data file. */
    public static String toRunFile(Settings script, Path dataFile, Consumer<String> notes) throws IOException {
        return Import.of(Options.given(script), dataFile, notes);
    }

    /** Whether a script never makes atoms, so that there is nothing for cells to do. */
    public static boolean isIdle(Settings script) {
        Options options = Options.given(script);
        return !Pattern.compile("(?m)^\\s*(create_atoms|read_data|read_restart)\\s")
                        .matcher(new Script(options, Optional.empty()).program.text(options.name(), options.name()))
                        .find()
                && new Rehearsal(options, false).passed().acts.isEmpty();
    }

    /** Carries such a script out. */
    public static void runIdle(Settings script, Path folder, Consumer<String> warnings) throws IOException {
        try (GrowingFiles files = new GrowingFiles(Files.createDirectories(folder))) {
            Interpreter interpreter = new Interpreter(new Script(Options.given(script), Optional.of(files)));
            interpreter.start();
            interpreter.advance();
            interpreter.script.remarks.take().forEach(warnings);
        }
    }

    /** That of a run, if a script makes its stages. */
    public static Optional<Director> director(Recipe recipe, GrowingFiles files) {
        return recipe.isDirected()
                ? Optional.of(new Performance(Options.stored(recipe.settings()), files))
                : Optional.empty();
    }

    /** Whether a script can have written a file of this name in a folder. */
    public static boolean mayWrite(Path folder, String name) {
        return Folders.mayWrite(folder, name);
    }

    private static Job job(Settings settings, boolean startAlone, Consumer<String> warnings) {
        Options options = Options.given(settings);
        Rehearsal rehearsal = new Rehearsal(options, startAlone).passed();
        rehearsal.warnings.forEach(warnings);
        Staging first = rehearsal.first.orElseThrow(() -> new BadInputException(
                options.name() + " makes no atoms, so there is nothing to compute. Add create_atoms or read_data."));
        StateHash start = new StateHash();
        first.start().batches().forEachRemaining(batch -> start.add(batch).addLinks(batch));
        String digest = UUID.nameUUIDFromBytes(
                        String.join("\0", rehearsal.script.program.texts().values())
                                .getBytes(StandardCharsets.UTF_8))
                .toString();
        return first.after(rehearsal.steps)
                .job(new Recipe(
                        first.settings()
                                .withValue(
                                        Recipe.DIRECTED,
                                        options.toKeys(rehearsal.steps, rehearsal.script.remarks.said(), digest)),
                        first.recipe().inventory(),
                        start.finish()));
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
