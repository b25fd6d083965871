package akkagjf.engine.formats;

import akkagjf.engine.model.Units;
import akkagjf.engine.space.Box;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What the run file says about reading a configuration.
 *
 * @param box for a file that has none
 * @param frame counted from 0, or from −1 backwards
 * @param atomStyle of a LAMMPS data file, or empty to go by the file
 */
public record ReadOptions(Optional<Box> box, long frame, String atomStyle, Units units, Consumer<String> warnings) {
    Box chooseBox(TextFile file, Optional<Box> own) {
        if (own.isPresent() && box.isPresent()) {
            warnings.accept(file.path() + " has its own box, so system.box is not used.");
        }
        return own.or(() -> box)
                .orElseThrow(() -> file.error("the file has no box; set system.box, as in system.box = [10, 10, 10]."));
    }
}
