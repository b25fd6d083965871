package akkagjf.lammps;

import static akkagjf.lammps.BodiesAgainstLammpsTest.sections;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Energies, forces, pressures, each atom's shares and 100 steps under a long-range sum, beside LAMMPS. */
class EwaldAgainstLammpsTest {
    static Stream<String> cases() throws IOException {
        return sections("charges.txt").keySet().stream();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aScriptGivesWhatItDoesInLammps(String name) throws IOException, InterruptedException {
        BodiesAgainstLammpsTest.assertAgrees("charges.txt", name);
    }
}
