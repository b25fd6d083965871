package akkagjf.engine.input.runfile;

import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.input.keys.Section;
import com.typesafe.config.Config;
import java.util.Collections;
import java.util.List;

/** Reads the dimension and what happens at the ends of each axis. */
final class BoundaryReader {
    private static final List<Boundary> CHOICES = List.of(Boundary.PERIODIC, Boundary.OPEN, Boundary.GROWING);

    private BoundaryReader() {}

    /** All keys of a run or a stage. */
    static Section root(Config keys) {
        Section root = new Section(keys);
        return root.inDimension(dimension(root));
    }

    static int dimension(Section root) {
        return root.has("dimension") ? (int) root.whole("dimension", 2, 3) : 3;
    }

    static List<Boundary> read(Section root) {
        Section system = root.section("system");
        int dimension = dimension(root);
        List<String> words = !system.has("boundary") || !system.isList("boundary")
                ? Collections.nCopies(dimension, system.has("boundary") ? system.text("boundary") : "periodic")
                : system.texts("boundary");
        List<Boundary> given = words.stream()
                .flatMap(word -> CHOICES.stream().filter(each -> each.name().equalsIgnoreCase(word)))
                .toList();
        if (given.size() < words.size() || given.size() < dimension || given.size() > 3) {
            throw system.error(
                    "boundary", "must be periodic, open or growing, or a list of those with one for each axis.");
        }
        return List.of(given.get(0), given.get(1), dimension == 2 ? Boundary.FLAT : given.get(2));
    }
}
