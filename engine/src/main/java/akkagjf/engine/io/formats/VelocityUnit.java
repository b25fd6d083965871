package akkagjf.engine.io.formats;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.spi.model.Units;
import java.util.Optional;
import java.util.stream.Stream;

/** What {@code velo_unit} can say on the comment line of an XYZ frame. */
enum VelocityUnit {
    PER_FEMTOSECOND("Angstrom/fs", Units.REAL),
    PER_PICOSECOND("Angstrom/ps", Units.METAL);

    final String label;
    private final Units units;

    VelocityUnit(String label, Units units) {
        this.label = label;
        this.units = units;
    }

    static VelocityUnit of(Units units) {
        return units == Units.REAL ? PER_FEMTOSECOND : PER_PICOSECOND;
    }

    /** The factor that brings a frame's velocities into the run's units. */
    static double factor(TextFile file, XyzHeader header, ReadOptions options) {
        Units run = options.units();
        Optional<String> stated = header.value("velo_unit");
        if (stated.isEmpty() && run == Units.METAL && header.value("units").isEmpty()) {
            options.warnings()
                    .accept(file.place()
                            + ": the velocities are read in Å/ps, the unit of metal runs, but QUIP and other programs write Å/fs."
                            + " Say which by adding velo_unit=Angstrom/ps or velo_unit=Angstrom/fs to this line.");
        }
        if (stated.isEmpty()) {
            return 1;
        }
        VelocityUnit unit = Stream.of(values())
                .filter(each -> each.label.equalsIgnoreCase(stated.get().replaceFirst("(?i)^(Å|A|Ang)/", "Angstrom/")))
                .findFirst()
                .orElseThrow(() -> file.error("velo_unit cannot be " + Words.quoted(stated.get())
                        + ". Choose from Angstrom/fs and Angstrom/ps."));
        if (!run.isAtomic() && header.value("units").isEmpty()) {
            StatedUnits.compare(file, unit.units.label(), run, options.warnings());
        }
        return !run.isAtomic() ? 1 : run.picoseconds / unit.units.picoseconds;
    }
}
