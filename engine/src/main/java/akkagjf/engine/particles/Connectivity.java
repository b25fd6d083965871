package akkagjf.engine.particles;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The topology record of one particle: its molecule, and every bond and angle that it is part of. A record is an
 * immutable {@code int[]} that travels with the particle, so no table of all bonds exists anywhere.
 *
 * <pre>molecule, bond count, (type, partner id) per bond, (type, end id, centre id, end id) per angle</pre>
 */
public final class Connectivity {
    public static final int FIRST_BOND = 2;
    public static final int BOND_SIZE = 2;
    public static final int ANGLE_SIZE = 4;

    private Connectivity() {}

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

    /** A record with other ids. A bond or an angle is dropped if one of its ids becomes {@link Particles#VACANT}. */
    public static int[] renumbered(int[] links, int molecule, IntUnaryOperator newId) {
        int[] result = alone(molecule);
        for (int at = FIRST_BOND; at < firstAngle(links); at += BOND_SIZE) {
            int partner = newId.applyAsInt(links[at + 1]);
            result = partner == Particles.VACANT ? result : withBond(result, links[at], partner);
        }
        for (int at = firstAngle(links); at < links.length; at += ANGLE_SIZE) {
            int[] ids = Arrays.stream(links, at + 1, at + ANGLE_SIZE)
                    .map(newId)
                    .filter(id -> id != Particles.VACANT)
                    .toArray();
            result = ids.length < 3 ? result : withAngle(result, links[at], ids[0], ids[1], ids[2]);
        }
        return result;
    }

    public static int molecule(int[] links) {
        return links[0];
    }

    public static int bonds(int[] links) {
        return links[1];
    }

    /** Where the bonds end and the angles begin. */
    public static int firstAngle(int[] links) {
        return FIRST_BOND + BOND_SIZE * bonds(links);
    }

    public static boolean isBonded(int[] links, int partner) {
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
        int[] longer = Arrays.copyOf(links, links.length + ANGLE_SIZE);
        System.arraycopy(new int[] {type, first, centre, last}, 0, longer, links.length, ANGLE_SIZE);
        return longer;
    }
}
