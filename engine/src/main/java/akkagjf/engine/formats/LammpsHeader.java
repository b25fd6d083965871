package akkagjf.engine.formats;

import akkagjf.engine.failure.Words;
import akkagjf.engine.model.HeapEstimate;
import akkagjf.engine.model.Inventory;
import akkagjf.engine.space.Box;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The counts and the box at the top of a LAMMPS data file. */
final class LammpsHeader {
    private static final int MAX_LINK_TYPES = 4096;
    private static final Set<String> UNSUPPORTED =
            Set.of("dihedrals", "impropers", "ellipsoids", "lines", "triangles", "bodies", "crossterms");

    int atoms;
    int bonds;
    int angles;
    int atomTypes;
    int bondTypes;
    int angleTypes;

    private final double[] origin = new double[3];
    private final double[] length = new double[3];

    /** Reads up to the first section, and returns that section's line. */
    @Nullable
    Fields read(TextFile file) {
        String title = Objects.requireNonNullElse(file.next(), "");
        Fields line =
                new Fields(file, title).phrase(0).matches("\\d+ atoms") ? new Fields(file, title) : Fields.next(file);
        // A title may have slipped down behind blank lines or comments.
        line = line != null && !line.isNumber(0) && title.isBlank() ? Fields.next(file) : line;
        for (; line != null && line.word(0).matches("[-+.\\d].*"); line = Fields.next(file)) {
            readLine(file, line);
        }
        if (atoms == 0 || atomTypes == 0) {
            throw file.error(
                    "the header ends without giving the numbers of \"atoms\" and \"atom types\". Add them, after a title of one line.");
        }
        return line;
    }

    Optional<Box> box(TextFile file) {
        long given = Arrays.stream(length).filter(side -> side > 0).count();
        if (given == 1 || given == 2) {
            throw file.error("the header gives just part of the box. Give xlo xhi, ylo yhi and zlo zhi.");
        }
        return given == 0 ? Optional.empty() : Optional.of(new Box(origin, length));
    }

    private void readLine(TextFile file, Fields line) {
        String keyword = line.phrase(1);
        if (line.phrase(2).matches("([xyz])lo \\1hi")) {
            int axis = Box.AXES.indexOf(line.phrase(2).charAt(0));
            origin[axis] = line.number(0);
            length[axis] = line.number(1) - line.number(0);
            if (length[axis] < 1 / Numbers.LARGEST) {
                throw file.error("the upper bound of the box must lie above the lower one. Correct it.");
            }
        } else if (line.phrase(3).matches("xy xz yz|[abc]vec|abc origin")) {
            if (!line.phrase(3).equals("xy xz yz")
                    || line.number(0) != 0
                    || line.number(1) != 0
                    || line.number(2) != 0) {
                throw file.error(
                        "only rectangular boxes are supported, and this one has a tilt. Use an orthogonal box.");
            }
        } else if (UNSUPPORTED.contains(keyword)) {
            if (line.number(0) != 0) {
                throw file.error(keyword + " are not supported. Remove them from the file to run without them.");
            }
        } else {
            readCount(file, line, keyword);
        }
    }

    private void readCount(TextFile file, Fields line, String keyword) {
        String what = "the number of " + keyword;
        switch (keyword) {
            case "atoms" -> {
                HeapEstimate.checkCount(line.number(0), file.place());
                atoms = line.whole(0, what, 1, Inventory.MAX_PARTICLES);
            }
            case "bonds" -> bonds = line.whole(0, what, 0, Integer.MAX_VALUE);
            case "angles" -> angles = line.whole(0, what, 0, Integer.MAX_VALUE);
            case "atom types" -> atomTypes = line.whole(0, what, 1, Inventory.MAX_TYPES);
            case "bond types" -> bondTypes = line.whole(0, what, 0, MAX_LINK_TYPES);
            case "angle types" -> angleTypes = line.whole(0, what, 0, MAX_LINK_TYPES);
            default -> {
                if (!keyword.matches("(dihedral|improper) types|extra \\w+ per atom")) {
                    throw file.error(Words.quoted(line.phrase(0))
                            + " is not a header line of a LAMMPS data file. Correct or remove it.");
                }
            }
        }
    }
}
