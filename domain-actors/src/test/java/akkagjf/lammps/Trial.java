package akkagjf.lammps;

import akkagjf.actors.Runs;
import akkagjf.api.Simulation;
import akkagjf.api.SimulationException;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.lammps.Scripts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * What came of running one script in both programs.
 *
 * @param detail LAMMPS's error, this program's, or the first difference
 */
record Trial(Verdict verdict, String detail) {
    enum Verdict {
        AGREES,

        /** LAMMPS does not take the script, so there is nothing to compare with. */
        INVALID,

        /** It has something that this program refuses by name. */
        UNSUPPORTED,
        /** It differs, and the run has said that it would. */
        WARNED,
        FAILS,
        DIFFERS
    }

    /** The last two are of scripts that have deleted every atom, or that scale a temperature of zero. */
    private static final Pattern REFUSAL = Pattern.compile("is not supported|the box is empty|scale atoms at rest");

    /** The warnings of differences that the grammar cannot avoid, by the start of the name of the file that has them. */
    private static final Map<String, String> WARNINGS =
            Map.of("print", "fix print sees the forces of all fixes", "chunks", "LAMMPS divides by their first ones");

    static Trial of(List<String> script) {
        try {
            Path theirs = Files.createTempDirectory("lammps");
            Path ours = Files.createTempDirectory("gjf");
            try {
                return of(script, ours, theirs);
            } finally {
                PathUtils.deleteDirectory(theirs);
                PathUtils.deleteDirectory(ours);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    static Trial of(List<String> script, Path ours, Path theirs) throws IOException, InterruptedException {
        Optional<String> error = Lammps.run(write(script, theirs));
        if (error.isPresent()) {
            return new Trial(Verdict.INVALID, error.get());
        }
        Path out = ours.resolve("out");
        Path file = write(script, ours);
        try {
            runHere(file, out);
        } catch (SimulationException | BadInputException e) {
            String message = String.valueOf(e.getMessage());
            return new Trial(REFUSAL.matcher(message).find() ? Verdict.UNSUPPORTED : Verdict.FAILS, message);
        }
        Path log = out.resolve("run.log");
        String said = Files.exists(log) ? Files.readString(log) : "";
        Predicate<String> warned = found -> WARNINGS.entrySet().stream()
                .anyMatch(warning -> found.startsWith(warning.getKey()) && said.contains(warning.getValue()));
        return Outputs.difference(out, theirs)
                .map(found -> new Trial(warned.test(found) ? Verdict.WARNED : Verdict.DIFFERS, found))
                .orElse(new Trial(Verdict.AGREES, ""));
    }

    static void runHere(Path script, Path out) throws IOException {
        if (Scripts.isIdle(Scripts.load(script))) {
            Scripts.runIdle(() -> Scripts.load(script), out, _ -> {});
        } else {
            Runs.run(Simulation.load(script)
                    .set("script.as-langevin = true")
                    .threads(1)
                    .output(out));
        }
    }

    /** Writes a script into a folder, beside the files that it may read. */
    static Path write(List<String> script, Path folder) throws IOException {
        for (Map.Entry<String, String> input : Inputs.FILES.entrySet()) {
            if (script.stream().anyMatch(line -> line.contains(input.getKey()))) {
                Files.writeString(folder.resolve(input.getKey()), input.getValue());
            }
        }
        return Files.write(folder.resolve("in.script"), script);
    }

    boolean isFault() {
        return verdict == Verdict.FAILS || verdict == Verdict.DIFFERS;
    }

    /** Takes ever smaller pieces out of a script for as long as it keeps a property, until no single line can go. */
    static List<String> shrunk(List<String> script, Predicate<List<String>> property) {
        List<String> kept = script;
        for (int size = Math.max(1, script.size() / 8); ; size = Math.max(1, size / 3)) {
            int before = kept.size();
            for (int end = before; end > 0; end -= size) {
                List<String> shorter = Stream.concat(
                                kept.stream().limit(Math.max(0, end - size)),
                                kept.stream().skip(end))
                        .toList();
                kept = !shorter.isEmpty() && property.test(shorter) ? shorter : kept;
            }
            if (size == 1 && kept.size() == before) {
                return kept;
            }
        }
    }

    /** The least of a script that still has this trial's fault. The lines that have LAMMPS keep its lists fresh and sort its atoms stay. */
    List<String> minimal(List<String> script) {
        return shrunk(script, shorter -> {
            if (lacks(shorter, "create_box|read_", "neigh_modify every")
                            > lacks(script, "create_box|read_", "neigh_modify every")
                    || lacks(shorter, "dump ", "dump_modify .* sort") > lacks(script, "dump ", "dump_modify .* sort")) {
                return false;
            }
            Trial again = of(shorter);
            return again.verdict == verdict && again.subject().equals(subject());
        });
    }

    /** How many more lines start like one pattern than like another. */
    private static long lacks(List<String> script, String needing, String needed) {
        return script.stream()
                .mapToLong(line -> line.matches("(" + needing + ").*") ? 1 : line.matches(needed + ".*") ? -1 : 0)
                .sum();
    }

    /** The file that differs, or the words of the error. */
    private String subject() {
        return verdict == Verdict.DIFFERS
                ? detail.replaceFirst("(?s): (row|(just)).*", "$2")
                : detail.replaceAll("[^a-z]", "");
    }
}
