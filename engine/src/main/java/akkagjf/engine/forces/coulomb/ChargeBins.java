package akkagjf.engine.forces.coulomb;

import akkagjf.engine.core.pairlist.Sites;
import akkagjf.engine.core.space.Box;
import java.util.Arrays;

/**
 * Sorts charged sites into bins that are at least a distance wide, the owned ones first. The bins are places in a hash
 * table, so empty space costs nothing. Within a bin the order follows a Z curve, which keeps consecutive sites close.
 */
final class ChargeBins {
    /** A bin is cut into two to this power parts along each axis. */
    private static final int FINE_BITS = 3;

    /** Every third bit, for those of one axis in a place on the curve. */
    private static final int SPREAD = 0b1001001;

    private final Sites sites;
    private final int[] bins = new int[3];

    /** Where in the order each place begins: those of owned sites, and then the same for ghosts. */
    private int[] start = {};

    private int places;
    private long[] keys = {};

    /** The bin that {@link #ranges} are for. */
    private int around;

    /** Pairs of a start and an end in the order. */
    final int[] ranges = new int[2 * 2 * 27];

    private int rangesEnd;

    ChargeBins(Sites sites) {
        this.sites = sites;
    }

    /** Puts the first of some slots into order. */
    void sort(int[] slots, int count, double distance) {
        Box box = sites.box();
        Arrays.setAll(
                bins,
                axis -> axis < box.dimension()
                        ? Math.clamp((long) (box.extent(axis).span() / distance), 1, 1024)
                        : 1);
        places = 2 * Integer.highestOneBit(count + 16);
        start = new int[2 * places + 1];
        keys = keys.length < count ? new long[slots.length] : keys;
        around = -1;
        for (int nth = 0; nth < count; nth++) {
            start[placeOf(slots[nth])]++;
        }
        for (int place = 1; place < start.length; place++) {
            start[place] += start[place - 1];
        }
        for (int nth = 0; nth < count; nth++) {
            keys[--start[placeOf(slots[nth])]] = (long) onCurve(slots[nth]) << Integer.SIZE | slots[nth];
        }
        for (int from = 0, to; from < count; from = to) {
            to = start[placeOf((int) keys[from]) + 1];
            Arrays.sort(keys, from, to);
        }
        for (int nth = 0; nth < count; nth++) {
            slots[nth] = (int) keys[nth];
        }
    }

    /** Fills in the {@link #ranges} that hold all sites near a slot, each once, and returns the end of them. */
    int findAround(int slot) {
        if (bin(slot, 0, 0, 0) != around) {
            around = bin(slot, 0, 0, 0);
            rangesEnd = 0;
            for (int offset = 0; offset < 27; offset++) {
                int place = hash(bin(slot, offset % 3 - 1, offset / 3 % 3 - 1, offset / 9 - 1));
                addRange(place);
                addRange(place + places);
            }
        }
        return rangesEnd;
    }

    private void addRange(int place) {
        boolean wanted = start[place] < start[place + 1];
        for (int at = 0; at < rangesEnd && wanted; at += 2) {
            wanted = ranges[at] != start[place];
        }
        if (wanted) {
            ranges[rangesEnd++] = start[place];
            ranges[rangesEnd++] = start[place + 1];
        }
    }

    private int placeOf(int slot) {
        return hash(bin(slot, 0, 0, 0)) + (slot < sites.owned ? 0 : places);
    }

    private int hash(int bin) {
        return (bin * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(places - 1);
    }

    /** The bin at an offset from a slot's. */
    private int bin(int slot, int dx, int dy, int dz) {
        return (index(slot, 0, dx) * bins[1] + index(slot, 1, dy)) * bins[2] + index(slot, 2, dz);
    }

    private int index(int slot, int axis, int offset) {
        int index = (part(slot, axis) >> FINE_BITS) + offset;
        return index < 0 ? bins[axis] - 1 : index == bins[axis] ? 0 : index;
    }

    private int onCurve(int slot) {
        return Integer.expand(part(slot, 0), SPREAD) << 2
                | Integer.expand(part(slot, 1), SPREAD) << 1
                | Integer.expand(part(slot, 2), SPREAD);
    }

    private int part(int slot, int axis) {
        return (int) ((Integer.toUnsignedLong(sites.position[axis][slot]) * bins[axis]) >>> (Integer.SIZE - FINE_BITS));
    }
}
