package akkagjf.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import akkagjf.api.Average;
import akkagjf.api.Gjf;
import akkagjf.api.Result;
import akkagjf.api.Simulation;
import akkagjf.engine.output.StateHash;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs simulations through the actors of one ActorSystem that the tests share. */
public final class Runs {
    /** 864 particles with every observable on, and a checkpoint and a frame now and then. */
    public static final String BUSY = """
            system.lattice { kind = fcc, cells = [6, 6, 6], volume = 824.9801 }
            pair.style = lj-spline
            thermostat { temperature = 0.7, friction = 1, ramp { to = 0.9, steps = 400 } }
            run { dt = 0.01, melt { temperature = 1.5, steps = 60 }, equilibrate = 40, steps = 200 }
            measure { msd { every = 5, length = 40 }, vacf.length = 30, drift {}, rdf.cutoff = 2.5, configurational {} }
            output { thermo-every = 10, checkpoint-every = 70, trajectory { every = 90, format = dcd } }
            """;

    /** Two types of bead with their own mass and friction, bonds longer than the cutoff, and angles. */
    public static final String POLYMERS = """
            system.lattice { kind = sc, cells = [10, 10, 10], density = 0.6, chain = 20, fractions { A = 1, B = 1 } }
            types.B { mass = 2, friction = 3 }
            pair { style = wca, mixing = arithmetic, coefficients = [{ types = [B, B], sigma = 0.8 }] }
            bond { style = harmonic, k = 50, r0 = 1.3 }
            angle { style = harmonic, k = 3, theta0 = 120 }
            external { tether = 0.2, force = [0.3, 0, 0] }
            thermostat { temperature = 1, friction = 1 }
            run { dt = 0.005, relax { steps = 20, max-move = 0.01 }, steps = 280 }
            measure.configurational {}
            output { thermo-every = 10, checkpoint-every = 70, trajectory.every = 90 }
            """;

    public static final ActorSystem<Void> SYSTEM = ActorSystem.create(
            Behaviors.empty(), "test", ConfigFactory.load(ConfigFactory.parseString("gjf.threads = 2")));

    private Runs() {}

    public static Simulation simulation(String keys, Path folder) {
        return Simulation.create().set(keys).output(folder).overwrite(true);
    }

    public static Result run(Simulation simulation) {
        return await(Gjf.get(SYSTEM).start(simulation).result());
    }

    public static Result run(String keys, Path folder) {
        return run(simulation(keys, folder));
    }

    /** Throws what the stage fails with. */
    public static <T> T await(CompletionStage<T> stage) {
        try {
            return stage.toCompletableFuture().orTimeout(120, TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** A digest of each file that must not depend on how a run was carried out, and the summary less its timings. */
    public static Map<String, String> fingerprint(Path folder) throws IOException {
        Map<String, String> prints = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(
                            each -> each.getFileName().toString().matches(".*\\.csv|final\\..*|trajectory\\..*"))
                    .toList()) {
                prints.put(
                        file.getFileName().toString(),
                        HexFormat.of().formatHex(StateHash.sha256().digest(Files.readAllBytes(file))));
            }
        }
        ObjectNode summary = (ObjectNode)
                new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
        prints.put(
                "summary",
                summary.remove(List.of("seconds", "particle_steps_per_second", "recoveries", "nodes", "time_breakdown"))
                        .toString());
        return prints;
    }

    public static double[] column(Path csv, String name) throws IOException {
        List<List<String>> rows = Files.readAllLines(csv).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        return rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.get(rows.getFirst().indexOf(name))))
                .toArray();
    }

    /** Within four standard errors, which must themselves be below a stated size for the test to mean anything. */
    public static void assertAgrees(Average found, double exact, double largestError) {
        assertThat(found.stderr()).as("standard error").isLessThan(largestError);
        assertThat(found.mean()).isCloseTo(exact, within(4 * found.stderr()));
    }
}
