package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import akkagjf.deploy.report.SummaryFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/** What can be done with the checkpoint of a run that has failed, stopped or finished. */
class CheckpointUseTest {
    private static final String CHAIN = """
        units = real, forcefield { name = calvados2, ionic-strength = 0.15, ph = 7.4 }
        thermostat { temperature = 296, damp = 100000 }, run { dt = 10, steps = 100 }
        """;
    private static final String BUILT =
            "system { box = [400, 400, 400], molecules = [{ sequence = GCQTSRGLFGNNNTNNINNSSSGMNNASAGLFGSKPCA, count = 1 }] }\n";
    private static final String LIQUID = """
        system.lattice { kind = fcc, cells = [4, 4, 4], density = 0.8 }, pair { style = lj, cutoff = 2.5 }
        thermostat { temperature = 1, friction = 1 }, run.dt = 0.005, output.thermo-every = 10
        """;

    @TempDir
    private Path folder;

    @Test
    void aBlowUpIsCuredByTheCommandThatItsErrorGives() throws IOException {
        Path out = folder.resolve("out");
        Cli failed = Cli.run(
                "run", file(CHAIN + BUILT + "run { dt = 90, steps = 3000 }, output.thermo-every = 100"), "--out", out);
        assertThat(failed.status()).isEqualTo(1);
        JsonNode partial =
                new ObjectMapper().readTree(out.resolve("summary.partial.json").toFile());
        long good = partial.get("checkpoint_step").asLong();
        assertThat(partial.at("/failure/step").asLong() - good).isBetween(1L, 1000L);
        assertThat(good).isPositive();
        assertThat(out.resolve("report.html"))
                .content()
                .contains(
                        "Why the run has failed",
                        "Particle " + partial.at("/failure/particle").asInt() + " and the nearest");

        Matcher cure =
                Pattern.compile("gjf resume \\S+ --set (run\\.dt=[\\d.]*\\d)").matcher(failed.err());
        assertThat(cure.find()).as(failed.err()).isTrue();
        Cli.ok("resume", out, "--set", cure.group(1));
        JsonNode last = SummaryFile.of(out).get("stages").get(1);
        assertThat(last.get("name").asString()).isEqualTo("resumed");
        assertThat(last.get("last_step").asLong()).isEqualTo(3000);
        assertThat(last.get("last_time").asDouble())
                .isEqualTo(good * 90 + (3000 - good) * last.get("dt").asDouble());
        assertThat(out.resolve("summary.partial.json")).doesNotExist();
    }

    @Test
    void aBlowUpBeforeTheMeasuredStepsLeavesNoDoubtAboutThem() throws IOException {
        Path out = folder.resolve("out");
        assertThat(Cli.run("run", file(LIQUID + "run { dt = 0.2, equilibrate = 1000, steps = 8000 }"), "--out", out)
                        .status())
                .isEqualTo(1);
        Cli.ok("resume", out, "--set", "run.dt = 0.01");
        assertThat(SummaryFile.of(out).get("warnings")).isEmpty();
    }

    @Test
    void anEscapeLeavesAStateThatWallsCanHold() throws IOException {
        Path out = folder.resolve("out");
        Cli failed = Cli.run(
                "run",
                file(
                        LIQUID
                                + "system { lattice.cells = [3, 3, 3], box = [14, 14, 14], boundary = open }, thermostat.temperature = 3, run.steps = 3000"),
                "--out",
                out);
        assertThat(failed.status()).isEqualTo(1);
        assertThat(Cli.ok("export", out, folder.resolve("good.xyz")).out()).containsPattern("step [1-9]");
        Cli.ok(
                "resume",
                out,
                "--set",
                Stream.of("x", "y", "z")
                        .map(axis ->
                                "walls.low-%1$s { axis = %1$s, position = 0, style = reflect }, walls.high-%1$s { axis = %1$s, side = below, position = 14, style = reflect }"
                                        .formatted(axis))
                        .collect(Collectors.joining(", ")));
    }

    /** A change at a checkpoint gives the bits of a run that has had a stage there from the start. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        run.dt = 0.002                | dt = 0.002
        thermostat.temperature = 2    | thermostat.temperature = 2
        pair.epsilon = 0.5            | pair.epsilon = 0.5
        barostat.pressure = 1         | barostat.pressure = 1
        velocities.temperature = 3    | velocities.temperature = 3
        groups.a { ids = [1-9], freeze = true } | groups.a { ids = [1-9], freeze = true }
        """)
    void aChangedKeyHoldsFromTheCheckpointOn(String override, String stage) throws IOException {
        String keys = LIQUID + "output.pressure-tensor = true\n";
        Cli.ok(
                "run",
                file(keys + "stages = [{ name = a, steps = 40 }, { name = b, steps = 60, " + stage + " }]"),
                "--out",
                folder.resolve("planned"));
        Cli.ok("run", file(keys + "stages = [{ name = a, steps = 40 }]"), "--out", folder.resolve("changed"));
        Cli.ok(
                "resume",
                folder.resolve("changed"),
                "--set",
                override,
                "--set",
                "stages.a.steps = 100",
                "--cells",
                "2x1x1");
        assertThat(Cli.results(folder.resolve("changed"))).isEqualTo(Cli.results(folder.resolve("planned")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"out/checkpoint.gjf", "state.data"})
    void anotherRunStartsFromTheSameMolecule(String start) throws IOException {
        Path out = folder.resolve("out");
        Cli.ok("run", file(CHAIN + BUILT + "output.thermo-every = 100"), "--out", out);
        Cli.ok("export", out, folder.resolve("state.data"));
        assertThat(folder.resolve("state.data")).hasSameTextualContentAs(out.resolve("final.data"));
        Cli.ok(
                "run",
                file(CHAIN + "output.thermo-every = 100, system.file = " + start),
                "--out",
                folder.resolve("next"));
        String[] before =
                Files.readAllLines(out.resolve("thermo.csv")).getLast().split(",", -1);
        String[] after =
                Files.readAllLines(folder.resolve("next/thermo.csv")).get(1).split(",", -1);
        // The potential energy, and the temperature of the on-site velocities.
        IntStream.of(2, 5)
                .forEach(column -> assertThat(Double.parseDouble(after[column]))
                        .isCloseTo(Double.parseDouble(before[column]), withinPercentage(1e-4)));
    }

    /** The second stage must stay as it is, whatever becomes of the first one's ramp, group and barostat. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            groups.e.force = [2, 0, 0]          | groups.e { ids = [1], force = [2, 0, 0] }, barostat.pressure = 1
            stages.a.groups.e.force = [2, 0, 0] | groups.e { ids = [1], force = [2, 0, 0] }, barostat.pressure = 1
            stages.a.groups.e.force = null      | groups.e.ids = [1], barostat.pressure = 1
            groups.e.force = null, barostat.pressure = 2 | groups.e.ids = [1], barostat.pressure = 2
            """)
    void aKeyOfOneStagesBlockStaysInThatStage(String override, String stage) throws IOException {
        String keys = LIQUID
                + "stages = [{ name = a, steps = 40, dt = %s, %s }, { name = b, steps = 20, groups.f.ids = [2] }]";
        Cli.ok("run", file(keys.formatted(0.004, stage)), "--out", folder.resolve("planned"));
        Path out = folder.resolve("changed");
        String ramped = "groups.e { ids = [1], force { from = [0, 0, 0], to = [5, 0, 0] } }, barostat.pressure = 1";
        assertThat(Cli.run("run", file(keys.formatted(0.5, ramped)), "--out", out)
                        .status())
                .isEqualTo(1);
        assertThat(Cli.run("resume", out, "--set", "groups.f.force = [1, 0, 0]").err())
                .contains("Set stages.b.groups.f");
        Cli.ok("resume", out, "--set", "run.dt = 0.004", "--set", "stages.b.dt = 0.005", "--set", override);
        assertThat(Cli.results(out).getFirst())
                .isEqualTo(Cli.results(folder.resolve("planned")).getFirst());
    }

    @Test
    void exportLeavesAScriptsFilesAlone() throws IOException {
        Path out = folder.resolve("out");
        Cli.ok("run", Files.writeString(folder.resolve("in.test"), """
                lattice sc 0.8
                region box block 0 4 0 4 0 4
                create_box 1 box
                create_atoms 1 box
                mass 1 1
                dump 1 all atom 1 frames/all.lammpstrj
                run 2
                """), "--out", out);
        Path dump = out.resolve("frames/all.lammpstrj");
        String before = Files.readString(dump);
        assertThat(Cli.run("export", out, dump).err()).contains("Choose another name");
        assertThat(dump).hasContent(before);
        Cli.ok("export", out, out.resolve("frames/last.lammpstrj"));
    }

    @Test
    void aGroupKeepsItsMembersInTheNextRun() throws IOException {
        Cli.ok("run", file(LIQUID + "run.steps = 200, groups.low.region.z = [0, 3]"), "--out", folder.resolve("out"));
        Cli.ok(
                "run",
                file(
                        LIQUID
                                + "run.steps = 50, system { lattice = null, file = out/checkpoint.gjf }, groups.low.freeze = true"),
                "--out",
                folder.resolve("next"));
        List<String> before = Files.readAllLines(folder.resolve("out/final.xyz"));
        List<String> after = Files.readAllLines(folder.resolve("next/final.xyz"));
        // Four of the eight layers are below z = 3 at the start.
        assertThat(IntStream.range(2, before.size())
                        .filter(row ->
                                StringUtils.split(before.get(row))[1].equals(StringUtils.split(after.get(row))[1])))
                .hasSize(128);
    }

    @Test
    void aProteinWithoutItsBondsIsRefused() throws IOException {
        Cli.ok("run", file(CHAIN + BUILT), "--out", folder.resolve("out"));
        Cli refused = Cli.run("run", file(CHAIN + "system.file = out/final.xyz"), "--out", folder.resolve("next"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("final.data");
    }

    @Test
    void aDefaultThatIsSpeltOutIsTheSameRun() throws IOException {
        Path keys = file(LIQUID + "run.steps = 20");
        Cli.ok(
                "run",
                keys,
                "--out",
                folder.resolve("out"),
                "--set",
                "seed = 1, thermostat.velocity = A, pair.sigma = 1.0");
        assertThat(Cli.ok("run", keys, "--out", folder.resolve("out"), "--continue")
                        .err())
                .contains("is finished");
    }

    @Test
    void aRunThatHasNotFinishedHasItsResultsSoFar() throws IOException {
        Path out = folder.resolve("out");
        assertThat(Cli.run("run", file(LIQUID + """
        measure.profile {}, output.trajectory { every = 50, format = dcd }
        stages = [{ name = heat, steps = 3000, dt = 0.01, thermostat.temperature { from = 1, to = 400 } }]
        """), "--out", out).status()).isEqualTo(1);
        assertThat(out.resolve("checkpoint.topology.data")).content().contains("256 atoms");
        assertThat(Files.readAllLines(out.resolve("profile.csv"))).hasSizeGreaterThan(10);
        assertThat(new ObjectMapper()
                        .readTree(out.resolve("summary.partial.json").toFile())
                        .at("/averages/temperature/mean")
                        .asDouble())
                .isGreaterThan(1);
        assertThat(out.resolve("report.html")).content().contains("profile", "potential_energy");
        assertThat(out.resolve("summary.json")).doesNotExist();
    }

    private Path file(String keys) throws IOException {
        return Files.writeString(folder.resolve("run.conf"), keys);
    }
}
