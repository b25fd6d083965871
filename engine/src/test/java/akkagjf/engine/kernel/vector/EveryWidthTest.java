package akkagjf.engine.kernel.vector;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.space.Grid;
import akkagjf.engine.core.space.Shape;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.kernel.Kernels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every variant of the pair kernel at every vector width, against the scalar kernel. A width takes a JVM of its own. */
class EveryWidthTest {
    private static final List<String> FORMS = List.of(
            "style = lj, cutoff = 2.5",
            "style = lj, cutoff = 2.5, epsilon = 0.001",
            "style = lj, cutoff = 2.5, shift = force",
            "style = morse, d0 = 1, alpha = 30, r0 = 1.1, cutoff = 2.5",
            "style = ashbaugh-hatch, lambda = 0.3, cutoff = 2.5",
            "style = wang-frenkel, mu = 3, cutoff = 2.5");

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    @Tag("slow")
    void everyVariantHasTheScalarBits(int bits) throws Exception {
        Process other = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Dakkagjf.vector-bits=" + bits,
                        "-cp",
                        System.getProperty("java.class.path"),
                        EveryWidthTest.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(other.waitFor()).as(output).isZero();
        assertThat(output).contains("with " + bits / 32 + " lanes").contains(results(Kernels.SCALAR));
    }

    public static void main(String[] arguments) {
        System.out.println(Kernels.VECTOR.describe());
        results(Kernels.VECTOR).forEach(System.out::println);
    }

    /** The numbers of types take every way of looking constants up; the boxes are cubic or not. */
    private static List<String> results(Kernels kernels) {
        List<String> results = new ArrayList<>();
        for (String cells : List.of("[4, 4, 4]", "[4, 4, 5]")) {
            results.add(result(kernels, cells, 1, "style = lj-spline"));
            results.add(result(kernels, cells, 1, "style = lj-spline, e0 = 100"));
            for (int types : new int[] {1, 2, 3, 5}) {
                FORMS.forEach(form -> results.add(result(kernels, cells, types, form)));
            }
        }
        results.add(result(kernels, "[4, 4, 4]", 40, FORMS.getFirst()));
        // Few pairs are within these cutoffs, so they are summed one by one.
        for (String form : FORMS) {
            results.add(result(
                    kernels,
                    "[4, 4, 5]",
                    1,
                    form.replace("2.5", "0.95").replace("r0 = 1.1", "r0 = 0.9")
                            + (form.contains("morse") ? "" : ", sigma = 0.8")));
        }
        results.add(result(
                kernels,
                "[4, 4, 4]",
                1,
                "style = lj, cutoff = 2, diameters = true }, types.T0 { diameter = 1, polydispersity = 0.08"));
        results.add(result(
                kernels,
                "[4, 4, 5]",
                2,
                "style = wca, diameters = true }, types { T0.diameter = 1, T1.diameter = 0.8"));
        for (String mixing : List.of("arithmetic", "geometric")) {
            results.add(result(kernels, "[4, 4, 4]", 5, FORMS.getFirst() + ", mixing = " + mixing));
        }
        results.add(
                result(
                        kernels,
                        "[4, 4, 5]",
                        3,
                        FORMS.getFirst()
                                + " }, types { T0.charge = 1, T1.charge = -0.4 }, coulomb { style = debye, kappa = 1, cutoff = 3"));
        results.add(result(
                kernels,
                "[4, 4, 5]",
                2,
                FORMS.getFirst()
                        + " }, types { T0.charge = 1, T1.charge = -1 }, coulomb { style = ewald, accuracy = 1e-2"));
        return results;
    }

    private static String result(Kernels kernels, String cells, int types, String pair) {
        Job job = Fixtures.job("system.lattice { kind = fcc, density = 0.9, cells = " + cells + ", fractions { "
                + IntStream.range(0, types)
                        .mapToObj(type -> "T" + type + " = 1")
                        .collect(Collectors.joining(", "))
                + " } }, pair { " + pair + " }\n"
                + (pair.contains("mixing")
                        ? "pair.coefficients = [{ types = [T1, T1], sigma = 0.9, epsilon = 1.2 }]\n"
                        : types > 1
                                ? "pair.coefficients = [{ types = [T0, T1], cutoff = 1.9 }, { types = [T1, T1], cutoff = 2.2 }]\n"
                                : "")
                + "types.T0.mass = 0.001, thermostat { temperature = 1, friction = 0.01 }, output.thermo-every = 1\n"
                + "run { dt = 0.002, steps = 0, relax { steps = 1, max-move = 0.15 } }");
        LockStep system = new LockStep(
                job.model(), job.configuration(), kernels, Grid.even(new Shape(1, 1, 1)), Fixtures.EVERY_STEP);
        // The light particles' first step takes some of them into the core of the others.
        system.advance(1);
        return cells + " " + types + " " + pair + ": "
                + Arrays.deepToString(system.forces()).hashCode() + " " + Fixtures.energies(job, system);
    }
}
