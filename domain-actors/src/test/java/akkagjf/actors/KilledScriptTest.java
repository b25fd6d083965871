package akkagjf.actors;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.api.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A script that is killed before any of its commands must end with the files of one that is left alone. */
class KilledScriptTest {
    private static final Path SCRIPT = Path.of("src/test/resources/rewriting.lmp");

    /** It names each command before it is carried out, on the thread that writes the run's files. */
    private static final Logger COMMANDS = Logger.getLogger("akkagjf.engine.lammps.Interpreter");

    @TempDir
    private Path folder;

    /** What a kill leaves is what the folder holds at that moment. Each run that goes on from it is killed once more, at a seeded command. */
    @Test
    void everyCommandBoundaryLeadsToTheSameFiles() throws IOException {
        Path straight = folder.resolve("straight");
        List<Path> remains = remainsOf(straight, _ -> true);
        Map<String, String> expected = files(straight);
        assertThat(remains).hasSizeGreaterThan(55);
        assertThat(expected)
                .containsKeys(
                        "notes.dat", "state.data", "state.restart", "atoms.dump", "mean.dat", "turn.log", "log.lammps");
        SplittableRandom random = new SplittableRandom(21);
        for (Path killed : remains) {
            int again = random.nextInt(80);
            List<Path> twice = remainsOf(killed, nth -> nth == again);
            assertHolds(killed, expected);
            for (Path killedTwice : twice) {
                remainsOf(killedTwice, _ -> false);
                assertHolds(killedTwice, expected);
            }
        }
    }

    /** Carries the run in a folder to its end, and returns copies of the folder from before some of its commands. */
    private static List<Path> remainsOf(Path out, IntPredicate wanted) {
        List<Path> copies = new ArrayList<>();
        Handler copier = new Handler() {
            private int commands;

            @Override
            public void publish(LogRecord record) {
                int nth = commands++;
                if (wanted.test(nth)) {
                    copies.add(out.resolveSibling(out.getFileName() + "-" + nth));
                    Uncheck.run(() -> PathUtils.copyDirectory(out, Files.createDirectory(copies.getLast())));
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        COMMANDS.setLevel(Level.ALL);
        COMMANDS.addHandler(copier);
        try {
            Runs.run((Files.exists(out.resolve("checkpoint.gjf"))
                            ? Simulation.resume(out)
                            : Simulation.load(SCRIPT).output(out).overwrite(true))
                    .threads(1));
        } finally {
            COMMANDS.removeHandler(copier);
            COMMANDS.setLevel(null);
        }
        return copies;
    }

    private static void assertHolds(Path out, Map<String, String> expected) throws IOException {
        Map<String, String> found = files(out);
        assertThat(found.keySet()).isEqualTo(expected.keySet());
        found.forEach((name, text) -> assertThat(text.lines())
                .as(out.resolve(name).toString())
                .containsExactlyElementsOf(expected.get(name).lines().toList()));
    }

    /** The text of each file, less what tells the time. */
    private static Map<String, String> files(Path out) throws IOException {
        Map<String, String> texts = new TreeMap<>(Runs.fingerprint(out));
        try (Stream<Path> files = Files.list(out)) {
            for (Path file : files.filter(
                            each -> !each.getFileName().toString().matches("run\\.log|summary\\.json|.*\\.gjf|\\..*"))
                    .toList()) {
                texts.put(
                        file.getFileName().toString(),
                        Files.readString(file).replaceAll("(?m)^(Loop time|Per MPI rank).*", ""));
            }
        }
        return texts;
    }
}
