package akkagjf.engine.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import akkagjf.engine.lammps.output.Printf;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code -Dmutations=N} tries more. */
class ScriptPropertiesTest {
    private static final int MUTATIONS = Integer.getInteger("mutations", 120);
    private static final List<String> ODD = List.of(
            "",
            "0",
            "-1",
            "1e300",
            "2147483648",
            "0.5",
            "*",
            "1*",
            "NULL",
            "INF",
            "EDGE",
            "all",
            "v_x",
            "c_x[0]",
            "f_1[99]",
            "$",
            "${",
            "$(",
            "\"",
            "&",
            "#",
            "units",
            "nan",
            "../x",
            "1e-300");

    @TempDir
    private Path folder;

    @Test
    void aMutatedScriptRunsOrIsRefusedInWords() throws IOException {
        PathUtils.copyDirectory(Path.of("../deploy/src/test/resources/scripts"), folder);
        Random random = new Random(15);
        int refused = 0;
        for (int nth = 0; nth < MUTATIONS; nth++) {
            String name = List.of("language", "output", "molecules", "fixes", "plane", "pairs")
                    .get(random.nextInt(nth % 8 == 0 ? 6 : 5));
            List<List<String>> lines = Files.readString(folder.resolve(name + ".lmp"))
                    .replace(
                            "include liquid.in",
                            Files.readString(folder.resolve("liquid.in")).replace("0 4", "0 3"))
                    .lines()
                    .<List<String>>map(line -> new ArrayList<>(List.of(line.split(" ", -1))))
                    .collect(Collectors.toCollection(ArrayList::new));
            List<String> line = lines.get(random.nextInt(lines.size()));
            List<String> other = lines.get(random.nextInt(lines.size()));
            int place = random.nextInt(line.size());
            switch (random.nextInt(6)) {
                case 0 -> line.subList(place, line.size()).clear();
                case 1 -> line.set(place, other.get(random.nextInt(other.size())));
                case 2 -> Collections.swap(lines, lines.indexOf(line), lines.indexOf(other));
                default -> line.set(place, ODD.get(random.nextInt(ODD.size())));
            }
            String text = lines.stream().map(words -> String.join(" ", words)).collect(Collectors.joining("\n"));
            List<String> obstacles = new ArrayList<>();
            assertThatCode(() -> obstacles.addAll(DryRuns.check(folder, text).obstacles()))
                    .as("%s with: %s", name, String.join(" ", line))
                    .doesNotThrowAnyException();
            assertThat(obstacles)
                    .allMatch(obstacle -> !obstacle.contains("Exception") && obstacle.matches("(?s).*[.)?]"));
            refused += obstacles.isEmpty() ? 0 : 1;
        }
        assertThat(refused).isBetween(MUTATIONS / 4, MUTATIONS - 1);
    }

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
