package akkagjf.engine.forces.bonded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akkagjf.engine.Fixtures;
import akkagjf.engine.domain.cell.LockStep;
import akkagjf.engine.input.runfile.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bonds with a particle to a lane, against the plain sum. */
class ChainsTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"style = fene, k = 30, r0 = 1.5", "style = harmonic, k = 100, r0 = 1"})
    void aMeltHasTheScalarBits(String bond) {
        Job job = Fixtures.job(
                "system.lattice { kind = sc, cells = [8, 8, 9], density = 0.85, chain = 8 }, pair.style = wca, bond { "
                        + bond + " }\nthermostat { temperature = 1, friction = 1 }, run { dt = 0.005, steps = 0 }");
        LockStep vector = Fixtures.cells(job, "2x1x1");
        LockStep scalar = Fixtures.scalarCell(job);
        vector.advance(30);
        scalar.advance(30);
        assertThat(vector.forces()).isDeepEqualTo(scalar.forces());
    }

    @ParameterizedTest
    @CsvSource({"0, at the same place", "0.2, overstretched"})
    void aBondThatIsAmissIsNamed(double gap, String fault) throws IOException {
        StringBuilder atoms = new StringBuilder();
        StringBuilder bonds = new StringBuilder();
        for (int id = 1; id <= 16; id++) {
            atoms.append(id + " 1 1 " + (id < 16 ? id : gap == 0 ? 15 : 16.5 + gap) + " 1 1\n");
            bonds.append(id < 16 ? id + " 1 " + id + " " + (id + 1) + "\n" : "");
        }
        Path data = Files.writeString(
                folder.resolve("chain.data"),
                "a chain\n\n16 atoms\n1 atom types\n15 bonds\n1 bond types\n\n0 20 xlo xhi\n0 9 ylo yhi\n0 9 zlo zhi\n\nAtoms # bond\n\n"
                        + atoms + "\nBonds\n\n" + bonds);
        assertThatThrownBy(() -> Fixtures.energies(Fixtures.still(
                        Fixtures.file(data) + "pair.style = none, bond { style = fene, k = 30, r0 = 1.5 }")))
                .hasMessageContainingAll("15 and 16", fault);
    }
}
