package akkagjf.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import akkagjf.api.Result;
import akkagjf.api.Simulation;
import akkagjf.engine.spi.model.Arithmetic;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
    private static final Path FIXTURES = Path.of("src/test/resources");

    @TempDir
    private Path folder;

    @TempDir
    private Path straight;

    @ParameterizedTest
    @ValueSource(
            strings = {
                Runs.BUSY,
                Runs.POLYMERS,
                Runs.MOLECULES,
                Runs.BODIES + "stages = null\n",
                Runs.SPHERES,
                Runs.IONS,
                Runs.SWIMMERS
            })
    void anExtendedRunEqualsAStraightOne(String keys) throws IOException {
        Runs.run(keys + "run.steps = 333", straight);
        Runs.run(keys + "run.steps = 97", folder);
        Runs.run(Simulation.resume(folder).set("run.steps = 250").cells(2, 2, 1));
        Runs.run(Simulation.resume(folder)
                .set("run.steps = 333")
                .cells(1, keys.equals(Runs.SWIMMERS) ? 3 : 1, keys.equals(Runs.SWIMMERS) ? 1 : 3));
        Runs.run(Simulation.resume(folder));
        assertThat(Runs.fingerprint(folder)).isEqualTo(Runs.fingerprint(straight));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDamagedCheckpointFallsBackToTheOneBefore(boolean truncated) throws IOException {
        Runs.run(Runs.BUSY, folder);
        Map<String, String> expected = Runs.fingerprint(folder);
        byte[] bytes = Files.readAllBytes(folder.resolve("checkpoint.gjf"));
        bytes[bytes.length / 2] ^= 1;
        Files.write(folder.resolve("checkpoint.gjf"), truncated ? Arrays.copyOf(bytes, 20) : bytes);
        Files.writeString(folder.resolve("thermo.csv"), "310,3.1,-35", StandardOpenOption.APPEND);
        Runs.run(Simulation.resume(folder));
        assertThat(Runs.fingerprint(folder)).isEqualTo(expected);
        assertThat(folder.resolve("run.log")).content().contains("is damaged", "previous checkpoint, of step 280");
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkpoint.gjf.part", "final.xyz.part"})
    void aFullDiskLeavesTheLastCheckpointWhole(String file) throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")), "This system has no /dev/full");
        Runs.run(Runs.BUSY, straight);
        Runs.run(Runs.BUSY + "run.steps = 50", folder);
        Files.createSymbolicLink(folder.resolve(file), Path.of("/dev/full"));
        assertThatThrownBy(() -> Runs.run(Simulation.resume(folder).set("run.steps = 200")))
                .hasMessageContainingAll("No space left on device", "The last checkpoint is whole");
        Runs.run(Simulation.resume(folder).set("run.steps = 200"));
        assertThat(Runs.fingerprint(folder)).isEqualTo(Runs.fingerprint(straight));
    }

    @ParameterizedTest
    @CsvSource({
        "seed = 2, seed cannot change",
        "system.lattice.kind = sc, system.lattice.kind cannot change",
        "run.dt = 0.02, has no steps left",
        "thermostat.damp = 3, has no steps left",
        "run.steps = 5, already measured 20 steps",
        "run.stepz = 5, Did you mean run.steps"
    })
    void aChangeThatCannotApplyIsRefusedAndTouchesNothing(String override, String message) throws IOException {
        Runs.run(Runs.BUSY + "run.steps = 20", folder);
        Map<String, String> before = Runs.fingerprint(folder);
        assertThatThrownBy(() -> Runs.run(Simulation.resume(folder).set(override)))
                .hasMessageContaining(message);
        assertThatThrownBy(() -> Runs.run(Runs.simulation(Runs.BUSY, folder).overwrite(false)))
                .hasMessageContaining("already holds a run");
        assertThat(Runs.fingerprint(folder)).isEqualTo(before);
    }

    /** The figures are those that the fixture's own release reaches. A change of arithmetic moves their last digits. */
    @ParameterizedTest
    @CsvSource({"1, 1, 1196.6899120604137, 0.12849401817972536", "2, 2, 1196.9840692455066, 0.12816229967064377"})
    void anOlderFolderCarriesOnAndSaysThatItsBitsDiffer(int format, int arithmetic, double energy, double diffusion)
            throws IOException {
        Path fixture = copyFixture("format-" + format);
        Result resumed = Runs.run(Simulation.resume(folder).set("run.steps = 200"));
        assertThat(folder.resolve("thermo.csv")).content().startsWith(Files.readString(fixture.resolve("thermo.csv")));
        assertThat(resumed.averages().get("potential_energy").mean()).isCloseTo(energy, withinPercentage(1e-4));
        assertThat(resumed.measurements().get("diffusion").get("einstein").mean())
                .isCloseTo(diffusion, withinPercentage(1e-3));
        assertThat(folder.resolve("run.log")).content().contains("from step 95 its bits differ");
        Runs.run(Simulation.resume(folder).set("run.steps = 210"));
        assertThat(new ObjectMapper()
                        .readTree(folder.resolve("summary.json").toFile())
                        .get("earlier_arithmetic"))
                .hasToString("{\"version\":" + arithmetic + ",\"until_step\":95}");
    }

    @Test
    void theBitsChangeJustWithTheArithmeticVersion() throws IOException {
        Result result = Runs.run(Simulation.load(FIXTURES.resolve("format-2/run.conf"))
                .set("run.steps = 200")
                .output(straight));
        assertThat(result.stateSha256())
                .isEqualTo(Files.readString(FIXTURES.resolve("arithmetic-" + Arithmetic.VERSION + ".sha256"))
                        .strip());
    }

    /** A fixture is never regenerated: it is what users have on their disks. {@code run.conf} beside it made it. */
    private Path copyFixture(String name) throws IOException {
        try (Stream<Path> files = Files.list(FIXTURES.resolve(name))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        return FIXTURES.resolve(name);
    }
}
