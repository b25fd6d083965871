package akkagjf.engine.io.formats;

import static java.util.Objects.requireNonNull;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.domain.start.Configuration;
import akkagjf.engine.spi.model.HeapEstimate;
import akkagjf.engine.spi.model.SystemSummary;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads one frame of an extended XYZ file. */
final class XyzReader {
    /** Columns that hold results, or repeat what another one says, and so cannot change a run. */
    private static final Pattern HARMLESS = Pattern.compile(
            "(.*_)?(species|element|type|forces?|energy|energies|stress|stresses|virials?|momenta|colou?r|radius)");

    private final TextFile file;
    private final ParticleRecords records;

    /** For each name, in order of appearance: its number, its count and its mass. */
    private final Map<String, Kind> kinds = new HashMap<>();

    private static final class Kind {
        int number;
        long count;
        double mass;
    }

    private XyzReader(TextFile file, ParticleRecords records) {
        this.file = file;
        this.records = records;
    }

    static Configuration read(TextFile file, ParticleRecords records, ReadOptions options) {
        long frame = options.frame();
        if (frame < 0) {
            try (TextFile again = TextFile.open(file.path())) {
                frame += skipFrames(again, Long.MAX_VALUE);
            }
        }
        long skipped = skipFrames(file, frame);
        Fields count = Fields.next(file);
        if (frame < 0 || count == null) {
            throw new BadInputException(file.path() + " has no frame " + options.frame()
                    + (frame < 0 ? "" : ", only " + skipped + " frames")
                    + ". In system.frame the first is 0 and the last is -1.");
        }
        return new XyzReader(file, records).readFrame(announced(file, count), options);
    }

    private static long skipFrames(TextFile file, long most) {
        long frames = 0;
        for (; frames < most; frames++) {
            Fields first = Fields.next(file);
            if (first == null) {
                break;
            }
            int count = announced(file, first);
            commentLine(file);
            for (int found = 0; found < count; found++) {
                row(file, count, found);
            }
        }
        return frames;
    }

    /** The line may be blank, but a blank line may also have slipped in before it. No particle's row has an '='. */
    private static String commentLine(TextFile file) {
        String line = Objects.requireNonNullElse(file.next(), "");
        String following = line.isBlank() ? file.next() : null;
        if (following != null && !following.matches("[^#]*=.*")) {
            file.unread(following);
            return line;
        }
        return following != null ? following : line;
    }

    private static int announced(TextFile file, Fields first) {
        if (first.size() != 1 || !first.isNumber(0)) {
            throw file.error(
                    "a frame must start with its number of particles, but this line is " + Words.quoted(first.phrase(0))
                            + ". Check the count of the frame before, and that its comment line is there.");
        }
        HeapEstimate.checkCount(first.number(0), file.place());
        return first.whole(0, "the number of particles", 1, SystemSummary.MAX_PARTICLES);
    }

    private static Fields row(TextFile file, int announced, int found) {
        Fields row = Fields.next(file);
        if (row == null || (row.size() == 1 && row.isNumber(0))) {
            throw file.error(announced + " particles were announced and " + found
                    + " found. Complete the file, correct the count, or choose a whole frame with system.frame.");
        }
        return row;
    }

    private Configuration readFrame(int count, ReadOptions options) {
        XyzHeader header = new XyzHeader(file, commentLine(file));
        header.checkPeriodic(!options.boundaries().isEmpty());
        Box box = options.chooseBox(file, header.box());
        Layout layout = new Layout(header);
        records.columns = List.copyOf(layout.ofSpheres.keySet());
        if (layout.position < 0) {
            throw file.error("Properties has no positions. Add pos:R:3.");
        }
        if (layout.velocity < 0 && header.column(3, "momenta") >= 0) {
            options.warnings()
                    .accept(file.place()
                            + ": momenta are not read, so velocities are drawn. Give a velo column to set them.");
        }
        header.value("units")
                .ifPresent(
                        units -> StatedUnits.compareTitle(file, "units " + units, options.units(), options.warnings()));
        List<String> unread = header.unused().stream()
                .filter(HARMLESS.asMatchPredicate().negate())
                .map(Words::quoted)
                .toList();
        if (!unread.isEmpty()) {
            options.warnings()
                    .accept(file.place() + ": nothing here can use the columns " + String.join(", ", unread)
                            + ", so the run goes without what they say.");
        }
        double velocityFactor = layout.velocity < 0 ? 1 : VelocityUnit.factor(file, header, options);
        for (int found = 0; found < count; found++) {
            Fields row = row(file, count, found);
            if (row.size() < header.width() || (row.size() > header.width() && header.declaresColumns())) {
                throw file.error(
                        "the line has " + row.size() + " values separated by spaces, but the frame's columns number "
                                + header.width() + ". Correct the line or Properties.");
            }
            readParticle(row, layout, found + 1, velocityFactor);
        }
        List<String> names = kinds.keySet().stream()
                .sorted(Comparator.comparingInt(
                                (String name) -> name.matches("\\d+") ? name.length() : Integer.MAX_VALUE)
                        .thenComparing(name -> name))
                .toList();
        List<Kind> sorted =
                names.stream().map(name -> requireNonNull(kinds.get(name))).toList();
        int[] order = new int[names.size()];
        IntStream.range(0, order.length).forEach(type -> order[sorted.get(type).number] = type);
        SystemSummary system = new SystemSummary(
                box,
                names,
                sorted.stream().map(kind -> kind.count).toList(),
                sorted.stream().map(kind -> kind.mass).toList(),
                records.isCharged(),
                SystemSummary.Tally.NONE,
                SystemSummary.Tally.NONE,
                records.history());
        return records.finish(system, layout.velocity >= 0, type -> order[type], Configuration.Extras.NONE);
    }

    private void readParticle(Fields row, Layout layout, int ordinal, double velocityFactor) {
        int id = layout.id < 0 ? ordinal : row.id(layout.id);

        if (Arrays.stream(layout.movable).anyMatch(column -> !row.word(column).matches("(?i)t|true|1"))) {
            throw file.error(
                    "particle " + id
                            + " is held fixed by move_mask or selective_dynamics, which is not read. Remove the column, and freeze a group in the run file.");
        }
        Kind kind = kind(
                layout.name >= 0
                        ? row.word(layout.name)
                        : layout.element < 0
                                ? "A"
                                : Elements.SYMBOLS.get(row.whole(layout.element, "Z", 0, Elements.SYMBOLS.size() - 1)));
        double mass = layout.mass < 0 ? 0 : row.number(layout.mass);
        if ((kind.count++ > 0 && mass != kind.mass && layout.ofSpheres.isEmpty()) || (layout.mass >= 0 && mass <= 0)) {
            throw file.error(
                    "masses must be positive, and equal within a species. Give each mass its own species name.");
        }
        kind.mass = mass;
        double[] position = new double[3];
        int[] image = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            position[axis] = row.number(layout.position + axis);
            image[axis] = layout.image < 0 ? 0 : row.image(layout.image + axis);
        }
        records.atom(id, kind.number, 0, layout.charge < 0 ? 0 : row.number(layout.charge), position, image);
        layout.ofSpheres.forEach((column, first) -> {
            double[] values = row.numbers(first, column.width());
            if (column.equals(Column.DIAMETER) && values[0] < 0) {
                throw file.error("a diameter cannot be negative. Correct the line.");
            }
            records.attribute(id, column, values);
        });
        if (layout.velocity >= 0) {
            records.velocity(
                    id,
                    velocityFactor * row.number(layout.velocity),
                    velocityFactor * row.number(layout.velocity + 1),
                    velocityFactor * row.number(layout.velocity + 2));
        }
    }

    private Kind kind(String name) {
        Kind kind = kinds.get(name);
        if (kind == null) {
            if (kinds.size() == SystemSummary.MAX_TYPES || !TypeNames.isValid(name)) {
                throw file.error("the species " + Words.quoted(name) + " is not allowed. There can be "
                        + SystemSummary.MAX_TYPES + " species, " + TypeNames.RULE);
            }
            kind = new Kind();
            kind.number = kinds.size();
            kinds.put(name, kind);
        }
        return kind;
    }

    /** The first column of each property that is read, or −1. */
    private record Layout(
            int name,
            int element,
            int position,
            int velocity,
            int id,
            int image,
            int mass,
            int charge,
            int[] movable,
            SequencedMap<Column, Integer> ofSpheres) {
        /** They count just if there are diameters. */
        private static SequencedMap<Column, Integer> ofSpheres(XyzHeader header) {
            SequencedMap<Column, Integer> found = new LinkedHashMap<>();
            for (Column column : header.column(1, "diameter") < 0 ? List.<Column>of() : Column.OF_SPHERES) {
                found.put(
                        column,
                        header.column(
                                column.width(),
                                column.name(),
                                column.name() + (column.equals(Column.MASS) ? "es" : "s")));
            }
            found.values().removeIf(first -> first < 0);
            return found;
        }

        Layout(XyzHeader header) {
            this(
                    header.column(1, "type_name", "species", "element", "type"),
                    header.column(1, "z"),
                    header.column(3, "pos", "positions"),
                    header.column(3, "velo", "vel", "velocity", "velocities"),
                    header.column(1, "id"),
                    header.column(3, "image"),
                    header.column(1, "mass", "masses"),
                    header.column(1, "charge", "charges", "initial_charges"),
                    IntStream.concat(header.columns("move_mask"), header.columns("selective_dynamics"))
                            .toArray(),
                    ofSpheres(header));
        }
    }
}
