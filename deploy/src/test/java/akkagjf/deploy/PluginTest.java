package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akkagjf.deploy.report.SummaryFile;
import akkagjf.engine.spec.styles.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginTest {
    private static final Path CROWDED = ExamplePlugin.SOURCE.resolve("crowded.conf");
    private static final String SHORT = "--set=run { equilibrate = 0, steps = 60 }, output.trajectory.every = 30";

    /** Three particles in a row, 1 apart, of which the first two are bonded. */
    private static final String TRIO = """
            atom_style bond
            atom_modify map yes
            region box block 0 9 0 9 0 9
            create_box 2 box bond/types 1 extra/bond/per/atom 1 extra/special/per/atom 1
            create_atoms 1 single 1 1 1
            create_atoms 1 single 2 1 1
            create_atoms 2 single 3 1 1
            mass * 1
            pair_style hertz
            pair_coeff 1 1 2 1
            pair_coeff 2 2 8 4
            bond_style cosh
            bond_coeff 1 3 0.5
            create_bonds single/bond 1 1 2
            fix 1 all crowding 5 range 2
            compute near all contacts 1.2
            compute own all property/atom d_density
            run 0
            print "$(epair*3) $(ebond*3) $(c_near) $(fx[3]) $(c_own[2])" file result.txt
            """;

    private static Path jar;

    @TempDir
    private Path folder;

    @BeforeAll
    static void build(@TempDir Path shared) throws IOException {
        jar = ExamplePlugin.build(shared, text -> text);
    }

    @AfterAll
    static void unload() {
        Plugins.use(List.of());
    }

    /** The unlike pair has ε = 4 and σ = 2, and the densities are ¼, ½ and ¼. */
    @Test
    void aScriptGivesTheExactValues() throws IOException {
        Cli.ok(
                "run",
                Files.writeString(folder.resolve("in.trio"), TRIO),
                "--plugin",
                jar,
                "--out",
                folder.resolve("out"));
        double[] found = Stream.of(Files.readString(folder.resolve("out/result.txt"))
                        .strip()
                        .split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();

        double[] exact = {
            4 * Math.pow(0.5, 2.5) + 2.5 * 0.375,
            3 * (Math.cosh(0.5) - 1),
            4.0 / 3,
            5 * Math.pow(0.5, 1.5) + 5 * 0.75 * 0.5,
            0.5
        };
        assertThat(found).containsExactly(exact, within(1e-5));
    }

    @Test
    void anyGridAndARestartGiveTheSameBits() throws IOException {
        Path whole = folder.resolve("whole");
        Path cut = folder.resolve("cut");
        Cli.ok("run", CROWDED, SHORT, "--plugin", jar, "--cells", "1x1x1", "--out", whole);
        Cli.ok("run", CROWDED, SHORT, "--set=run.steps=25", "--plugin", jar, "--cells", "3x2x2", "--out", cut);

        assertThat(Cli.run("resume", cut).err()).contains("made with the plug-in 'example.CrowdingPlugin'", "--plugin");
        Cli.ok("resume", cut, "--set=run.steps=60", "--plugin", jar, "--cells", "2x1x1");

        assertThat(Cli.results(cut)).isEqualTo(Cli.results(whole));
        Stream.of("plugin-contacts.csv", "trajectory.xyz")
                .forEach(file -> assertThat(cut.resolve(file)).hasSameBinaryContentAs(whole.resolve(file)));
        assertThat(cut.resolve("trajectory.xyz")).content().contains(":density:R:1");
        assertThat(SummaryFile.of(cut).at("/contacts/per_particle/mean").asDouble())
                .isBetween(4.0, 8.0);
    }

    @Test
    void aKeyOfItsForceCanRamp() throws IOException {
        Cli.ok(
                "run",
                CROWDED,
                "--plugin",
                jar,
                "--out",
                folder,
                "--set=run = null, pair.style = none, bond.style = none, groups.all.freeze = true, output.thermo-every = 10",
                "--set=stages = [{ steps = 20, dt = 0.01, crowding.k { from = 0, to = 4 } }]");

        List<String> rows = Files.readAllLines(folder.resolve("thermo.csv"));
        int column = List.of(rows.getFirst().split(",", -1)).indexOf("potential_energy");
        double[] energy = rows.stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[column]))
                .toArray();
        assertThat(energy[2]).isPositive();
        assertThat(energy).containsExactly(new double[] {0, energy[2] / 2, energy[2]}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            crowding.range = -1   | crowding.range must be positive
            crowding.range = 7    | crowding reaches 7, over half the box
            crowding.rnage = 1    | Did you mean crowding.range?
            pair.sigma = 0        | pair.sigma must be positive
            """)
    void itsKeysAreCheckedLikeAnyOther(String override, String message) {
        Cli run = Cli.run("run", CROWDED, "--plugin", jar, "--set", override, "--out", folder);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "hertz", "epsilon  | "morse", "epsilon      | 2 | adds the style morse, which is there already
                        of("crowding"      | of("barostat"          | 2 | has the block 'barostat', which is taken
                        sums.clear(cell.slots()); | sums.clear(-1); | 1 | in Crowding.java, line
            return 2.5 * epsilon      | return -2.5 * epsilon  | 2 | style hertz is not the slope of its energy
            k * StrictMath.sinh       | 2 * k * StrictMath.sinh | 2 | style cosh is not the slope of its energy
            "epsilon sigma", p        | "epsilon", p           | 2 | reads the key sigma, which it does not list
            """)
    void aFaultOfThePluginIsNamedAsItsOwn(String before, String after, int status, String message) throws IOException {
        Path faulty = ExamplePlugin.build(folder, text -> text.replace(before, after));

        Cli run = Cli.run("run", CROWDED, "--plugin", faulty, "--out", folder.resolve("out"));

        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(run.err()).contains(message).doesNotContain("defect in akka-gjf");
    }

    @Test
    void aFileThatIsNoPluginIsRefused() {
        assertThat(Cli.run("check", CROWDED, "--plugin", CROWDED).err()).contains("is not a jar");
        assertThat(Cli.run("check", CROWDED, "--plugin", "missing.jar").err()).contains("There is no jar missing.jar");
        assertThat(Cli.run("run", CROWDED, "--out", folder).err()).contains("unknown key 'crowding'");
    }
}
