package akkagjf.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows the advice that the command line gives. In a row, $ is a run file and @ a folder, with a finished run in @/old. */
class CommandAdviceTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        run $ --out @/old                                | replace it with --force          | run $ --out @/old --force
        run $ --out @/old                                | Choose another folder with --out | run $ --out @/new
        run $ --out @/old --force --continue             | Give one of them                 | run $ --out @/old --continue
        run $ --out @/old --continue --set seed=2        | gjf resume                       | resume @/old
        run $ --out $/below                              | Choose one that you can write to | run $ --out @/new
        run $ --out @/new --cells 2x2                    | as in 2x2x1                      | run $ --out @/new --cells 2x2x1
        run $ --out @/new --var t=1                      | Use --set KEY=VALUE              | run $ --out @/new --set thermostat.temperature=1
        run $ --out @/new --set stages.1.steps=4         | The run has no stages            | run $ --out @/new --set run.steps=4
        resume @                                         | Name the output folder of a run  | resume @/old
        resume @/old --set run.steps=1                   | Set run.steps to at least that   | resume @/old --set run.steps=4
        resume @/old --set run.dt=0.001                  | --set run.steps=1004             | resume @/old --set run.dt=0.001 --set run.steps=1004
        resume @/old --set seed=2                        | with system.file =               | run $ --out @/new --set seed=2,system{lattice=null,file=old/checkpoint.gjf}
        report @                                         | Name the output folder of a run  | report @/old
        export @/old @/state.pdb                         | Let it end in .data              | export @/old @/state.data
        export @/old @/old/final.xyz                     | Choose another name              | export @/old @/old/last.xyz
        init $                                           | Choose another name              | init @/other.conf
        sweep $ --out @/new --vary seed=1 --vary seed=2  | Check the --vary options         | sweep $ --out @/new --vary seed=1,2
        sweep $ --out @/old --vary seed=1,2              | replace it with --force          | sweep $ --out @/old --vary seed=1,2 --force
        """)
    void theCommandThatAnErrorAdvisesWorks(String refused, String advice, String cured) throws IOException {
        Files.writeString(folder.resolve("run.conf"), """
        system.lattice { kind = fcc, cells = [4, 4, 4], density = 0.8 }, pair { style = lj, cutoff = 2 }
        thermostat { temperature = 1, friction = 1 }, run { dt = 0.005, steps = 4 }
        """);
        Cli.ok(words("run $ --out @/old --threads 1"));
        Cli error = Cli.run(words(refused));
        assertThat(error.status()).as(error.err()).isEqualTo(2);
        assertThat(error.err()).contains(advice);
        Cli.ok(words(cured));
    }

    private Object[] words(String command) {
        return Stream.of(StringUtils.split(command))
                .map(word -> word.replace("$", "@/run.conf")
                        .replace("@", folder.toString())
                        .replace(
                                "old/checkpoint.gjf",
                                ConfigUtil.quoteString(
                                        folder.resolve("old/checkpoint.gjf").toString())))
                .toArray();
    }
}
