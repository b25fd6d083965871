package akkagjf.engine.core.topology;

import akkagjf.engine.core.particles.Particles;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The topology record of one particle: its molecule, and every bonded term that it is part of. A record is an
 * immutable {@code int[]} that travels with the particle, so no table of all bonds exists anywhere.
 *
 * <pre>molecule, bond count, (type, partner id) per bond, (type, end id, centre id, end id) per angle, notes</pre>
 *
 * A note has six numbers, of which the first says what it is. If there are notes, the bond count has the number of
 * angles plus one in its upper half.
 */
public final class Connectivity {
    public static final int FIRST_BOND = 2;
    public static final int BOND_SIZE = 2;
    public static final int ANGLE_SIZE = 4;

    public static final int NOTE_SIZE = 6;

    /** A note with a type and four ids. */
    public static final int DIHEDRAL = 1;

    public static final int IMPROPER = 2;

    /** A note with a number of bonds, 2 or 3, and up to four ids that are so far away by the shortest path. */
    public static final int NEAR = 3;

    private static final int HALF = 16;

    private Connectivity() {}

    /** Where the angles end and the notes begin. */
    public static int firstNote(int[] links) {
        return links[1] >>> HALF == 0 ? links.length : firstAngle(links) + ANGLE_SIZE * ((links[1] >>> HALF) - 1);
    }

    public static int angles(int[] links) {
        return (firstNote(links) - firstAngle(links)) / ANGLE_SIZE;
    }

    /** Where the notes of one sort begin. */
    public static IntStream notes(int[] links, int sort) {
        return IntStream.iterate(firstNote(links), at -> at < links.length, at -> at + NOTE_SIZE)
                .filter(at -> links[at] == sort);
    }

    public static int[] withNote(int[] links, int sort, int... values) {
        int[] longer = Arrays.copyOf(links, links.length + NOTE_SIZE);
        longer[1] = bonds(links) | (angles(links) + 1) << HALF;
        longer[links.length] = sort;
        System.arraycopy(values, 0, longer, links.length + 1, values.length);
        return longer;
    }

    /** How many bonds lie between a particle and another, if its record says so; otherwise 0. */
    public static int bondsTo(int[] links, int partner) {
        if (isBonded(links, partner)) {
            return 1;
        }
        for (int at = firstNote(links); at < links.length; at += NOTE_SIZE) {
            if (links[at] == NEAR
                    && (links[at + 2] == partner
                            || links[at + 3] == partner
                            || links[at + 4] == partner
                            || links[at + 5] == partner)) {
                return links[at + 1];
            }
        }
        return 0;
    }

    /** The record of a particle without bonds or angles. */
    public static int[] alone(int molecule) {
        return new int[] {molecule, 0};
    }

    /**
     * The record of a bead in a chain of consecutive ids.
     *
     * @param place counted from 0
     * @param angleType negative for no angles
     */
    public static int[] inChain(int molecule, int id, int place, int length, int bondType, int angleType) {
        int[] links = alone(molecule);
        links = place > 0 ? withBond(links, bondType, id - 1) : links;
        links = place < length - 1 ? withBond(links, bondType, id + 1) : links;
        for (int centre = Math.max(1, place - 1);
                angleType >= 0 && centre <= Math.min(length - 2, place + 1);
                centre++) {
            int centreId = id + centre - place;
            links = withAngle(links, angleType, centreId - 1, centreId, centreId + 1);
        }
        return links;
    }

    /** A record without its notes of who is two or three bonds away, which depend on a run's weights. */
    public static int[] withoutNear(int[] links) {
        return firstNote(links) < links.length && notes(links, NEAR).findAny().isPresent()
                ? renumbered(links, molecule(links), id -> id)
                : links;
    }

    /** A record with other ids. A term is dropped if one of its ids becomes {@link Particles#VACANT}. */
    public static int[] renumbered(int[] links, int molecule, IntUnaryOperator newId) {
        int[] result = alone(molecule);
        for (int at = FIRST_BOND; at < firstAngle(links); at += BOND_SIZE) {
            int partner = newId.applyAsInt(links[at + 1]);
            result = partner == Particles.VACANT ? result : withBond(result, links[at], partner);
        }
        for (int at = firstAngle(links); at < firstNote(links); at += ANGLE_SIZE) {
            int[] ids = Arrays.stream(links, at + 1, at + ANGLE_SIZE)
                    .map(newId)
                    .filter(id -> id != Particles.VACANT)
                    .toArray();
            result = ids.length < 3 ? result : withAngle(result, links[at], ids[0], ids[1], ids[2]);
        }
        for (int at = firstNote(links); at < links.length; at += NOTE_SIZE) {
            if (links[at] == DIHEDRAL || links[at] == IMPROPER) {
                int[] ids = Arrays.stream(links, at + 2, at + NOTE_SIZE)
                        .map(newId)
                        .filter(id -> id != Particles.VACANT)
                        .toArray();
                result = ids.length < 4
                        ? result
                        : withNote(result, links[at], links[at + 1], ids[0], ids[1], ids[2], ids[3]);
            }
        }
        return result;
    }

    public static int molecule(int[] links) {
        return links[0];
    }

    public static int bonds(int[] links) {
        return links[1] & (1 << HALF) - 1;
    }

    /** Where the bonds end and the angles begin. */
    public static int firstAngle(int[] links) {
        return FIRST_BOND + BOND_SIZE * bonds(links);
    }

    /** The ids at the other ends of its bonds. */
    public static IntStream partners(int[] links) {
        return IntStream.range(0, bonds(links)).map(bond -> links[FIRST_BOND + BOND_SIZE * bond + 1]);
    }

    private static boolean isBonded(int[] links, int partner) {
        for (int at = FIRST_BOND; at < firstAngle(links); at += BOND_SIZE) {
            if (links[at + 1] == partner) {
                return true;
            }
        }
        return false;
    }

    public static int[] withBond(int[] links, int type, int partner) {
        int at = firstAngle(links);
        int[] longer = Arrays.copyOf(links, links.length + BOND_SIZE);
        System.arraycopy(links, at, longer, at + BOND_SIZE, links.length - at);
        longer[1]++;
        longer[at] = type;
        longer[at + 1] = partner;
        return longer;
    }

    public static int[] withAngle(int[] links, int type, int first, int centre, int last) {
        int at = firstNote(links);
        int[] longer = Arrays.copyOf(links, links.length + ANGLE_SIZE);
        System.arraycopy(links, at, longer, at + ANGLE_SIZE, links.length - at);
        System.arraycopy(new int[] {type, first, centre, last}, 0, longer, at, ANGLE_SIZE);
        longer[1] += links[1] >>> HALF == 0 ? 0 : 1 << HALF;
        return longer;
    }
}
