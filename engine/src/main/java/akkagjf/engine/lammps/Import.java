package akkagjf.engine.lammps;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.lammps.state.Folders;
import akkagjf.engine.lammps.state.Options;
import akkagjf.engine.lammps.state.RunSpan;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the run file that gives the same bits as a script. */
final class Import {
    private static final ConfigRenderOptions STYLE =
            ConfigRenderOptions.concise().setJson(false).setFormatted(true);

    private Import() {}

    /** Its start goes into a data file, unless the script reads one that serves as it is. */
    static String of(Options options, Path dataFile, Consumer<String> notes) throws IOException {
        DryRun dryRun = new DryRun(options, DryRun.Depth.FULL).passed();
        dryRun.warnings.forEach(notes);
        List<String> objections = Stream.of(
                        dryRun.script.declared.all("steering").stream()
                                .map(line -> line.place() + ": a command depends on what a run has measured"),
                        dryRun.acts.stream().map(DryRun.Act::objection).filter(text -> !text.isEmpty()),
                        Stream.of(options.name() + ": it has too many runs")
                                .filter(_ -> !dryRun.complete && !dryRun.script.isSteered()),
                        Stream.of(options.name() + ": it makes no atoms").filter(_ -> dryRun.acts.isEmpty()))
                .flatMap(some -> some)
                .distinct()
                .toList();
        if (!objections.isEmpty()) {
            throw refusal(objections);
        }
        int from = IntStream.range(0, dryRun.acts.size())
                .filter(nth -> dryRun.acts.get(nth).opening().isPresent())
                .max()
                .orElseThrow();
        ScriptStage.Opening opening = dryRun.acts.get(from).opening().orElseThrow();
        Config top = dryRun.acts.get(from).keys();
        boolean periodic = top.getStringList("system.boundary").stream().allMatch("periodic"::equals);
        List<DryRun.Act> acts = dryRun.acts.subList(from, dryRun.acts.size());
        // A stage of no steps matters if it gives velocities, or where it rounds the positions along an open axis.
        List<ConfigObject> stages = acts.stream()
                .filter(act -> !periodic
                        || acts.size() == 1
                        || act.span().kind() == RunSpan.Kind.RUN
                        || act.span().kind() == RunSpan.Kind.MINIMIZE
                        || stage(act).containsKey("velocities"))
                .map(Import::stage)
                .toList();
        Config keys = top.withValue(
                        "seed",
                        ConfigValueFactory.fromAnyRef(
                                (top.hasPath("seed") ? new BigInteger(top.getString("seed")).longValue() : 1)
                                        - opening.history()))
                .withValue(
                        "system.file",
                        ConfigValueFactory.fromAnyRef((opening.content().isPresent() ? dataFile : opening.file())
                                .toAbsolutePath()
                                .normalize()
                                .toString()))
                .withValue("system.atom-style", ConfigValueFactory.fromAnyRef(opening.style()))
                .withoutPath("stages");
        String text = "# The script " + Words.quoted(options.name())
                + " as a run file. Its own output is not carried over: add output and measure blocks.\n"
                + block(keys.root(), "") + "stages = [\n"
                + stages.stream()
                        .map(stage -> "  {\n" + block(stage, "    ") + "  }\n")
                        .collect(Collectors.joining()) + "]\n";
        if (text.length() > Settings.MOST_CHARACTERS) {
            throw refusal(List.of(options.name() + ": its stages, groups and tables take " + text.length()
                    + " characters, and a run file can have " + Settings.MOST_CHARACTERS));
        } else if (opening.content().isPresent()) {
            write(dataFile, opening.content().get());
            notes.accept("The starting configuration is in " + dataFile + ".");
        }
        return text;
    }

    private static ConfigObject stage(DryRun.Act act) {
        return act.keys()
                .getConfigList("stages")
                .getFirst()
                .withoutPath("output.final-data")
                .root();
    }

    private static String block(ConfigObject block, String indent) {
        return block.keySet().stream()
                .sorted(Comparator.comparing((String key) -> !key.matches("name|steps|units"))
                        .thenComparing(key -> key))
                .map(key -> indent + key + " = " + inline(requireNonNull(block.get(key))) + "\n")
                .collect(Collectors.joining());
    }

    private static String inline(ConfigValue value) {
        return switch (value) {
            case ConfigObject block ->
                new TreeMap<>(block)
                        .entrySet().stream()
                                .map(entry -> entry.getKey() + " = " + inline(entry.getValue()))
                                .collect(Collectors.joining(", ", "{ ", " }"));
            case ConfigList list ->
                list.stream()
                        .map(Import::inline)
                        .collect(Collectors.joining(
                                list.stream().allMatch(ConfigObject.class::isInstance) ? ",\n      " : ", ", "[", "]"));
            default -> value.render(STYLE);
        };
    }

    /** A file that is already there must be the same. */
    private static void write(Path file, Folders.Content content) throws IOException {
        Path fresh = Files.createTempFile(file.toAbsolutePath().resolveSibling(""), "import", ".part");
        try (FileChannel channel = FileChannel.open(fresh, StandardOpenOption.WRITE)) {
            content.writeTo(channel);
            if (!Files.exists(file)) {
                try (InputStream in = Files.newInputStream(fresh)) {
                    Files.copy(in, file);
                }
            } else if (Files.mismatch(file, fresh) >= 0) {
                throw new BadInputException(
                        "The starting configuration would replace " + file + ". Choose another name with --data FILE.");
            }
        } finally {
            Files.delete(fresh);
        }
    }

    private static BadInputException refusal(List<String> objections) {
        return new BadInputException("A run file cannot express this script. Run the script itself.\n"
                + Words.some(objections, ".\n") + ".");
    }
}
