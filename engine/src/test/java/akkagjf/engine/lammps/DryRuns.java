package akkagjf.engine.lammps;

import akkagjf.engine.Fixtures;
import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Scripts from text, gone through without their steps. */
final class DryRuns {
    static final String LIQUID = """
            lattice fcc 0.8
            region box block 0 3 0 3 0 3
            create_box 2 box
            create_atoms 1 box
            mass * 1
            pair_style lj/cut 2
            pair_coeff * * 1 1
            """;

    private DryRuns() {}

    static Scripts.Findings check(Path folder, String text) throws IOException {
        Path file = Files.writeString(folder.resolve("in.test"), text);
        return Scripts.check(Fixtures.settings("script.file = " + ConfigUtil.quoteString(file.toString())));
    }
}
