package akkagjf.actors.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akkagjf.actors.Runs;
import akkagjf.api.Sweep;
import akkagjf.engine.io.output.JsonValue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a sweep over dt says. Every stable step is exact for a Gaussian chain, whose limit here is 0.58. */
class StepVerdictTest {
    private static final String CHAIN = """
            system { box = [60, 60, 60], build = [{ chains { count = 1, length = 10, bond-length = 1 } }] }, measure.gyration {}
            pair.style = none, bond { style = harmonic, k = 1.5, r0 = 0, max-length = 8 }, thermostat { temperature = 1, friction = 0.7 }
            run { dt = 0.1, equilibrate = 500, steps = 8000 }, output { thermo-every = 20, checkpoint-every = 0, final-data = false }
            """;

    @TempDir
    private Path folder;

    /** Half of the runs are too short for their error bars, which is when chance is most easily taken for a difference. */
    @Test
    @Tag("slow")
    void aSoundStepIsBlamedInUnderFivePercentOfTheSeeds() {
        List<String> verdicts = IntStream.rangeClosed(1, 100)
                .mapToObj(seed -> verdict(
                        CHAIN + "seed = " + seed + ", run.steps = " + (seed % 2 == 0 ? 8000 : 1500),
                        0.1,
                        0.2,
                        0.3,
                        0.45))
                .toList();

        assertThat(verdicts)
                .filteredOn(verdict -> verdict.matches(".*(they differ|is not the bath's).*"))
                .hasSizeLessThan(5);
    }

    @Test
    void everyStepGetsTheSameTimeAndALongSweepClearsThem() throws IOException {
        assertThat(verdict(CHAIN + "run.steps = 60000", 0.1, 0.25, 0.5, 0.7))
                .endsWith("is dt = 0.5. At 0.7 the run is unstable.");

        assertThat(List.of("001-0.1", "002-0.25", "003-0.5"))
                .allSatisfy(point -> assertThat(
                                StatUtils.max(Runs.column(folder.resolve(point + "/thermo.csv"), "time")))
                        .isCloseTo(6050, within(2.0)));
    }

    @Test
    void aShortSweepCannotTell() {
        assertThat(verdict(CHAIN + "run.steps = 600", 0.1, 0.3))
                .contains("cannot tell", "gyration.radius")
                .doesNotContain("largest step");
    }

    /** A force that saturates keeps any step stable, and samples the wrong distribution at a large one. */
    @Test
    void aStepThatIsStableAndWrongIsBlamed() {
        assertThat(verdict("""
                system.lattice { kind = sc, cells = [5, 5, 5], constant = 1 }, pair.style = none, fields.ripple.formula = "cos(2 * pi * x)"
                thermostat { temperature = 0.5, friction = 3 }, run { dt = 0.02, equilibrate = 500, steps = 20000 }, output.thermo-every = 20
                """, 0.02, 0.04, 0.35)).contains("is dt = 0.04. At 0.35 they differ in", "potential_energy");
    }

    private String verdict(String keys, Object... steps) {
        Runs.run(Sweep.of(Runs.simulation(keys, folder)).vary("run.dt", steps));
        return JsonValue.read(folder.resolve("sweep-summary.json"), "")
                .get("time_step")
                .texts()
                .getFirst();
    }
}
