package akkagjf.deploy.sweep;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Settings;
import akkagjf.engine.io.output.AtomicFile;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.lammps.Scripts;
import com.typesafe.config.ConfigRenderOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.ObjectMapper;

/**
 * What a sweep consists of. It is kept in the sweep's folder, so that the same command carries on where it stopped.
 *
 * @param settings the keys that all points share, as text
 */
public record Plan(String settings, List<String> keys, List<Point> points) {
    public static final String FILE = RunFiles.SWEEP_PLAN;

    /** Holds the message of a point that ended without a result: its status, a colon, and the reason. */
    static final String FAILURE_FILE = RunFiles.SWEEP_FAILURE;

    private static final int MAX_POINTS = 10_000;

    /** Every combination of the axes' values, the last axis changing fastest. */
    public static Plan product(Settings base, List<Axis> axes) {
        List<String> keys = axes.stream().map(Axis::key).toList();
        if (Set.copyOf(keys).size() < keys.size()
                || axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (a, b) -> a * b) > MAX_POINTS) {
            throw new BadInputException(
                    "A sweep can vary each key once, and have " + MAX_POINTS + " points. Check the --vary options.");
        }
        List<List<String>> combinations = List.of(List.of());
        for (Axis axis : axes) {
            axis.values().forEach(value -> base.with(axis.key() + "=" + value).checked());
            combinations = combinations.stream()
                    .flatMap(head -> axis.values().stream()
                            .map(value -> Stream.concat(head.stream(), Stream.of(value))
                                    .toList()))
                    .toList();
        }
        List<Point> points = new ArrayList<>();
        for (List<String> values : combinations) {
            points.add(Point.of(
                    points.size() + 1,
                    values,
                    IntStream.range(0, keys.size())
                            .mapToObj(nth -> keys.get(nth) + "=" + values.get(nth))
                            .toList()));
        }
        return new Plan(base.checked().root().render(ConfigRenderOptions.concise()), keys, points);
    }

    public static Plan read(Path folder) {
        try {
            return new ObjectMapper().readValue(folder.resolve(FILE).toFile(), Plan.class);
        } catch (JacksonException e) {
            throw new BadInputException(
                    "Cannot read " + folder.resolve(FILE) + ". Run the sweep again with --force.", e);
        }
    }

    /** Has each point that would replace an earlier run read its input, so that none is replaced for a sweep that cannot run, or that reads it. */
    public void checkReplacing(Path folder, Supplier<Settings> base) throws IOException {
        List<Path> old = new ArrayList<>();
        for (Point point : points) {
            Stream.of(point.name(), SharedStages.nameFor(point))
                    .map(folder::resolve)
                    .filter(Files::isDirectory)
                    .forEach(old::add);
        }
        for (Point point : old.isEmpty() ? List.<Point>of() : points) {
            Supplier<Settings> settings =
                    () -> point.assignments().stream().reduce(base.get(), Settings::with, (first, _) -> first);
            try (Job job = Scripts.prepare(settings, _ -> {})) {
                Path root = folder.toRealPath();
                for (Path own : job.reads().stream().anyMatch(file -> file.startsWith(root)) ? old : List.<Path>of()) {
                    RunFiles.protect(own, job.reads(), job.writes());
                }
            }
        }
    }

    /** Makes a folder this sweep's. Points that the same plan has already run in it are kept. */
    public void claim(Path folder, boolean force) throws IOException {
        boolean same = !force && Files.exists(folder.resolve(FILE)) && equals(read(folder));
        if (!same && !force && (Files.exists(folder.resolve(FILE)) || Files.exists(folder.resolve("thermo.csv")))) {
            throw new BadInputException(
                    folder
                            + " already holds another run or sweep. Choose another folder with --out, or replace it with --force.");
        }
        for (Point point : same ? List.<Point>of() : points) {
            for (String stale : List.of(RunFiles.SUMMARY, FAILURE_FILE, RunFiles.CHECKPOINT)) {
                Files.deleteIfExists(folder.resolve(point.name()).resolve(stale));
                Files.deleteIfExists(folder.resolve(SharedStages.nameFor(point)).resolve(stale));
            }
        }
        AtomicFile.write(
                Files.createDirectories(folder).resolve(FILE),
                new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(this));
    }
}
