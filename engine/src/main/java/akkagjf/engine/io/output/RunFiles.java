package akkagjf.engine.io.output;

import akkagjf.engine.io.formats.InputFiles;
import akkagjf.engine.io.formats.TrajectoryFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names that a run owns in its output folder. Whatever writes, replaces or protects a file there goes by this list. */
public final class RunFiles {
    public static final String THERMO = "thermo.csv";
    public static final String SUMMARY = "summary.json";
    public static final String PARTIAL_SUMMARY = "summary.partial.json";
    public static final String EARLIER_STAGES = "summary.stages.jsonl";
    public static final String REPORT = "report.html";
    public static final String FINAL_XYZ = "final.xyz";
    public static final String FINAL_DATA = "final.data";
    public static final String CHECKPOINT = "checkpoint.gjf";
    public static final String PREVIOUS_CHECKPOINT = "checkpoint.previous.gjf";
    public static final String DAMAGED_CHECKPOINT = "checkpoint.damaged.gjf";
    public static final String TOPOLOGY = "checkpoint.topology.data";
    public static final String SCRIPT_STORE = "checkpoint.files";
    public static final String LOG = "run.log";
    public static final String SCREEN = "screen.log";
    public static final String LOCK = ".lock";
    public static final String OWNER = ".owner";
    public static final String APPENDED = ".appended";
    public static final String REPLACED = "replaced-run";
    public static final String SWEEP_PLAN = "sweep.json";
    public static final String SWEEP_FAILURE = "failure.txt";
    public static final String SWEEP_ROUNDS = "sweep.rounds";
    public static final String SWEEP_CUT = "sweep.checkpoints";

    /** What a file that is not whole yet has after its name. */
    static final String PART = ".part";

    /**
     * Some names.
     *
     * @param result whether such a file shows that the folder holds a run, and goes when that is replaced
     * @param key the one that makes a script's run write it, or empty if every run may. Otherwise the name is the script's to use.
     */
    private record Entry(Pattern names, boolean result, String key) {}

    /** The key of a file that the run of a script never writes. */
    private static final String NEVER = "none";

    private static final List<Entry> ALL = Stream.of(
                    Stream.of(
                                    THERMO,
                                    SUMMARY,
                                    PARTIAL_SUMMARY,
                                    EARLIER_STAGES,
                                    REPORT,
                                    FINAL_XYZ,
                                    CHECKPOINT,
                                    PREVIOUS_CHECKPOINT,
                                    DAMAGED_CHECKPOINT,
                                    TOPOLOGY,
                                    SCRIPT_STORE)
                            .map(name -> entry(Pattern.quote(name), true, "")),
                    Stream.of(
                                    LOG,
                                    SCREEN,
                                    LOCK,
                                    OWNER,
                                    APPENDED,
                                    REPLACED,
                                    SWEEP_PLAN,
                                    SWEEP_FAILURE,
                                    SWEEP_ROUNDS,
                                    SWEEP_CUT)
                            .map(name -> entry(Pattern.quote(name), false, "")),
                    Stream.of(
                                    "msd",
                                    "vacf",
                                    "drift",
                                    "rdf",
                                    "configurational",
                                    "energies",
                                    "surface-tension",
                                    "profile",
                                    "pressure-profile",
                                    "slab",
                                    "partial-rdf",
                                    "molecule-msd")
                            .map(table -> entry(table + "\\.csv", true, "measure." + table)),
                    TrajectoryFormat.ALL.stream()
                            .map(format -> entry(Pattern.quote(format.file()), true, "output.trajectory")),
                    Stream.of(
                            entry("(clusters|cluster-sizes)\\.csv", true, "measure.clusters"),
                            entry("gyration(-[\\w-]+)?\\.csv", true, "measure.gyration"),
                            entry("(slab|profile)-blocks\\.csv", true, "measure"),
                            entry("stage-[\\w-]+\\.(spring\\.|thermo\\.)?[\\w-]+\\.csv", true, "measure"),
                            entry("group-[\\w-]+\\.csv", true, NEVER),
                            entry("(spring\\.[\\w-]+|thermo\\.rotation|sweep\\.(samples|others))\\.csv", true, ""),
                            entry("plugin-[\\w-]+\\.csv", true, "measure"),
                            entry(Pattern.quote(FINAL_DATA), true, NEVER)))
            .flatMap(some -> some)
            .toList();

    private RunFiles() {}

    /** Where a run writes a file of its own. A name that is not listed is a defect. */
    public static Path in(Path folder, String name) {
        if (!isOwn(name)) {
            throw new IllegalArgumentException(name + " is not among the files of a run");
        }
        return folder.resolve(name);
    }

    public static boolean isOwn(String name) {
        return ALL.stream().anyMatch(entry -> entry.names.matcher(name).matches());
    }

    /** The files that make up the run in a folder. */
    public static List<Path> results(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> ALL.stream()
                            .anyMatch(entry -> entry.result
                                    && entry.names
                                            .matcher(file.getFileName().toString())
                                            .matches()))
                    .sorted()
                    .toList();
        }
    }

    /** Whether the run of a script, with the keys that pass a test beside it, uses a name itself. Letter case does not count, as on some disks. */
    public static boolean isReserved(String name, Predicate<String> hasKey) {
        String top = name.replaceFirst("(?s)/.*", "").toLowerCase(Locale.ROOT);
        return ALL.stream()
                .anyMatch(entry -> (entry.key.isEmpty() || hasKey.test(entry.key))
                        && entry.names.matcher(top).matches());
    }

    /** Refuses a run that would delete or write over a file that it reads, among its own names or some more. */
    public static void protect(Path folder, Set<Path> reads, Set<String> writes) throws IOException {
        if (!Files.isDirectory(folder)) {
            return;
        }
        String cure = "Choose another folder with --out, or copy the file out of " + folder + " and read the copy.";
        Stream.of(
                        results(folder).stream(),
                        Stream.of(folder.resolve(LOG)),
                        writes.stream().map(folder::resolve))
                .flatMap(some -> some)
                .forEach(file -> InputFiles.keepClearOf(reads, file, cure));
    }

    private static Entry entry(String names, boolean result, String key) {
        return new Entry(Pattern.compile("(" + names + ")(\\.part)?"), result, key);
    }
}
