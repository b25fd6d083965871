package akkagjf.engine.input.runfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.forces.potential.SplinedLennardJones;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.spi.model.Model;
import akkagjf.engine.spi.model.Schedule;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunFileTest {
    private static final String GOOD = """
            system.lattice { kind = fcc, cells = [4, 4, 4], density = 0.8 }
            pair { style = lj, cutoff = 2.5 }
            thermostat { temperature = 1, friction = 1 }
            run { dt = 0.01, steps = 10 }
            """;

    @TempDir
    private Path folder;

    /** Each line is added to a good file as its line 5. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            thermostat.temprature = 1              | test.conf, line 5: unknown key 'thermostat.temprature'. Did you mean thermostat.temperature?
            dt = 1                                 | Did you mean run.dt?
            Run.dt = 1                             | Keys are written in lower case
            types.A.mas = 1                        | Did you mean types.*.mass?
            pair.coefficients = [{ sigm = 1 }]     | Did you mean pair.coefficients.sigma?
            run.dt = null                          | run.dt is missing
            pair.cutoff = null                     | pair.cutoff is missing
            system = null                          | system.lattice or system.file is missing
            run.dt = 0                             | test.conf, line 5: run.dt must be positive
            run.dt = -0.01                         | run.dt must be positive
            run.dt = NaN                           | 'NaN' is not a finite number
            run.dt = 1e999                         | is not a finite number
            run.dt = 0,01                          | test.conf, line 5: run.dt = '0,01' has a comma
            run { steps = 10,000 }                 | test.conf, line 5: run.steps = '10,000' has a comma
            pair.coefficients = [{ sigma = 1,5 }]  | test.conf, line 5: pair.coefficients.sigma = '1,5' has a comma
            run.steps = 1.5                        | run.steps must be a whole number
            run = 5                                | run must be a block
            types.A.mass = -1                      | types.A.mass must be positive
            types.Ar.mass = 1                      | names the type 'Ar', which the system does not have
            thermostat.friction = -1               | thermostat.friction cannot be negative
            thermostat.temperature = -1            | thermostat.temperature cannot be negative
            thermostat.damp = 1                    | thermostat.damp and thermostat.friction exclude each other
            thermostat.velocity = E                | Choose from A, B, C, D, equal-split, first-half, onsite
            thermostat.velocity.gamma1 = 1.1       | the allowed range is -1.005 to 1.005
            thermostat { method = III, friction = 200 } | needs friction·dt/mass below 2
            pair.cutoff = 3.5                      | under two cutoffs (7)
            pair { tail = true, shift = energy }   | pair.tail needs style = lj with shift = none
            units = metal                          | types.A.mass is missing
            seed = 18446744073709551616            | at most 64 bits
            system.lattice.cells = [1e4, 1e4, 1e4] | 4E+12 particles would need about
            system.lattice.cells = [4, 4]          | must hold three numbers
            include url("http://127.0.0.1:9/a")    | cannot include a URL
            include "http://127.0.0.1:9/a"         | cannot include a URL
            include classpath("reference.conf")    | cannot include a URL
            seed = ${HOME}                         | Could not resolve substitution
            """)
    void aBadLineIsRefusedWithItsPlaceAndCure(String line, String message) {
        assertThatThrownBy(() -> Fixtures.job(GOOD + line))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("test.conf", message);
    }

    @Test
    void typesWhoseNumbersADataFileWillChangeAreWarnedOf() {
        List<String> warnings = new ArrayList<>();
        Job.prepareStatic(
                Fixtures.settings(
                        "system.lattice { kind = sc, cells = [3, 3, 3], density = 1, fractions { 1 = 1, 2 = 1, 10 = 1 } }, pair.style = wca"),
                warnings::add);
        assertThat(warnings)
                .anyMatch(
                        warning -> warning.contains("the type 10, which LAMMPS files such as final.data will call 2"));
    }

    @Test
    void limitsGiveAQuickRefusal() throws IOException {
        assertThatThrownBy(() -> Fixtures.job("a = " + "[".repeat(50_000))).hasMessageContaining("nesting 32 deep");
        assertThatThrownBy(() -> Fixtures.job("a" + ".a".repeat(20_000) + " = 1"))
                .hasMessageContaining("nesting 32 deep");
        assertThatThrownBy(() -> Fixtures.job("a = 1\n" + "a = ${a}${a}\n".repeat(40)))
                .hasMessageContaining("24 substitutions");
        Path loop = Files.writeString(folder.resolve("loop.conf"), "include \"loop.conf\"");
        assertThatThrownBy(() -> Settings.load(loop)).hasMessageContaining("include itself");
    }

    @Test
    void aRunFileMayBeSavedInAnyWay() throws IOException {
        String text = "\uFEFF# Ångström\n"
                + GOOD.replace("0.01", "1.0D-2")
                        .replace("fcc", "“FCC”")
                        .replace(" ", "\t")
                        .replace("\n", "\r\n");
        Path file = Files.write(folder.resolve("my run.conf"), text.getBytes(StandardCharsets.UTF_16LE));
        Model model = Job.prepare(Settings.load(file), _ -> {}).model();
        assertThat(model.thermostat().dt()).isEqualTo(0.01);
        assertThat(model.particles()).isEqualTo(256);
    }

    @Test
    void anOverrideReplacesItsAlternatives() {
        Settings settings = Fixtures.settings(GOOD)
                .with("thermostat.damp=0.5")
                .with("system.lattice.volume=1000")
                .with("types.A.mass=3")
                .with("seed=18446744073709551615");
        Model model = Job.prepare(settings, _ -> {}).model();
        assertThat(model.species().getFirst().friction()).isEqualTo(6);
        assertThat(model.box().length(0)).isCloseTo(10, within(1e-14));
        assertThat(model.seed()).isEqualTo(-1);
    }

    @Test
    void aSystemTooLargeIsRefusedWithTheMemoryThatItNeeds() {
        Model model =
                Fixtures.job(GOOD + "system.lattice.cells = [500, 500, 500]").model();
        assertThatThrownBy(() -> HeapEstimate.check(model, 8e9))
                .hasMessageMatching("500000000 particles need about \\d+ GB of memory, but the heap has 8 GB.*-Xmx.*");
    }

    @Test
    void aGridTooFineIsRefusedWithTheFinestThatFits() {
        assertThatThrownBy(() -> Fixtures.job(GOOD).model().checkFits(new Shape(3, 1, 1)))
                .hasMessageContaining("The finest that fits is 2x2x2");
    }

    @Test
    void aRampFollowsTheAbsoluteStep() {
        Schedule schedule = Fixtures.job(
                        GOOD
                                + "run { melt { temperature = 5, steps = 10 }, equilibrate = 10 }, thermostat.ramp { to = 3, steps = 100 }")
                .model()
                .schedule();
        assertThat(LongStream.of(0, 9, 10, 20, 45, 120, 999)
                        .mapToDouble(schedule::temperatureAt)
                        .toArray())
                .containsExactly(5, 5, 1, 1, 1.5, 3, 3);
    }

    @Test
    void thePapersSplineHasItsConstants() {
        SplinedLennardJones spline = SplinedLennardJones.of(1, 1);
        assertThat(new double[] {spline.joint(), spline.cutoff(), spline.a4(), spline.a8(), spline.energy(1)})
                .containsExactly(
                        new double[] {
                            1.1086834179687215, 1.9597939206517805, -1.9087826902076515, 0.7794816720116452, -1
                        },
                        within(1e-13));
    }
}
