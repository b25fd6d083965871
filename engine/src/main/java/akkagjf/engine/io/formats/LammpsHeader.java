package akkagjf.engine.io.formats;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.Numbers;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The counts and the box at the top of a LAMMPS data file. */
final class LammpsHeader {
    private static final int MAX_LINK_TYPES = 4096;
    private static final Set<String> UNSUPPORTED = Set.of("ellipsoids", "lines", "triangles", "bodies", "crossterms");

    int atoms;
    int bonds;
    int angles;
    int dihedrals;
    int impropers;
    final TypeLabels atomLabels = new TypeLabels("atom");
    final TypeLabels bondLabels = new TypeLabels("bond");
    final TypeLabels angleLabels = new TypeLabels("angle");
    final TypeLabels dihedralLabels = new TypeLabels("dihedral");
    final TypeLabels improperLabels = new TypeLabels("improper");

    private final double[] origin = new double[3];
    private final double[] length = new double[3];

    /** Reads up to the first section, and returns that section's line. */
    @Nullable
    Fields read(TextFile file, ReadOptions options) {
        String title = Objects.requireNonNullElse(file.next(), "");
        StatedUnits.compareTitle(file, title, options.units(), options.warnings());
        Fields line =
                new Fields(file, title).phrase(0).matches("\\d+ atoms") ? new Fields(file, title) : Fields.next(file);
        // A title may have slipped down behind blank lines or comments.
        line = line != null && !line.isNumber(0) && title.isBlank() ? Fields.next(file) : line;
        for (; line != null && line.word(0).matches("[-+.\\d].*"); line = Fields.next(file)) {
            readLine(file, line);
        }
        if (atoms == 0 || atomLabels.count == 0) {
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
        } else if (line.phrase(3).matches("[abc]vec")) {
            int axis = line.phrase(3).charAt(0) - 'a';
            length[axis] = line.number(axis);
            refuseTilt(file, length[axis], line.number((axis + 1) % 3), line.number((axis + 2) % 3));
        } else if (line.phrase(3).equals("abc origin")) {
            Arrays.setAll(origin, line::number);
        } else if (line.phrase(3).equals("xy xz yz")) {
            refuseTilt(file, Math.max(length[0], 1 / Numbers.LARGEST), line.number(0), line.number(1), line.number(2));
        } else if (UNSUPPORTED.contains(keyword)) {
            if (line.number(0) != 0) {
                throw file.error(keyword + " are not supported. Remove them from the file to run without them.");
            }
        } else {
            readCount(file, line, keyword);
        }
    }

    /** A program that has turned a box by right angles leaves tilts of the size of its rounding. */
    private static void refuseTilt(TextFile file, double side, double... tilts) {
        if (side < 1 / Numbers.LARGEST || Arrays.stream(tilts).anyMatch(tilt -> Math.abs(tilt) > 1e-12 * side)) {
            throw file.error(
                    "only rectangular boxes along x, y and z are supported, and this one has a tilt. Use an orthogonal box.");
        }
    }

    private void readCount(TextFile file, Fields line, String keyword) {
        String what = "the number of " + keyword;
        switch (keyword) {
            case "atoms" -> {
                HeapEstimate.checkCount(line.number(0), file.place());
                atoms = line.whole(0, what, 1, SystemSummary.MAX_PARTICLES);
            }
            case "bonds" -> bonds = line.whole(0, what, 0, Integer.MAX_VALUE);
            case "angles" -> angles = line.whole(0, what, 0, Integer.MAX_VALUE);
            case "dihedrals" -> dihedrals = line.whole(0, what, 0, Integer.MAX_VALUE);
            case "impropers" -> impropers = line.whole(0, what, 0, Integer.MAX_VALUE);
            case "dihedral types" -> dihedralLabels.count = line.whole(0, what, 0, MAX_LINK_TYPES);
            case "improper types" -> improperLabels.count = line.whole(0, what, 0, MAX_LINK_TYPES);
            case "atom types" -> atomLabels.count = line.whole(0, what, 1, SystemSummary.MAX_TYPES);
            case "bond types" -> bondLabels.count = line.whole(0, what, 0, MAX_LINK_TYPES);
            case "angle types" -> angleLabels.count = line.whole(0, what, 0, MAX_LINK_TYPES);
            default -> {
                if (!keyword.matches("extra \\w+ per atom")) {
                    throw file.error(Words.quoted(line.phrase(0))
                            + " is not a header line of a LAMMPS data file. Correct or remove it.");
                }
            }
        }
    }
}
