package akkagjf.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellTest {
    @Test
    void foldersAreMadeAndFilesRemovedInsideTheOutputFolderAlone(@TempDir Path folder) throws IOException {
        Path outside = Files.writeString(folder.resolve("kept.txt"), "mine");
        Path script = Files.writeString(folder.resolve("in.shell"), """
                lattice sc 0.1
                region box block 0 2 0 2 0 2
                create_box 1 box
                create_atoms 1 box
                mass 1 1
                run 1
                shell mkdir a a/b
                shell cd a
                print one file one.txt
                print two file two.txt
                shell rm two.txt
                shell cd ../..
                shell rm kept.txt ../kept.txt thermo.csv "%s"
                shell mkdir beside
                run 1
                """.formatted(outside));
        Path out = folder.resolve("out");
        Trial.runHere(script, out);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("kept.txt", "in.shell", "out");
        assertThat(out.resolve("a").toFile().list()).containsExactlyInAnyOrder("b", "one.txt");
        assertThat(out.resolve("thermo.csv")).isNotEmptyFile();
    }
}
