package akkagjf.lammps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small scripts whose meaning is easy to get wrong. The numbers are those of LAMMPS 22 Jul 2025. */
class MeaningsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        adapt-opls                  | 3
            adapt-shifted-bond          | -0.613155
            anchors-after-run-0         | 32 0.25
            chunk-discard-mixed         | 48
            chunks-box-turns-static     | 16 4.49968
            origins-after-run-0         | 0.25
            pressure-keeps-temperature  | 0.042328 0.0333333
            terms-of-atoms              | -1.90934 -1.13082 2.31425 31.8887 -445.576 -122.706 341.779
            vector-of-compute           | 108.36 433.439
            wall-region-energy          | 0.375 24
            adapt-theta0                | 0.00040182
        addforce-strict-comparison  | 0.166667
        ave-time-norm               | -1137.19
        boolean-words               | 177.622 -5.26477
        change-box-volume           | 5.38609 297
        chunk-ids-nfreq             | 60 -0.1343
        class2-cutoff-mixing        | -2.8715 -2.89298
        create-atoms-maxtry         | 500
        create-bonds-second-shell   | 3
        deform-interval             | 9.04863
        exclude-in-computes         | 4.66667
        fix-vector-index            | -1137.19
        format-variable             | 12
        group-include-molecule-zero | 3
        is-available                | 1 1 1
        minimize-time               | 10 0.05
        overlap-lattice-units       | 40 0
        rdf-range-lj-expand         | 2.16
        read-data-add-molecule-zero | 4 2
        region-open                 | 216
        reset-timestep-time         | 0 0.02 0.5
        restart-after-adapt         | 10 11.0123
        restart-cutoffs             | -4.90147 -4.90147
        setforce-forces             | 0 0 391.321
        shrink-before-run           | -0.000431145 4.3093
        shrink-write-data           | -0.000484748 4.30935
        velocity-temp-keyword       | 1 3.46005
        wall-region-periodic        | 0 5.5
        write-data-labels           | 0.4
        zero-yes-drift              | 0.951218 3.18075 0.303008
        """)
    void theResultIsThatOfLammps(String name, String expected) throws IOException {
        run(name);
        assertClose(Files.readString(folder.resolve("result.txt")).replace("result", ""), expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ave-time-norm        | 0   | -5.26477
        deform-variable-runs | 125 | 7.7399038
        deform-variable-runs | 175 | 7.9399038
        """)
    void aRowOfThermoOutputIsThatOfLammps(String name, int step, String first) throws IOException {
        run(name);
        assertClose(row(step)[1], first);
    }

    /** The spring starts with a kinetic energy of 256, far more than the bath adds. */
    @Test
    void aBondMayStretchBeyondTheFirstHalo() throws IOException {
        run("bond-stretches-briefly");
        assertThat(row(100)).hasSize(3);
        assertThat(Double.parseDouble(row(20)[1])).isCloseTo(120.8, withinPercentage(10));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            delete-within-chain | joined through a deleted one interact in full
            chunk-masses-once | LAMMPS divides by their first ones
            exclude-tail      | The tail correction leaves the excluded pairs out
            lj-expand-shift   | lj/expand is shifted to end at zero
            wall-region-union | Each part of a union or an intersection acts as a whole wall
            """)
    void betterPhysicsIsKeptWithAWarning(String name, String warning) {
        run(name);
        assertThat(folder.resolve("run.log")).content().contains(warning);
    }

    @Test
    void deformingAPartOfTheAtomsIsRefused() {
        assertThatThrownBy(() -> run("deform-group"))
                .hasMessageContainingAll("line 14", "a part of the atoms", "is not supported");
    }

    private void run(String name) {
        Uncheck.run(() -> Trial.runHere(Path.of("src/test/resources/meanings", name + ".lmp"), folder));
    }

    private String[] row(int step) throws IOException {
        return Files.readAllLines(folder.resolve("screen.log")).stream()
                .map(StringUtils::split)
                .filter(words -> words.length > 1 && words[0].equals(Integer.toString(step)))
                .findFirst()
                .orElseThrow();
    }

    private static void assertClose(String found, String expected) {
        assertThat(List.of(StringUtils.split(found)))
                .map(Double::valueOf)
                .zipSatisfy(
                        List.of(StringUtils.split(expected)),
                        (number, text) -> assertThat(number)
                                .isCloseTo(
                                        Double.parseDouble(text),
                                        within(1e-9 + 1e-4 * Math.abs(Double.parseDouble(text)))));
    }
}
