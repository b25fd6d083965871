package akkagjf.lammps;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** LAMMPS 22 Jul 2025: the program that {@code GJF_LAMMPS} names, or else {@code lmp} on the path. */
public final class Lammps {
    private static final String PROGRAM = Objects.requireNonNullElse(System.getenv("GJF_LAMMPS"), "lmp");

    private Lammps() {}

    /** Skips a test where it is absent, or of another version. */
    public static void assumeInstalled() throws InterruptedException {
        String help;
        try {
            Process process =
                    new ProcessBuilder(PROGRAM, "-h").redirectErrorStream(true).start();
            help = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            process.waitFor();
        } catch (IOException _) {
            help = "";
        }
        assumeTrue(
                help.contains("22 Jul 2025"), "LAMMPS 22 Jul 2025 is not on the PATH, and GJF_LAMMPS does not name it");
    }

    /** Runs a script in its folder, and returns its error, if it has one or has lost atoms. */
    static Optional<String> run(Path script) throws IOException, InterruptedException {
        Path screen = Files.createTempFile("lammps", ".screen");
        try {
            Process process = new ProcessBuilder(
                            PROGRAM, "-in", script.getFileName().toString(), "-nocite")
                    .directory(script.resolveSibling("").toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(screen.toFile())
                    .start();
            if (!process.waitFor(30, TimeUnit.SECONDS)) {
                process.destroyForcibly().waitFor();
            }
            List<String> said = Files.readAllLines(screen, StandardCharsets.ISO_8859_1);
            Files.write(script.resolveSibling("screen.log"), said, StandardCharsets.ISO_8859_1);
            return process.exitValue() == 0 && said.stream().noneMatch(line -> line.startsWith("WARNING: Lost atoms"))
                    ? Optional.empty()
                    : Optional.of(said.stream()
                            .filter(line -> line.matches("(ERROR|Last (input line|command)).*"))
                            .collect(Collectors.joining(" ")));
        } finally {
            Files.delete(screen);
        }
    }
}
