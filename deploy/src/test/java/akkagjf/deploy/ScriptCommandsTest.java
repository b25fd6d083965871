package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.ObjectMapper;

/** LAMMPS scripts through the command line. */
class ScriptCommandsTest {
    private static final String LIQUID = """
            lattice fcc 0.8
            region box block 0 4 0 4 0 4
            create_box 2 box
            create_atoms 1 box basis 2 2
            mass 1 1
            mass 2 3
            pair_style lj/cut 2.5
            pair_coeff * * 1 1
            velocity all create 1.5 7
            """;

    @TempDir
    private Path folder;

    static Stream<String> importable() {
        return Stream.of(
                "fix 1 all nve\nrun 0\nvelocity all scale 2\nfix 2 all langevin 1 2 1 5 scale 2 3 zero yes\nrun 30\nminimize 0 0 5 5\nvelocity all create 1 9\nunfix 1\nfix 1 all nph aniso 1 1 1\nrun 60",
                "change_box all z delta -1 1 boundary p p f\ngroup light type 1\nfix 1 light nve\nvelocity all set 0 0 0\nfix 2 all wall/lj93 zlo EDGE 1 1 2.5\nvariable e equal ramp(1,0.5)^2\nfix 3 all adapt 1 pair lj/cut epsilon 1 2 v_e\nrun 20\nrun 10");
    }

    @ParameterizedTest
    @MethodSource("importable")
    void importGivesARunFileWithTheSameHash(String commands) throws IOException {
        Path script = script(LIQUID + commands);
        Path imported = Files.writeString(
                folder.resolve("imported.conf"),
                Cli.ok("import", script, "--data", folder.resolve("start.data")).out());

        Cli.ok("run", script, "--out", folder.resolve("script"), "--cells", "2x1x1");
        Cli.ok("run", imported, "--out", folder.resolve("imported"));

        assertThat(Cli.results(folder.resolve("imported")).getFirst())
                .isEqualTo(Cli.results(folder.resolve("script")).getFirst());
        assertThat(Cli.ok("check", imported).out()).contains("run-2", "It can run.");
    }

    @Test
    void importSaysWhatARunFileCannotExpress() throws IOException {
        Cli refused =
                Cli.run("import", script(LIQUID + "fix 1 all nve\nrun 10\nset atom 1 type 2\nrun $(floor(10*temp))"));

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err())
                .contains("line 12: the atoms", "line 13: a command depends on what a run has measured");
        assertThat(refused.out()).isEmpty();
    }

    @Test
    void checkListsEveryUnknownKeyOfARunFile() throws IOException {
        Cli check = Cli.run("check", Files.writeString(folder.resolve("a.conf"), "pair.styl = lj\nrun.step = 5\n"));

        assertThat(check.status()).isEqualTo(2);
        assertThat(check.out()).contains("line 1", "pair.style", "line 2", "run.steps", "2 obstacles");
    }

    @Test
    void aLongListOfObstaclesSaysThatItIsCut() throws IOException {
        String keys =
                IntStream.range(0, 30).mapToObj(nth -> "key" + nth + " = 1\n").collect(Collectors.joining());
        assertThat(Cli.run("check", Files.writeString(folder.resolve("a.conf"), keys))
                        .out())
                .contains("key19", "There are more unknown keys")
                .doesNotContain("key20");
        assertThat(Cli.run(
                                "import",
                                script(LIQUID + "fix 1 all nve\n"
                                        + "run 1\ndisplace_atoms all move 0.1 0 0\n".repeat(26) + "run 1"))
                        .err())
                .contains("and 6 more");
    }

    @Test
    void aScriptThatHasBlownUpGoesOnWithASmallerStepUntilItsNextTimestep() throws IOException {
        Path out = folder.resolve("out");
        Cli failed = Cli.run("run", script(LIQUID + """
                fix 1 all nve
                fix 2 all langevin 0.5 40 1 3
                timestep 0.015
                run 3000
                print "$(step) $(dt:%g)" file steps.txt
                unfix 2
                run 1
                print "$(dt:%g)" append steps.txt
                timestep 0.001
                run 1
                print "$(dt:%g)" append steps.txt
                """), "--out", out);
        assertThat(failed.status()).as(failed.err()).isEqualTo(1);
        assertThat(failed.err()).contains("--set run.dt=");
        Cli.ok("resume", out, "--set", "run.dt=0.002");
        assertThat(out.resolve("steps.txt")).hasContent("3000 0.002\n0.002\n0.001");

        assertThat(Cli.run("resume", out, "--set", "run.dt=0.001").err()).contains("has ended", "gjf export");
        Cli.ok("export", out, folder.resolve("last.data"));
        Cli.ok(
                "run",
                script("read_data last.data\npair_style lj/cut 2.5\npair_coeff * * 1 1\nrun 0"),
                "--out",
                folder.resolve("next"));
    }

    @Test
    void energySweepAndContinueTakeAScript() throws IOException {
        Path script = script(LIQUID + "fix 1 all nve\nfix 2 all langevin $t $t 0.1 3\nrun 400\nprint \"done at $t\"");

        assertThat(new ObjectMapper()
                                .readTree(
                                        Cli.ok("energy", script, "--var", "t=1").out())
                                .get("potential_energy")
                                .asDouble()
                        / 256)
                .isCloseTo(-6.3647465, within(1e-5));
        Cli.ok("sweep", script, "--vary", "t=0.5,2", "--out", folder.resolve("sweep"));
        assertThat(Cli.ok("run", script, "--var", "t=2", "--continue", "--out", folder.resolve("run"))
                        .out())
                .contains("Step Temp", "done at 2");
        assertThat(Cli.results(folder.resolve("run"))).isEqualTo(Cli.results(folder.resolve("sweep/002-2")));
        assertThat(Cli.ok("run", script, "--var", "t=2", "--continue", "--out", folder.resolve("run"))
                        .err())
                .contains("is finished");
        assertThat(Cli.run("run", script, "--var", "t=3", "--continue", "--out", folder.resolve("run"))
                        .err())
                .contains("differs from this one");
    }

    @Test
    void aScriptWritesInsideItsFolderAlone() throws IOException {
        Path out = Files.createDirectories(folder.resolve("out"));
        Path outside = Files.createDirectories(folder.resolve("outside"));
        Files.createSymbolicLink(out.resolve("link"), outside);

        Cli run = Cli.ok(
                "run",
                script(LIQUID + "log ../outside/a\nprint b file " + outside.resolve("b")
                        + "\nprint c file summary.json\nrun 0\nwrite_data deep/er/../d"),
                "--out",
                out);
        Cli linked = Cli.run("run", script("print e file link/e"), "--out", out, "--force");

        assertThat(outside).isEmptyDirectory();
        assertThat(List.of("outside/a", "script-summary.json", "deep/er/d"))
                .allMatch(name -> Files.exists(out.resolve(name)));
        assertThat(run.err()).contains("inside the output folder alone");
        assertThat(linked.err()).contains("is reached by a link");
    }

    /** The centre stays put, by a change of frame among free atoms and by the noise itself beside a field. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "fix 2 all langevin 1 1 0.1 3 zero yes",
                "fix 2 all langevin 1 1 0.1 3\nfix 3 all momentum 1 linear 1 1 1",
                "fix 2 all langevin 1 1 0.1 3 zero yes\nfix 3 all addforce 0 0 1"
            })
    void theCentreOfMassStaysWhereItIs(String fixes) throws IOException {
        Cli.ok(
                "run",
                script(
                        LIQUID + "fix 1 all nve\n" + fixes
                                + "\nvariable x equal xcm(all,x)\nthermo_style custom step temp v_x\nthermo 20\nrun 200\nrun 2000"),
                "--out",
                folder);
        List<List<String>> tables = ScriptsAgainstLammpsTest.tables(folder);
        DescriptiveStatistics temperature =
                new DescriptiveStatistics(ScriptsAgainstLammpsTest.column(tables.getLast(), "Temp"));

        assertThat(DoubleStream.of(ScriptsAgainstLammpsTest.column(tables.getLast(), "v_x")))
                .allSatisfy(x -> assertThat(x)
                        .isCloseTo(ScriptsAgainstLammpsTest.column(tables.getFirst(), "v_x")[0], within(1e-5)));
        // Samples that are one damp apart are nearly independent.
        assertThat(temperature.getMean())
                .isCloseTo(1, within(5 * temperature.getStandardDeviation() / Math.sqrt((double) temperature.getN())));
    }

    @Test
    void aWallUnderAnAverageForceFallsAsOneBody() throws IOException {
        Cli.ok(
                "run",
                script(
                        LIQUID
                                + "group wall type 2\nvelocity wall set 0 0 0\npair_coeff 1 2 0 1\nfix 1 all nve\nfix 2 wall aveforce 6 NULL NULL\nvariable x equal xcm(wall,x)\nthermo_style custom v_x\nrun 100"),
                "--out",
                folder);
        double[] x = ScriptsAgainstLammpsTest.column(
                ScriptsAgainstLammpsTest.tables(folder).getFirst(), "v_x");

        assertThat(x[1] - x[0]).isCloseTo(6.0 / 3 * 0.5 * 0.5 / 2, withinPercentage(1.1));
    }

    @Test
    void otherProgramsReadTheDumpsAndTheLog() throws IOException {
        assumeTrue(
                Stream.of("MDAnalysis", "ase", "lammps")
                        .allMatch(name -> Files.exists(Path.of("/usr/lib/python3/dist-packages", name))),
                "Debian's python3-ase, python3-mdanalysis and python3-lammps are not installed");
        Cli.ok("run", script(LIQUID + """
                fix 1 all nve
                dump 1 all custom 20 custom.lammpstrj id type x y z vx vy vz
                dump 2 all atom 20 atom.lammpstrj.gz
                dump 3 all xyz 20 plain.xyz
                dump_modify 3 element Ar Kr
                dump 4 all dcd 20 binary.dcd
                compute bins all chunk/atom bin/1d x lower 1
                fix 2 all ave/chunk 10 2 20 bins density/number file bins.txt
                thermo 10
                run 20
                thermo_style multi
                run 20
                write_data last.data
                """), "--out", folder);

        try (Processes processes = new Processes(folder)) {
            assertThat(processes
                            .start(List.of(
                                    "/usr/bin/python3",
                                    Path.of("src/test/resources/read_script_output.py")
                                            .toAbsolutePath()))
                            .finish())
                    .contains("5 readings agree");
        }
    }

    @Test
    @Tag("slow")
    void checkAcceptsTheExamplesOfLammpsThatItCanRun() throws IOException {
        Path examples = Path.of("/usr/share/lammps/examples");
        assumeTrue(Files.isDirectory(examples), "LAMMPS's examples are not installed");
        try (Stream<Path> files = Files.walk(examples)) {
            Map<String, Cli> answers = files.filter(file -> Files.isRegularFile(file)
                            && file.getFileName().toString().startsWith("in."))
                    .collect(Collectors.toMap(
                            file -> examples.relativize(file).toString(),
                            file -> Cli.run("check", file, "--as-langevin")));
            assertThat(answers.values())
                    .hasSizeGreaterThan(500)
                    .map(Cli::status)
                    .containsOnly(0, 2);
            assertThat(answers.keySet())
                    .filteredOn(name -> answers.get(name).status() == 0)
                    .hasSizeGreaterThanOrEqualTo(45)
                    .contains(
                            "melt/in.melt",
                            "micelle/in.micelle",
                            "crack/in.crack",
                            "flow/in.flow.pois",
                            "DIFFUSE/in.msd.2d",
                            "UNITS/in.ar.real",
                            "rigid/in.rigid",
                            "micelle/in.micelle-rigid",
                            "dipole/in.dipole")
                    .doesNotContain("peptide/in.peptide", "pour/in.pour", "shear/in.shear");
            // Some examples are for other programs, or for versions of LAMMPS that had these names.
            assertThat(answers.values())
                    .filteredOn(answer -> !answer.out().matches("(?s).*'(meso|gpu|app_style|communicate)'.*"))
                    .noneMatch(answer -> answer.out().contains("check its name"));
        }
    }

    @Test
    @Tag("slow")
    void theReadmesScriptRuns() throws IOException {
        Path script = script(
                Files.readString(Cli.CHECKOUT.resolve("examples/in.chains")).replaceAll("(?m)^run +\\d+", "run 200"));
        Files.copy(Cli.CHECKOUT.resolve("examples/chain.mol"), folder.resolve("chain.mol"));

        assertThat(Cli.ok("run", script, "--out", folder.resolve("out")).out()).contains("v_rg", "Loop time");
    }

    private Path script(String text) throws IOException {
        return Files.writeString(folder.resolve("in.test"), text);
    }
}
