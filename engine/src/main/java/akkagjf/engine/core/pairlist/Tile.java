package akkagjf.engine.core.pairlist;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The 16 pairs between two clusters, one to a lane. Lane l pairs site l mod 4 of the second cluster with site (l + l/4)
 * mod 4 of the first. Every four lanes thus hold each site of both clusters once, so the same code serves vectors of 4,
 * 8 and 16 lanes. A set of lanes is a 16-bit mask.
 */
public final class Tile {
    public static final int LANES = 16;

    /** The lanes that count each pair once when a cluster meets itself. */
    static final int TRIANGLE = lanesWhere(lane -> first(lane) < second(lane));

    private static final int[] WITH_FIRST = IntStream.range(0, 16)
            .map(sites -> lanesWhere(lane -> (sites >> first(lane) & 1) != 0))
            .toArray();

    private Tile() {}

    public static int first(int lane) {
        return (lane + (lane >> 2)) & 3;
    }

    public static int second(int lane) {
        return lane & 3;
    }

    static int lane(int first, int second) {
        return ((first - second) & 3) << 2 | second;
    }

    /** The lanes whose two sites are in the given 4-bit sets. */
    static int lanes(int firstSites, int secondSites) {
        return WITH_FIRST[firstSites] & secondSites * 0x1111;
    }

    private static int lanesWhere(IntPredicate test) {
        return IntStream.range(0, LANES).filter(test).map(lane -> 1 << lane).sum();
    }
}
