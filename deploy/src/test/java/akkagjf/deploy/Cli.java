package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.deploy.cli.Main;
import akkagjf.deploy.report.SummaryFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The result of a gjf command that was run inside the test's JVM. */
record Cli(int status, String out, String err) {
    static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
    static final Path LIQUID = CHECKOUT.resolve("examples/paper-liquid.conf");

    /** Shortens the paper's liquid to a fraction of a second. */
    static final String SHORT =
            "--set=run { melt.steps = 100, equilibrate = 0, steps = 300 }, output.thermo-every = 10";

    static Cli run(Object... arguments) {
        PrintStream oldOut = System.out;
        PrintStream oldErr = System.err;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
        try {
            int status = Main.execute(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
            return new Cli(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
        } finally {
            System.setOut(oldOut);
            System.setErr(oldErr);
        }
    }

    /** Runs a command that must succeed. */
    static Cli ok(Object... arguments) {
        Cli result = run(arguments);
        assertThat(result.status).as(result.err).isZero();
        return result;
    }

    /** All that must not depend on how a run was carried out. */
    static List<String> results(Path folder) throws IOException {
        JsonNode summary = SummaryFile.of(folder);
        return List.of(
                summary.get("state_sha256").asString(),
                summary.get("averages").toString(),
                Files.readString(folder.resolve("thermo.csv")));
    }
}
