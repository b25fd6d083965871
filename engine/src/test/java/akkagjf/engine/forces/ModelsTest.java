package akkagjf.engine.forces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import akkagjf.engine.Fixtures;
import akkagjf.engine.core.particles.Particles;
import akkagjf.engine.core.topology.Connectivity;
import akkagjf.engine.input.runfile.Job;
import akkagjf.engine.io.formats.LammpsDataWriter;
import akkagjf.engine.measure.observable.Energies;
import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What LAMMPS's stored results do not cover: the styles that Debian's build lacks, the protein model, and molecules in files. */
class ModelsTest {
    private static final String MOLECULES = Fixtures.file(Fixtures.RESOURCES.resolve("lammps/molecules.data")) + """
            pair { style = soft, a = 1, cutoff = 1.5 }, coulomb { style = debye, kappa = 0.5, cutoff = 3 }, special.pair = [0, 0.2, 0.5]
            bond { style = harmonic, k = 3, r0 = 1, max-length = 3.4 }, angle { style = cosine, k = 1 }
            dihedral { style = harmonic, k = 1, d = -1, n = 2 }, improper { style = harmonic, k = 1, chi0 = 30 }
            """;
    private static final String PROTEIN =
            "units = real, forcefield { name = calvados2, ionic-strength = 0.1, ph = 6, temperature = 300 }, system.box = [200, 200, 200]\n";

    @TempDir
    private Path folder;

    /** Formulas are checked against LAMMPS and against finite differences. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "pair; style = ashbaugh-hatch, lambda = 0.3, cutoff = 2.5; cutoff = 2.5; (4/r^12 - 4/r^6) * (0.3 + 0.7 * step(2^(1/6) - r)) + 0.7 * step(2^(1/6) - r)",
                "angle; style = cosine-delta, k = 2, theta0 = 120; ''; 2 * (1 - cos(theta - 2 * pi / 3))",
                "angle; style = cosine-shift, umin = 2, theta0 = 120; ''; -1 - cos(theta - 2 * pi / 3)"
            })
    void aStyleEqualsItsFormula(String block, String style, String more, String formula) {
        String others = MOLECULES + block + " = null\n" + block;
        Job named = Fixtures.still(others + " { " + style + " }");
        Job written = Fixtures.still(others + " { style = formula, formula = \"" + formula + "\"\n" + more + " }");

        assertThat(Fixtures.energies(named).potential())
                .isCloseTo(Fixtures.energies(written).potential(), withinPercentage(1e-4));
        assertThat(Fixtures.forceError(
                        Fixtures.cells(named, "1x1x1").forces(),
                        Fixtures.cells(written, "2x1x1").forces()))
                .isLessThan(1e-5);
    }

    @Test
    void calvadosIsItsEquations() {
        Job job = Fixtures.still(PROTEIN
                + "system.molecules = [{ sequence = YHRE, count = 6, region { shape = sphere, radius = 16 } }]");
        double[] sigma = {6.46, 6.08, 6.56, 5.92};
        double[] lambda = {0.977461, 0.466367, 0.730762, 0.000694};
        double[] charge = {1, 0.5, 1, -2};
        double coupling = 332.06371 / (5321.0 / 300 + 233.76 - 0.9297 * 300 + 1.417e-3 * 9e4 - 8.292e-7 * 27e6);
        double kappa = Math.sqrt(8 * Math.PI * coupling / (0.0019872067 * 300) * 0.1 * 6.02214076e-4);
        double[][] at =
                Fixtures.positions(job.model(), Fixtures.cells(job, "1x1x1").state());
        double pair = 0;
        double coulomb = 0;
        for (int i = 0; i < 24; i++) {
            for (int j = i + (i % 4 == 3 ? 1 : 2); j < 24; j++) {
                double r = Math.hypot(Math.hypot(at[0][i] - at[0][j], at[1][i] - at[1][j]), at[2][i] - at[2][j]);
                double s = (sigma[i % 4] + sigma[j % 4]) / 2;
                double l = (lambda[i % 4] + lambda[j % 4]) / 2;
                DoubleUnaryOperator lj = d -> 0.8 * (Math.pow(s / d, 12) - Math.pow(s / d, 6));
                pair += r > 20
                        ? 0
                        : (r < Math.pow(2, 1.0 / 6) * s ? lj.applyAsDouble(r) + 0.2 * (1 - l) : l * lj.applyAsDouble(r))
                                - l * lj.applyAsDouble(20);
                coulomb += coupling
                        * charge[i % 4]
                        * charge[j % 4]
                        * (Math.exp(-kappa * r) / r - Math.exp(-kappa * 40) / 40);
            }
        }

        assertThat(Fixtures.energies(job).pair()).isCloseTo(pair, withinPercentage(1e-3));
        assertThat(Fixtures.energies(job).coulomb()).isCloseTo(coulomb, withinPercentage(1e-3));
        assertThat(job.model().mass(job.model().population().all()))
                .isCloseTo(6 * (163.18 + 137.14 + 156.19 + 129.11 + 18), within(1e-9));
    }

    @Test
    void theForceFieldGivesEveryBeadItsChargeAndYieldsToTheUsersKeys() throws IOException {
        String chain = PROTEIN + "system.molecules = [{ sequence = GHKEHG }]\n";
        Job retyped = Fixtures.still(chain + "system.build = [{ retype { types = [E], type = K } }]");
        Path first = write(Fixtures.still(chain), "first.data");
        String again = PROTEIN + "system.box = null\n";
        Path second = write(Fixtures.still(again + Fixtures.file(first)), "second.data");

        assertThat(Fixtures.energies(retyped).coulomb())
                .isEqualTo(Fixtures.energies(Fixtures.still(chain.replace("GHKE", "GHKK")))
                        .coulomb());
        assertThat(Fixtures.energies(Fixtures.still(again + Fixtures.file(second) + "forcefield.ph = 8"))
                        .coulomb())
                .isCloseTo(
                        Fixtures.energies(Fixtures.still(chain + "forcefield.ph = 8"))
                                .coulomb(),
                        withinPercentage(1e-3));
        assertThat(Fixtures.energies(Fixtures.still(chain + "pair.lambda = 0")).pair())
                .as("with no attraction")
                .isNotNegative();
        assertThat(Fixtures.energies(
                                Fixtures.still(chain + "pair.coefficients = [{ types = [K, K], lambda = 0.179021 }]"))
                        .pair())
                .isEqualTo(Fixtures.energies(Fixtures.still(chain)).pair());
    }

    @Test
    void aMoleculeAcrossTheBoundaryKeepsOneIdInEachCopy() throws IOException {
        Path dimer = Files.writeString(
                folder.resolve("dimer.data"),
                "A dimer\n\n2 atoms\n1 bonds\n1 atom types\n1 bond types\n0 10 xlo xhi\n0 10 ylo yhi\n0 10 zlo zhi\n\nAtoms # bond\n\n1 1 1 9.5 5 5\n2 1 1 0.5 5 5\n\nBonds\n\n1 1 1 2\n");
        Particles all = Fixtures.cells(
                        Fixtures.still(
                                Fixtures.file(dimer)
                                        + "system.replicate = [3, 1, 1], pair.style = none, bond { style = harmonic, k = 1, r0 = 1 }"),
                        "1x1x1")
                .state();

        assertThat(IntStream.range(0, 6).map(slot -> Connectivity.molecule(all.links[slot])))
                .containsExactly(1, 3, 2, 1, 3, 2);
    }

    @Test
    void aFastaFileGivesAllItsRecordsOrTheNamedOne() throws IOException {
        Path fasta =
                Files.writeString(folder.resolve("two.fasta"), ">sp|P1|ONE first\r\ngsg\r\nKK*\r\n\r\n>two\r\nDDE\r\n");
        String entry = PROTEIN + "system.molecules = [{ count = 2, fasta = " + ConfigUtil.quoteString(fasta.toString());

        assertThat(Fixtures.still(entry + " }]").model().particles()).isEqualTo(16);
        assertThat(Fixtures.still(entry + ", name = P1 }]").model().particles()).isEqualTo(10);
        assertThatThrownBy(() -> Fixtures.still(entry + ", name = P2 }]")).hasMessageContaining("'sp|P1|ONE', 'two'");
        assertThatThrownBy(() -> Fixtures.still(PROTEIN + "system.molecules = [{ sequence = GSXG }]"))
                .hasMessageContaining("'X' at position 3");
    }

    @Test
    void chargesNeedAStyleOrToBeIgnored() {
        assertThatThrownBy(() -> Fixtures.still(MOLECULES + "coulomb = null"))
                .hasMessageContainingAll("coulomb.style is missing", "ignore");
        assertThat(Fixtures.energies(Fixtures.still(MOLECULES + "coulomb.style = ignore"))
                        .coulomb())
                .isZero();
    }

    @Test
    void copiesAndADataFileKeepEveryTerm() throws IOException {
        Energies one = Fixtures.energies(Fixtures.still(MOLECULES));
        Job four = Fixtures.still(MOLECULES + "system.replicate = [2, 1, 2]");
        Path written = write(four, "four.data");
        Energies read = Fixtures.energies(Fixtures.still(MOLECULES + Fixtures.file(written)));

        Stream.<ToDoubleFunction<Energies>>of(
                        Energies::pair,
                        Energies::coulomb,
                        Energies::bond,
                        Energies::angle,
                        Energies::dihedral,
                        Energies::improper)
                .forEach(term -> assertThat(term.applyAsDouble(read))
                        .isNotZero()
                        .isCloseTo(4 * term.applyAsDouble(one), withinPercentage(1e-4)));
    }

    private Path write(Job job, String name) throws IOException {
        try (LammpsDataWriter writer = new LammpsDataWriter(job.model(), folder);
                FileChannel file =
                        FileChannel.open(folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            writer.begin(file, 0);
            writer.format(file, Fixtures.cells(job, "2x2x1").state()).write();
            writer.end(file);
        }
        return folder.resolve(name);
    }
}
