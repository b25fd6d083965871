package akkagjf.engine.io.formats;

import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.Units;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What the run file says about reading a configuration.
 *
 * @param box for a file that has none
 * @param frame counted from 0, or from −1 backwards
 * @param atomStyle of a LAMMPS data file, or empty to go by the file
 * @param boundaries those that the run file gives, or none
 */
public record ReadOptions(
        Optional<Box> box,
        long frame,
        String atomStyle,
        List<Boundary> boundaries,
        Units units,
        Consumer<String> warnings) {
    public static final String BOX_UNUSED = " has its own box, so system.box is not used.";

    /** As in LAMMPS, image flags count just along periodic axes. */
    boolean hasImages(int axis) {
        return boundaries.isEmpty() || boundaries.get(axis) == Boundary.PERIODIC;
    }

    Box chooseBox(TextFile file, Optional<Box> own) {
        if (own.isPresent() && box.isPresent()) {
            warnings.accept(file.path() + BOX_UNUSED);
        }
        return own.or(() -> box)
                .orElseThrow(() -> file.error("the file has no box; set system.box, as in system.box = [10, 10, 10]."));
    }
}
