package akkagjf.engine.io.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import akkagjf.engine.Fixtures;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.input.runfile.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What files state is honoured, or named in a warning or a refusal. Two particles are 2 apart in each. */
class StatementsTest {
    private static final String DATA = """
            title
            2 atoms
            2 atom types
            0 12 xlo xhi
            0 12 ylo yhi
            0 12 zlo zhi
            @
            Atoms # atomic
            1 1 1 1 1
            2 2 3 1 1
            """;

    @TempDir
    private Path folder;

    private final List<String> warnings = new ArrayList<>();

    /** The energies are from the styles' formulas. A semicolon stands for a new line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Pair Coeffs # epsilon sigma;1 1 1;2 4 1                        | style = lj, cutoff = 2.5                      | -0.123046875
            Pair Coeffs # lj/cut/coul/long/omp;1 1 1;2 4 1                 | style = lj, cutoff = 2.5                      | -0.123046875
            Pair Coeffs # lj/cut/coul/cut;1 1 1 2.5 9;2 4 1 2.5 9          | style = lj                                    | -0.123046875
            Pair Coeffs # lj/cut;1 1 1;2 4 1                               | cutoff = 2.5                                  | -0.123046875
            Pair Coeffs # hybrid;1 lj/cut 1 1;2 lj/cut 4 1                 | style = lj, cutoff = 2.5                      | -0.123046875
            Pair Coeffs # lj/expand;1 1 1 0;2 4 1 0                        | style = lj, cutoff = 2.5                      | -0.123046875
            Pair Coeffs # lj/smooth/linear;1 1 1;2 1 1                     | style = lj, cutoff = 2.5                      | -0.0257068076
            Pair Coeffs;1 1 1 1.2;2 1 1 3                                  | style = lj, cutoff = 2.5                      | 0
            Pair Coeffs;1 1 1 1.2;2 1 1 3                                  | style = lj, cutoff = 1, mixing = arithmetic   | -0.0615234375
            Pair Coeffs;1 1 1 1.7;2 1 1                                    | style = lj, cutoff = 2.5                      | -0.0615234375
            Pair Coeffs;1 1 1;2 0 0                                        | style = wca                                   | 0
            Pair Coeffs # soft;1 1 4;2 9 4                                 | style = soft                                  | 3
            Pair Coeffs # yukawa;1 1;2 9                                   | style = yukawa, kappa = 0, cutoff = 3         | 1.5
            Pair Coeffs;1 1 1;2 1 1;PairIJ Coeffs;2 1 3 1                  | style = lj, cutoff = 2.5                      | -0.1845703125
            PairIJ Coeffs;1 1 1 1 2.5;1 2 0 0 0;2 2 1 1 2.5                | style = lj, shift = energy                    | 0
            PairIJ Coeffs # lj/cut;1 1 1 1 1.122;1 2 1 2 2.245;2 2 1 1 1.122 | style = wca                                 | 1
            PairIJ Coeffs # morse;1 1 1 1 1 3;1 2 5 1 2 3;2 2 1 1 1 3      | style = morse                                 | -5
            Atom Type Labels;1 Ar;2 Kr;Masses;Ar 1;Kr 2;Pair Coeffs;Ar 1 1;Kr 4 1 | style = lj, cutoff = 2.5               | -0.123046875
            Atom Type Labels;1 Ar;2 Kr;Dihedrals | style = lj, cutoff = 2.5, coefficients = [{ types = [Kr, 1], epsilon = 2 }] | -0.123046875
            Masses;1 1 # Ar;2 2 # Kr             | style = lj, cutoff = 2.5, coefficients = [{ types = [Kr, Ar], epsilon = 2 }] | -0.123046875
            1e-16 0 -1e-16 xy xz yz                                        | style = lj, cutoff = 2.5                      | -0.0615234375
            """)
    void aDataFileMeansWhatItDoesToLammps(String sections, String pair, double energy) throws IOException {
        assertThat(energy(data(sections) + "pair { " + pair + " }")).isCloseTo(energy, within(3e-6));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Pair Coeffs # born;1 1 1 1;2 1 1 1               | lj, cutoff = 2.5 | the style 'born' is not supported
            Pair Coeffs # morse;1 1 1 1;2 1 1 1              | lj, cutoff = 2.5 | it is not for the run file's pair.style
            Pair Coeffs # hybrid;1 lj/cut 1 1;2 soft 1       | lj, cutoff = 2.5 | it mixes the styles lj/cut, soft
            Pair Coeffs # lj/cut;1 1 1 2.5;2 1 1 2.5         | wca              | line 8: the cutoff 2.5 is not used
            """)
    void coefficientsThatAreNotUsedAreNamed(String sections, String style, String warning) throws IOException {
        energy(data(sections) + "pair { style = " + style + " }");
        assertThat(warnings).first().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Pair Coeffs;1 1 1                         | line 7: this section has no row for the type 2
            Pair Coeffs;1 1 1;2 1                     | line 9: this row does not fit the style lj
            Pair Coeffs # lj/expand;1 1 1 0;2 1 1 0.5 | line 9: this row does not fit the style lj
            Pair Coeffs;1 1 1;3 1 1                   | line 9: '3' is not one of the 2 types
            Pair Coeffs;1 1 1;2 -1 1                  | line 9: pair.coefficients.epsilon cannot be negative
            Masses;Ar 1;Kr 1                          | line 8: 'Ar' is no atom type
            12 1 0 avec                               | line 7: only rectangular boxes
            """)
    void whatWouldBeMisreadIsRefused(String sections, String message) {
        assertThatThrownBy(() -> energy(data(sections) + Fixtures.LJ)).hasMessageContaining(message);
    }

    @Test
    void bondsGoByTheirLabelsAndTakeTheFilesStyle() throws IOException {
        String text = DATA.replace(
                        "@", "1 bonds\n1 bond types\nBond Type Labels\n1 stiff\nBond Coeffs # harmonic\nstiff 3 1.5")
                + "Bonds\n1 stiff 1 2\n";
        String file = Fixtures.file(Files.writeString(folder.resolve("in.data"), text)) + "pair.style = none\n";
        assertThat(energy(file)).isCloseTo(0.75, within(1e-7));
        assertThat(energy(file + "bond { style = harmonic, coefficients = [{ type = stiff, k = 1, r0 = 1 }] }"))
                .isCloseTo(1, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            metal | velo_unit=Angstrom/fs | 4     | ''
            real  | velo_unit=A/ps        | 4e-6  | ''
            metal | units=metal           | 0.004 | ''
            real  | ''                    | 0.004 | ''
            metal | ''                    | 0.004 | the velocities are read in Å/ps
            lj    | units=metal           | 0.004 | the file is in 'metal' units
            """)
    void theUnitOfVeloIsHonouredOrQuestioned(String units, String key, double speed, String warning)
            throws IOException {
        Job job = prepare(xyz("velo:R:3 " + key, "0.004 0 0") + "types.Ar.mass = 1, units = " + units);
        assertThat(job.configuration().batches().next().velocity[0][0]).isCloseTo(speed, withinPercentage(1e-9));
        assertWarned(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            move_mask:L:3 | T T T | ''
            forces:R:3    | 1 1 1 | ''
            fixed:I:1     | 1     | nothing here can use the columns 'fixed'
            """)
    void aColumnThatIsNotReadIsNamed(String property, String values, String warning) throws IOException {
        prepare(xyz(property, values));
        assertWarned(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A;N 3;1 1 2 1;2 2 1 1;3 3 0 1;B;N 3;1 1 4 2;2 2 2 2;3 3 0 2              | ''  | 1 | has the tables 'A', 'B', and the first is used
            A;N 3 FP 0 0 EQ 1;1 1 2 1;2 2 1 1;3 3 0 1;B;N 3;1 1 4 2;2 2 2 2;3 3 0 2  | b   | 2 | ''
            A;N 4;1 0 inf -nan;2 1 2 1;3 2 1 1;4 3 0 1                               | A   | 1 | ''
            A;N 3;1 1 2 -1;2 2 1 -1;3 3 0 -1                                         | A   | 1 | are not −dU/dr of its energies
            A;N 3 R 1 3;1 1 2 1;2 1.5 1 1;3 3 0 1                                    | A   | 1 | differ from those in the rows
            '# UNITS: real;A;N 3;1 1 2 1;2 2 1 1;3 3 0 1'                            | A   | 1 | the file is in 'real' units and the run in lj
            """)
    void aTableIsReadAsMeant(String table, String keyword, double energy, String warning) throws IOException {
        Path file = Files.writeString(folder.resolve("pair.table"), table.replace(';', '\n'));
        assertThat(energy(data("") + "pair { style = table, file = \"" + file + "\""
                        + (keyword.isEmpty() ? "" : ", keyword = " + keyword) + " }"))
                .isCloseTo(energy, within(1e-6));
        assertWarned(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pair.cutoff = 2;pair { cutoff = 2.5 }                                               | line 2: pair.cutoff replaces what line 1 gave it
            pair.cutoff = 2.5;pair.cutoff = 2.5                                                 | ''
            pair { coefficients = [;{ types = [1, 2] };] };pair.coefficients = [];              | line 4: pair.coefficients replaces what line 1
            pair.coefficients = [{ types = [1, 2] }];pair.coefficients += { types = [2, 2] }    | ''
            pair.coefficients = [{ types = [1, 2], sigma = 1 }, { types = [2, 2], sigma = 2 }]  | ''
            pair.coefficients = [{ types = [1, 2], sigma = 1, sigma = 2 }]                      | pair.coefficients.sigma replaces what line 1
            include "base.conf";pair.cutoff = 2.5;types { 1.mass = 1,2.mass = 1 }               | ''
            include "base.conf";pair.coefficients = []                                          | base.conf, line 2 gave it
            """)
    void aKeyThatDropsAnEarlierValueIsNamed(String keys, String warning) throws IOException {
        Files.writeString(folder.resolve("base.conf"), "pair.cutoff = 3\npair.coefficients = [{ types = [1, 2] }]");
        Path file = Files.writeString(folder.resolve("run.conf"), keys.replace(';', '\n'));
        Job.prepareStatic(Settings.load(file).with(data("") + Fixtures.LJ), warnings::add);
        assertWarned(warning);
    }

    private void assertWarned(String warning) {
        if (warning.isEmpty()) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(warnings).singleElement().asString().contains(warning);
        }
    }

    private String data(String sections) throws IOException {
        return Fixtures.file(
                Files.writeString(folder.resolve("in.data"), DATA.replace("@", sections.replace(';', '\n'))));
    }

    private String xyz(String property, String values) throws IOException {
        String text =
                "1\nLattice=\"9 0 0 0 9 0 0 0 9\" Properties=species:S:1:pos:R:3:" + property + "\nAr 1 1 1 " + values;
        return Fixtures.file(Files.writeString(folder.resolve("in.xyz"), text)) + "pair.style = none\n";
    }

    private Job prepare(String keys) {
        return Job.prepareStatic(Fixtures.settings(keys), warnings::add);
    }

    private double energy(String keys) {
        return Fixtures.energies(prepare(keys)).potential();
    }
}
