package akkagjf.engine.domain.cell;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.engine.Fixtures;
import akkagjf.engine.forces.pair.PairTerms;
import akkagjf.engine.kernel.Kernels;
import akkagjf.engine.spi.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarmUpTest {
    /** A clump that blows up at every spacing would leave the kernels as cold as they were. */
    @ParameterizedTest
    @ValueSource(strings = {"lj-32000", "kob-andersen", "kremer-grest", "paper-liquid", "argon"})
    void theExamplesGetThroughSomeSteps(String example) throws IOException {
        Model model = Fixtures.job(Files.readString(Path.of("../examples", example + ".conf")))
                .model();
        assertThat(WarmUp.stableSpacing(model, PairTerms.of(model), Kernels.SCALAR))
                .isPresent();
    }
}
