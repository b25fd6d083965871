package akkagjf.engine.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.engine.lammps.output.Printf;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code -Dmutations=N} tries more. */
class ScriptPropertiesTest {
    private static final int MUTATIONS = Integer.getInteger("mutations", 120);

    @TempDir
    private Path folder;

    @Test
    void anyStringOfTokensIsAFormulaOrIsRefused() throws IOException {
        List<String> tokens = List.of(
                "1",
                "0",
                "2.5e3",
                "-",
                "+",
                "*",
                "/",
                "^",
                "%",
                "(",
                ")",
                "[",
                "]",
                ",",
                "!",
                "<",
                "==",
                "&&",
                "v_a",
                "v_b",
                "x",
                "all",
                "step",
                "lx",
                "sqrt(",
                "ramp(",
                "xcm(",
                "count(",
                "logfreq(",
                "stride(",
                "sum(",
                "random(",
                "next(",
                "c_thermo_temp",
                "ternary(",
                " ");
        Random random = new Random(16);
        int sound = 0;
        for (int nth = 0; nth < 20 * MUTATIONS; nth++) {
            String formula = random.ints(random.nextInt(1, 7), 0, tokens.size())
                    .mapToObj(tokens::get)
                    .collect(Collectors.joining());
            formula += ")"
                    .repeat(Math.max(
                            0, StringUtils.countMatches(formula, '(') - StringUtils.countMatches(formula, ')')));
            List<String> obstacles = DryRuns.check(
                            folder,
                            "region b block 0 2 0 2 0 2\ncreate_box 1 b\nvariable a index 3\nvariable b equal \""
                                    + formula + "\"\nprint $b\nif \"" + formula + "\" then \"print 1\"")
                    .obstacles();
            assertThat(obstacles).as(formula).allMatch(obstacle -> obstacle.startsWith("in.test, line "));
            sound += obstacles.isEmpty() ? 1 : 0;
        }
        assertThat(sound).isPositive();
    }

    @Test
    void numbersAreRoundedAsTheirExactValuesSay() {
        Random random = new Random(17);
        for (int nth = 0; nth < 20_000; nth++) {
            double value = (nth % 2 == 0 ? random.nextGaussian() : random.nextInt(2_000_000) / 16.0)
                    * Math.pow(10, random.nextInt(-12, 12));
            int digits = random.nextInt(1, 12);
            assertThat(new BigDecimal(Printf.of("%." + digits + "g").format(value)))
                    .isEqualByComparingTo(new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN)));
        }
    }
}
