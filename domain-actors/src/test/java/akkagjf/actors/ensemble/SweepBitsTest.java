package akkagjf.actors.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akkagjf.actors.Runs;
import akkagjf.api.Gjf;
import akkagjf.api.Simulation;
import akkagjf.api.Sweep;
import akkagjf.api.SweepResult;
import akkagjf.api.SweepRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A sweep writes the same files however it is carried out, and however it has grown. */
class SweepBitsTest {
    private static final String LIQUID = """
            system.lattice { kind = fcc, cells = [4, 4, 4], density = 0.7 }, pair { style = lj, cutoff = 2 }, measure { rdf {}, msd.length = 40 }
            thermostat { temperature = 1, friction = 1 }, run { dt = 0.005, equilibrate = 40, steps = 400 }, output { thermo-every = 10, trajectory.every = 50 }
            """;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            thermostat.temperature;   1,1.04,1.08;   seed = 1
            barostat.pressure;        0.5,0.55,0.6;  barostat { pressure = 0.5, every = 10 }, measure.rdf.cutoff = 2
            pair.epsilon;             1,1.02,1.04;   seed = 1
            groups.few.spring.length; 1,1.2,1.4;     groups.few { ids = [1-9], spring { k = 3, coordinate = gyration } }
            """)
    void aLadderThatIsLengthenedOnOtherCellsIsOneThatWasNot(String key, String values, String more) throws IOException {
        Function<Simulation, Sweep> ladder = base ->
                Sweep.of(base).vary(key, (Object[]) values.split(",", -1)).exchangeEvery(20);
        Simulation grown =
                Runs.simulation(LIQUID + more, folder.resolve("grown")).overwrite(false);

        Runs.run(ladder.apply(
                Runs.simulation(LIQUID + more, folder.resolve("whole")).threads(1)));
        Runs.run(ladder.apply(grown.set("run.steps", 120).cells(2, 1, 1)));
        Runs.run(ladder.apply(grown.set("run.steps", 235).cells(1, 2, 2)));
        Runs.run(Sweep.of(Simulation.resume(folder.resolve("grown")).set("run.steps", 400)));

        assertThat(Runs.fingerprint(folder.resolve("grown"))).isEqualTo(Runs.fingerprint(folder.resolve("whole")));
        assertThat(Files.readAllLines(folder.resolve("whole/exchange.csv")))
                .hasSize(22)
                .anyMatch(row -> row.matches("\\d+,[23],.*"));
    }

    @Test
    void moreValuesAndSeedsRunJustWhatIsNew() throws IOException {
        Sweep sweep = Sweep.of(Runs.simulation(LIQUID, folder.resolve("sweep")).overwrite(false));
        Runs.run(sweep.vary("thermostat.temperature", 1, 2));
        String log = Files.readString(folder.resolve("sweep/002-2/run.log"));

        SweepResult grown =
                Runs.run(sweep.vary("thermostat.temperature", 1, 1.5, 2).vary("seed", 1, 2));

        assertThat(grown.points())
                .map(point -> point.folder().getFileName().toString())
                .containsExactly("001-1", "003-1-2", "004-1.5-1", "005-1.5-2", "002-2", "006-2-2");
        assertThat(folder.resolve("sweep/002-2/run.log")).hasContent(log);
        assertThat(log).as("a brief point writes no checkpoint of its start").containsOnlyOnce("Wrote a checkpoint");
        Runs.run(LIQUID + "thermostat.temperature = 1.5, seed = 2", folder.resolve("alone"));
        assertThat(folder.resolve("sweep/005-1.5-2/final.xyz"))
                .hasSameBinaryContentAs(folder.resolve("alone/final.xyz"));
        assertThatThrownBy(() -> Runs.run(sweep.vary("thermostat.temperature", 1, 3)))
                .hasMessageContaining("give the same file and keys, and its old values with the new");
    }

    @Test
    void aLadderDoesNotDependOnWhenItsSeedWasAdded() {
        Function<String, Sweep> ladder =
                name -> Sweep.of(Runs.simulation(LIQUID + "run.steps = 60", folder.resolve(name))
                                .overwrite(false))
                        .vary("thermostat.temperature", 1, 1.04)
                        .exchangeEvery(20);
        Runs.run(ladder.apply("grown").vary("seed", 1));

        assertThat(Runs.run(ladder.apply("grown").vary("seed", 1, 2)).points())
                .map(point -> point.results().get("averages.pressure").mean())
                .isEqualTo(Runs.run(ladder.apply("whole").vary("seed", 1, 2)).points().stream()
                        .map(point -> point.results().get("averages.pressure").mean())
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStoppedSweepTakesAShorterLength(boolean exchange) throws IOException {
        Function<Simulation, Sweep> of = base -> {
            Sweep sweep = Sweep.of(base).vary("thermostat.temperature", 1, 1.04);
            return exchange ? sweep.exchangeEvery(20) : sweep;
        };
        Simulation stopped = Runs.simulation(LIQUID, folder.resolve("stopped")).overwrite(false);
        SweepRun run = Gjf.get(Runs.SYSTEM).start(of.apply(stopped.set("run.steps", 1_000_000_000)));
        while (!(run.pointsDone() > 0
                        && Stream.of("001-1", "002-1.04")
                                .allMatch(point -> Files.exists(folder.resolve("stopped/" + point + "/thermo.csv"))))
                && !run.result().toCompletableFuture().isDone()) {
            LockSupport.parkNanos(1_000_000);
        }
        run.cancel();
        assertThatThrownBy(() -> Runs.await(run.result())).hasMessageContaining("gjf resume");
        long steps = 100
                + (long) Arrays.stream(Runs.column(folder.resolve("stopped/001-1/thermo.csv"), "step"))
                        .max()
                        .orElse(0)
                + (long) Arrays.stream(Runs.column(folder.resolve("stopped/002-1.04/thermo.csv"), "step"))
                        .max()
                        .orElse(0);

        Runs.run(of.apply(stopped.set("run.steps", steps)));

        Runs.run(of.apply(Runs.simulation(LIQUID, folder.resolve("whole")).set("run.steps", steps)));
        assertThat(Runs.fingerprint(folder.resolve("stopped"))).isEqualTo(Runs.fingerprint(folder.resolve("whole")));
    }
}
