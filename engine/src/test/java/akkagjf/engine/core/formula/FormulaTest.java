package akkagjf.engine.core.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.forces.potential.Curve;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "1 + 2 * 3 - 4 / 8; 6.5",
                "-r^2; -4",
                "2^3^2; 512",
                "r**-1; 0.5",
                "2^-r^2 * sqrt (4); 0.125",
                "8 / r / 2; 2",
                "k * 1e-1; 0.3",
                "cos(pi); -1",
                "min(r, 1) + max(r, k); 4",
                "step(r - 2) + step(-r); 1",
                "step(1 - r) * log(1 - r); 0",
                "erf(r) + erfc(r); 1"
            })
    void aFormulaHasItsValue(String text, double value) {
        assertThat(read(text).at(2)).isCloseTo(value, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "2 r; an operator such as *",
                "(r; ends where ')'",
                "r +; a number, a name or a bracket",
                "sigma / r; 'sigma', which has no value",
                "exec(1); which is no function",
                "java.lang.System.exit(1); has '.'",
                "min(r); 1 arguments, where 2",
                "r < 1; has '<'",
                "0,5 * r; has ','",
                "1e999 * r; has '1e999'"
            })
    void aFaultIsNamed(String text, String complaint) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(KeyException.class).hasMessageContaining(complaint);
    }

    @Test
    void aHugeFormulaIsRefused() {
        assertThatThrownBy(() -> read("(".repeat(100) + "r" + ")".repeat(100))).hasMessageContaining("nested");
        assertThatThrownBy(() -> read("r + ".repeat(300) + "1")).hasMessageContaining("Shorten it");
    }

    @Property(tries = 300, seed = "1")
    void derivativesAgreeWithFiniteDifferences(@ForAll long seed) {
        Random random = new Random(seed);
        Curve curve = Curve.of(read(randomFormula(random, 3)));
        double r = random.nextDouble(0.5, 2);
        double h = 1e-6;

        assertThat((curve.at(r + h) - curve.at(r - h)) / (2 * h))
                .isCloseTo(curve.slope(r), within(1e-5 * (1 + Math.abs(curve.slope(r)))));
        assertThat((curve.slope(r + h) - curve.slope(r - h)) / (2 * h))
                .isCloseTo(curve.curvature(r), within(1e-5 * (1 + Math.abs(curve.curvature(r)))));
    }

    private static String randomFormula(Random random, int depth) {
        List<String> forms = List.of(
                "(A + B)",
                "(A - B)",
                "A * B",
                "A / (2 + sin(B))",
                "(2 + cos(A))^tanh(B)",
                "exp(-(A)^2)",
                "log(1 + (A)^2)",
                "sqrt(1 + (A)^4)",
                "tan(atan(A) / 2)",
                "erf(A)",
                "erfc(A)",
                "abs(A + 0.123)",
                "max(A, 0.777)");
        return depth == 0
                ? random.nextInt(3) > 0 ? "r" : "0.7"
                : forms.get(random.nextInt(forms.size() - (depth > 1 ? 1 : 0)))
                        .replace("A", randomFormula(random, depth - 1))
                        .replace("B", randomFormula(random, depth - 1));
    }

    private static Expression read(String text) {
        return Formula.parse(
                "formula",
                text,
                List.of("r"),
                name -> name.equals("k") ? OptionalDouble.of(3) : OptionalDouble.empty());
    }
}
