package akkagjf.engine.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.engine.lammps.commands.Commands;
import akkagjf.engine.lammps.computes.Computes;
import akkagjf.engine.lammps.fixes.Fixes;
import akkagjf.engine.spec.styles.Styles;
import akkagjf.engine.spi.model.SystemSummary;
import akkagjf.engine.spi.potential.LammpsStyle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObstaclesTest {
    @TempDir
    private Path folder;

    @Test
    void allAreListedAtOnceWithoutThoseThatFollowFromThem() throws IOException {
        Scripts.Findings found = DryRuns.check(folder, DryRuns.LIQUID + """
                kspace_style msm 1e-4
                fix 1 all nvt temp 1 1 0.1
                fix 2 all rigid/npt molecule
                fix_modify 2 temp thermo_temp
                region ball sphere 0 0 0 ${radius}
                group inner region ball
                fix 3 inner setforce 0 0 0
                run 10
                if "$(pe) > 0" then "shell ls"
                """);

        assertThat(found.obstacles())
                .satisfiesExactly(
                        text -> assertThat(text).contains("line 8", "pppm or ewald"),
                        text -> assertThat(text).contains("line 9", "--as-langevin"),
                        text -> assertThat(text).contains("line 10", "press/berendsen"),
                        text -> assertThat(text).contains("line 12", "--var radius=VALUE"),
                        text -> assertThat(text).contains("line 16", "runs no programs"));
    }

    /** Each would change the physics if it were passed over. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "fix 1 all setforce 1 0 0; not zero",
                "fix 1 all setforce 0 0 0|fix 2 all nve|fix 3 all langevin 1 1 1 1; has set before it",
                "fix 1 all nve|fix 2 all nve; also integrates",
                "fix 1 all nph iso 1 1 1; no thermostat",
                "fix 1 all nph x 1 1 1 y 2 2 1|fix 2 all langevin 1 1 1 1; several pressures",
                "compute c all temp/region box|fix 1 all nve|fix 2 all langevin 1 1 1 1|fix_modify 2 temp c; bias",
                "variable f equal xcm(all,x)|fix 1 all addforce v_f 0 0; follows the state",
                "variable f equal sin(step)|fix 1 all addforce v_f 0 0; changes so often",
                "fix 1 all spring/self 1|displace_atoms all move 0.1 0 0; moved between",
                "fix 1 all spring/self 1|write_restart a|clear|read_restart a|fix 1 all spring/self 1; anchors of a restart file",
                "fix 1 all deform 1 xy erate 0.1; tilt",
                "fix 1 all rigid single infile bodies.txt; masses and places",
                "pair_style morse 2|pair_coeff 1 1 1 1 1|pair_coeff 2 2 1 1 1; types 1 and 2",
                "python f here 'x'; runs no programs",
                "variable home getenv HOME; --var",
                "fixx 1 all nve; nearest name is fix"
            })
    void whatCannotBeHonouredIsRefusedWithItsLine(String commands, String reason) throws IOException {
        assertThat(DryRuns.check(folder, DryRuns.LIQUID + commands.replace('|', '\n') + "\nrun 1000000\n")
                        .obstacles())
                .singleElement()
                .asString()
                .contains("in.test, line ", reason);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "label a|jump SELF a; too long without a run",
                "include in.test; nested over",
                "variable a string xx|label a|variable a string ${a}${a}|jump SELF a; grows beyond",
                "variable a equal v_a+1|print $a; refer to itself",
                "variable a index '$a'|print $a; contain itself",
                "lattice sc 1|region b block 0 1e5 0 1e5 0 1e5|create_box 1 b|create_atoms 1 box; particles"
            })
    void whatWouldNeverEndIsRefused(String commands, String reason) throws IOException {
        assertThat(DryRuns.check(folder, commands.replace('|', '\n')).obstacles())
                .first()
                .asString()
                .contains(reason);
    }

    @Test
    void eachSubstitutionAndEachMissingOutputIsStatedOnce() throws IOException {
        Scripts.Findings found = DryRuns.check(folder, DryRuns.LIQUID + """
                compute s all voronoi/atom
                compute p all reduce sum c_s[1]
                thermo_style custom step c_p
                dump 1 all image 10 a*.jpg type type
                fix 1 all nph iso 1 1 1
                fix 2 all langevin 1 1 1 1 zero yes
                minimize 0 0 1 1
                run 10
                run 10
                """);

        assertThat(found.obstacles()).isEmpty();
        assertThat(found.stages()).map(List::getFirst).containsExactly("minimize-1", "run-2", "run-3");
        Stream.of("GJF", "volume moves", "FIRE", "centre of mass", "'image'", "c_p cannot")
                .forEach(words -> assertThat(found.warnings())
                        .filteredOn(text -> text.contains(words))
                        .as(words)
                        .hasSize(1));
    }

    @ParameterizedTest
    @CsvSource({
        "pair_style, tersoff/zbl, tersof/zbl",
        "pair_style, eam/alloy/omp, eam/aloy",
        "bond_style, oxdna2/fene, oxdna2/fenne",
        "angle_style, spica, spika",
        "dihedral_style, spherical, sperical",
        "improper_style, umbrella, umbrela",
        "atom_style, ellipsoid, elipsoid",
        "kspace_style, pppm/tip4p, ppm/tip4p",
        "run_style, verlet/split, verlet/spilt",
        "fix 1 all, qeq/shielded, qeq/shelded",
        "fix 1 all, langevin/drude, langevin/drood",
        "'', fitpod, fitpot"
    })
    void aRealStyleIsNotSupportedAndATypingErrorIsToBeChecked(String command, String real, String mistyped)
            throws IOException {
        String before = command.equals("atom_style") ? "" : DryRuns.LIQUID;
        assertThat(DryRuns.check(folder, before + command + " " + real + "\nrun 0")
                        .obstacles()
                        .getFirst())
                .contains("is not supported")
                .doesNotContain("check its name");
        assertThat(DryRuns.check(folder, before + command + " " + mistyped + "\nrun 0")
                        .obstacles()
                        .getFirst())
                .contains("check its name. The nearest name is " + real.replace("/omp", ""));
    }

    @Test
    void aBinaryRestartFileGetsTheCommandThatConvertsIt() throws IOException {
        Files.writeString(folder.resolve("old.restart"), "LammpS RestartT\0\1");

        assertThat(DryRuns.check(folder, "read_restart old.restart\nrun 10").obstacles())
                .singleElement()
                .asString()
                .contains("lmp -restart2data old.restart");
    }

    /** The manual's table has every command, fix, compute and style that there is, and no other. */
    @Test
    void theManualListsWhatIsSupported() throws IOException {
        List<String> rows = Files.readAllLines(Path.of("../docs/reference/from-lammps.md"));
        Function<String, Set<String>> listed = heading -> rows.stream()
                .filter(row -> row.startsWith("| " + heading))
                .flatMap(row -> Pattern.compile("`([^`]+)`")
                        .matcher(row.split("\\|", -1)[2])
                        .results())
                .map(name -> name.group(1))
                .collect(Collectors.toSet());

        assertThat(listed.apply("Commands")).isEqualTo(Commands.ALL.keySet());
        assertThat(listed.apply("Fixes"))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(Fixes.ACTING.keySet().stream(), Fixes.REPORTING.keySet().stream())
                                .toList());
        assertThat(listed.apply("Computes")).isEqualTo(Computes.STYLES.keySet());
        Stream.concat(Stream.of("pair"), SystemSummary.TERMS.stream())
                .forEach(kind -> assertThat(listed.apply(StringUtils.capitalize(kind) + " styles"))
                        .containsExactlyInAnyOrderElementsOf(Styles.inScripts(kind).stream()
                                .map(LammpsStyle::name)
                                .toList()));
        assertThat(listed.apply("Refused: ")).isNotEmpty();
        for (String command : listed.apply("Refused: ")) {
            assertThat(DryRuns.check(folder, command.replaceFirst("^fix ", "fix 1 all "))
                            .obstacles())
                    .as(command)
                    .singleElement()
                    .asString()
                    .contains("is not supported");
        }
    }
}
