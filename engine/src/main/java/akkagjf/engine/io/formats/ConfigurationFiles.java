package akkagjf.engine.io.formats;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.domain.start.Configuration;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Opens a starting file, telling the formats apart by content. */
public final class ConfigurationFiles {
    private ConfigurationFiles() {}

    public static Configuration read(Path path, ReadOptions options) {
        Optional<CheckpointReader> checkpoint = CheckpointReader.of(path);
        if (checkpoint.isPresent()) {
            options.box().ifPresent(_ -> options.warnings().accept(path + ReadOptions.BOX_UNUSED));
            return checkpoint.get().read(path);
        } else if (Files.isDirectory(path)) {
            throw new BadInputException(path + " is a folder. To start from a run in it, name its checkpoint.gjf.");
        }
        boolean xyz = looksLikeXyz(path);
        try (TextFile file = TextFile.open(path)) {
            ParticleRecords records = new ParticleRecords(file, options::hasImages);
            try {
                return xyz
                        ? XyzReader.read(file, records, options)
                        : new LammpsDataReader(file, records, options).read();
            } catch (BadInputException e) {
                records.close();
                throw e;
            }
        }
    }

    /** XYZ starts with a lone count. A data file starts with a free title, and says "N atoms" in its header. */
    private static boolean looksLikeXyz(Path path) {
        try (TextFile file = TextFile.open(path)) {
            Fields first = Fields.next(file);
            if (first == null) {
                throw new BadInputException(path + " is empty. Give an extended XYZ or LAMMPS data file.");
            } else if (first.phrase(0).startsWith("item: ")) {
                throw file.error(
                        "this is a LAMMPS dump, which cannot be read. Use LAMMPS's write_data, or extended XYZ.");
            }
            boolean count = first.size() == 1 && first.isNumber(0);
            Fields line = first;
            for (int nth = 0; nth < 64 && line != null; nth++, line = Fields.next(file)) {
                if (line.isNumber(0)
                        && (count
                                ? line.phrase(1).equals("atom types")
                                : line.phrase(1).equals("atoms"))) {
                    return false;
                }
            }
            if (!count) {
                throw new BadInputException(path
                        + ", line 1: this is neither extended XYZ, which starts with the number of particles alone on a line,"
                        + " nor LAMMPS data, whose header says \"N atoms\". Check the file.");
            }
            return true;
        }
    }
}
