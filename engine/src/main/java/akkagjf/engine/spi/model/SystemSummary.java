package akkagjf.engine.spi.model;

import akkagjf.engine.core.failure.Words;
import akkagjf.engine.core.keys.KeyException;
import akkagjf.engine.core.particles.Column;
import akkagjf.engine.core.space.Boundary;
import akkagjf.engine.core.space.Box;
import akkagjf.engine.core.space.Extent;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the starting configuration consists of, without the particles themselves.
 *
 * @param masses for each type; zero where the file gives none
 * @param linked whether particles carry molecule ids, charges or bonded terms
 * @param history a digest of the file's velocities, or zero. It keeps a run from repeating the noise of the one that
 *     wrote the file.
 */
public record SystemSummary(
        Box box,
        List<String> types,
        List<Long> counts,
        List<Double> masses,
        boolean linked,
        Tally bonds,
        Tally angles,
        long history,
        Tally dihedrals,
        Tally impropers,
        Charges charges,
        Optional<Spheres> spheres) {
    public static final int MAX_TYPES = 256;

    /** The kinds of bonded term, as run files name them. */
    public static final List<String> TERMS = List.of("bond", "angle", "dihedral", "improper");

    /** Ids are positive {@code int}s. */
    public static final long MAX_PARTICLES = Integer.MAX_VALUE - 1L;

    /** One without dihedrals, impropers or charges. */
    public SystemSummary(
            Box box,
            List<String> types,
            List<Long> counts,
            List<Double> masses,
            boolean linked,
            Tally bonds,
            Tally angles,
            long history) {
        this(
                box,
                types,
                counts,
                masses,
                linked,
                bonds,
                angles,
                history,
                Tally.NONE,
                Tally.NONE,
                Charges.NONE,
                Optional.empty());
    }

    public SystemSummary withTorsions(Tally newDihedrals, Tally newImpropers) {
        return new SystemSummary(
                box,
                types,
                counts,
                masses,
                linked,
                bonds,
                angles,
                history,
                newDihedrals,
                newImpropers,
                charges,
                spheres);
    }

    public SystemSummary with(Charges newCharges) {
        return new SystemSummary(
                box,
                types,
                counts,
                masses,
                linked || newCharges.count > 0,
                bonds,
                angles,
                history,
                dihedrals,
                impropers,
                newCharges,
                spheres);
    }

    public SystemSummary with(Optional<Spheres> newSpheres, List<Double> newMasses) {
        return new SystemSummary(
                box,
                types,
                counts,
                newMasses,
                linked,
                bonds,
                angles,
                history,
                dihedrals,
                impropers,
                charges,
                newSpheres);
    }

    /** Those of {@link Column#OF_SPHERES} that its particles have. */
    public List<Column> sphereColumns() {
        return Column.OF_SPHERES.stream()
                .filter(column -> spheres.filter(own -> own.columns.contains(column.name()))
                        .isPresent())
                .toList();
    }

    /** Whether the masses differ within some type, so that {@link #masses} are means. */
    public boolean hasUnequalMasses() {
        return spheres.isPresent() && spheres.get().unequalMasses;
    }

    /** What its particles have beyond points: the names of their columns, and the range of their diameters. */
    public record Spheres(List<String> columns, double smallest, double largest, boolean unequalMasses) {}

    public SystemSummary with(Box newBox, long newHistory) {
        return new SystemSummary(
                newBox,
                types,
                counts,
                masses,
                linked,
                bonds,
                angles,
                newHistory,
                dihedrals,
                impropers,
                charges,
                spheres);
    }

    /** The tally of "bond", "angle", "dihedral" or "improper". */
    public Tally tally(String kind) {
        return List.of(bonds, angles, dihedrals, impropers).get(TERMS.indexOf(kind));
    }

    /** How many particles have a charge, the least and the greatest size of one, their sum, and that of their squares. An older checkpoint lacks the sums. */
    public record Charges(
            long count, double weakest, double strongest, Optional<Double> net, Optional<Double> squares) {
        public static final Charges NONE = new Charges(0, 0, 0);

        public Charges(long count, double weakest, double strongest) {
            this(count, weakest, strongest, Optional.empty(), Optional.empty());
        }

        /** At its most, if it is not known. */
        public double meanSquare() {
            return squares.map(sum -> sum / (double) count).orElse(strongest * strongest);
        }
    }

    /** How many terms of a kind there are, and of how many types. */
    public record Tally(long count, int types) {
        public static final Tally NONE = new Tally(0, 0);

        public Tally times(int copies) {
            return new Tally(count * copies, types);
        }
    }

    /** Whether another one could be of the same configuration. Checkpoints of format 1 have no history. */
    public boolean isLike(SystemSummary other) {
        return IntStream.range(0, 3).allMatch(axis -> box.length(axis) == other.box.length(axis))
                && List.of(types, counts, masses, bonds, angles, spheres)
                        .equals(List.of(
                                other.types, other.counts, other.masses, other.bonds, other.angles, other.spheres))
                && (history == 0 || history == other.history);
    }

    /** A later box with its growing axes as they were at the start. */
    public Box beforeGrowth(Box later) {
        Box result = later;
        for (int axis = 0; axis < 3; axis++) {
            if (later.boundary(axis) == Boundary.GROWING) {
                result = result.with(axis, Extent.ended(Boundary.GROWING, box.origin(axis), box.length(axis), 0));
            }
        }
        return result;
    }

    public long particles() {
        return counts.stream().mapToLong(Long::longValue).sum();
    }

    /** The place among some types of the one that a key names. It may differ in letter case where that is unambiguous. */
    public static int typeNamed(String key, String name, List<String> types) {
        int exact = types.indexOf(name);
        if (exact >= 0) {
            return exact;
        }
        int[] alike = IntStream.range(0, types.size())
                .filter(type -> types.get(type).equalsIgnoreCase(name))
                .toArray();
        if (alike.length != 1) {
            throw new KeyException(
                    key,
                    "names the type " + Words.quoted(name) + ", which the system does not have. Its types are "
                            + String.join(", ", types) + ".");
        }
        return alike[0];
    }
}
