package akkagjf.engine.core.gjf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.random.Purpose;
import akkagjf.engine.core.random.ScalarNoise;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.ThermostatAdvice;
import akkagjf.engine.spi.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StepTest {
    private static final double MASS = 1.7;
    private static final double DT = 0.3;
    private static final double KT = 0.8;
    private static final double TETHER = 9;
    private static final int STEPS = 60;

    /** x = 0.35, 2 and 7; then c = b·γ1 and the root. */
    @ParameterizedTest
    @CsvSource({"2, 1, 1", "2, 0.6, 1", "2, 0.6, -1", "11.333333333333334, 0.5, 1", "40, -0.3, 1", "40, 0.9, -1"})
    void thePapersFormsGiveTheProductionStep(double alpha, double c, int root) {
        double gamma1 = c * (1 + alpha * DT / (2 * MASS));
        Job job = Fixtures.job(
                "system.lattice { kind = sc, cells = [1, 1, 1], constant = 10 }, pair.style = none, output.thermo-every = 1, measure.drift {}\n"
                        + "types.A.mass = " + MASS + ", external { tether = " + TETHER
                        + ", force = [0.4, 0, 0] }, run { steps = 0, dt = " + DT + " }\n"
                        + "thermostat { temperature = " + KT + ", friction = " + alpha + ", velocity { gamma1 = "
                        + gamma1 + ", root = " + (root > 0 ? "plus" : "minus") + " } }");
        LockStep cells = Fixtures.cells(job, "1x1x1");
        double[] r = new double[STEPS + 1];
        double[] v = new double[STEPS + 1];
        double[] u = new double[STEPS + 1];
        for (int n = 0; n <= STEPS; n++, cells.advance(1)) {
            r[n] = cells.state().unwrapped(job.model().box(), 0, 0);
            v[n] = cells.state().velocity[0][0];
            u[n] = cells.sample().get(1)[3];
        }
        double[] beta = IntStream.range(0, STEPS)
                .mapToDouble(n -> Math.sqrt(2 * alpha * KT * DT) * sigma(n))
                .toArray();
        PaperForms paper = new PaperForms(MASS, alpha, DT, gamma1, root, x -> 0.4 - TETHER * x);
        double[] onsite = Arrays.copyOf(new double[] {v[0]}, STEPS + 1);
        for (PaperForms.Trajectory form : List.of(
                paper.stormerVerlet(r[0], r[1], beta),
                paper.leapFrog(r[0], u[0], beta),
                paper.compact(r[0], onsite, beta))) {
            assertThat(form.r()).containsExactly(r, within(1e-11));
            // At |c| = 1, γ5 has the square root of a rounding error in it.
            assertThat(form.u()).containsExactly(Arrays.copyOf(u, STEPS), within(c == 1 ? 1e-7 : 1e-11));
        }
        assertThat(onsite).containsExactly(v, within(1e-11));

        Velocity velocity = job.model().thermostat().velocity();
        GjfStep step = job.model().population().motions().getFirst().step();
        double[] reported = {
            step.c2(),
            step.mobility(),
            velocity.gamma5(step),
            velocity.bigGamma4(step),
            velocity.bigGamma5(step),
            velocity.greenKuboWeight(step)
        };
        double weight = 0.5 - paper.bigGamma4() * paper.bigGamma5() / (2 * paper.b());
        assertThat(reported)
                .containsExactly(
                        new double[] {paper.a(), paper.b(), paper.gamma5(), paper.bigGamma4(), paper.bigGamma5(), weight
                        },
                        within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.4, 1.9, 6})
    void eachMethodHasItsPublishedAttenuation(double x) {
        ToDoubleFunction<Method> c2 = method -> GjfStep.of(method, 1, 1, x).c2();
        double[] found = Stream.of(Method.I, Method.II, Method.III, Method.IV, Method.V, Method.VI, Method.VIII)
                .mapToDouble(c2)
                .toArray();
        double[] published = {
            (1 - x / 2) / (1 + x / 2),
            Math.exp(-x),
            1 - x,
            (Math.sqrt(1 + 4 * x) - 1) / (2 * x),
            1 / (1 + x),
            1 / Math.pow(1 + x / 2, 2),
            Math.sqrt(1 + x * x) - x
        };
        assertThat(found).containsExactly(published, within(1e-12));
        double seventh = c2.applyAsDouble(Method.VII);
        assertThat((1 + seventh) * Math.pow(Math.log(seventh), 2) / (2 * (1 - seventh)))
                .isCloseTo(x, within(1e-11));
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void withoutFrictionEveryMethodIsVelocityVerlet(Method method) {
        GjfStep step = GjfStep.of(method, DT, MASS, 0);
        assertThat(new double[] {step.kick(), step.drift(), step.c2(), step.positionNoise(KT)})
                .containsExactly(DT / (2 * MASS), DT, 1, 0);
        assertThat(GjfStep.of(method, DT, MASS, 1e-13).drift()).isCloseTo(DT, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1   | A                             | ''
            1   | B                             | ''
            1   | C                             | ''
            0   | A                             | ''
            1   | D                             | pure noise
            300 | A                             | attenuation criterion
            1   | { gamma1 = 0.5 }              | attenuation criterion
            1   | { gamma1 = 1, root = minus }  | Green-Kubo criterion
            """)
    void aDoubtfulVelocityEarnsAWarning(double friction, String velocity, String expected) {
        Model model = Fixtures.job(
                        "system.lattice { kind = sc, cells = [1, 1, 1], density = 1 }, pair.style = none, run { dt = 0.01, steps = 1 }\n"
                                + "thermostat { temperature = 1, friction = " + friction + ", velocity = " + velocity
                                + " }")
                .model();
        String warnings = String.join("\n", ThermostatAdvice.warnings(model));
        assertThat(warnings).contains(expected);
        assertThat(warnings.isEmpty()).isEqualTo(expected.isEmpty());
        assertThat(ThermostatAdvice.coefficients(model).getFirst())
                .contains("a = ", "b = ", "γ1 = ", "γ5", "Γ4", "Γ5")
                .doesNotContain("NaN", "undefined");
    }

    private static double sigma(int step) {
        float[][] sigma = new float[3][1];
        new ScalarNoise(1).draw(Purpose.THERMOSTAT, step, new int[] {1}, 0, 1, sigma);
        return sigma[0][0];
    }
}
