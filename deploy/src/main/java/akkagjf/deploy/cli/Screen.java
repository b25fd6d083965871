package akkagjf.deploy.cli;

import akkagjf.deploy.console.Terminal;
import akkagjf.engine.io.output.RunFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.lang3.ArrayUtils;

/** Copies what a script prints to standard output. */
final class Screen {
    private final Path file;
    private long shown;

    /** Starts after so many bytes. */
    Screen(Path folder, long shown) {
        file = folder.resolve(RunFiles.SCREEN);
        this.shown = shown;
    }

    /** Starts after what is there. */
    static Screen atEnd(Path folder) {
        return new Screen(folder, folder.resolve(RunFiles.SCREEN).toFile().length());
    }

    /** Shows the whole lines that have come. */
    void show() throws IOException {
        if (file.toFile().length() <= shown) {
            return;
        }
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(shown);
            byte[] fresh = in.readAllBytes();
            int length = ArrayUtils.lastIndexOf(fresh, (byte) '\n') + 1;
            new String(fresh, 0, length, StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> Terminal.plain(line.replace('\t', ' ')))
                    .forEach(System.out::println);
            shown += length;
        }
    }
}
